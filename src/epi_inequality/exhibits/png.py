"""PNG files with a palette, which are less than half the size of those in full colour, and quicker to write."""

from io import BytesIO

import numpy as np
from numpy.typing import NDArray
from PIL import Image

PALETTE_SIZE = 256


def png_bytes(rgba: NDArray[np.uint8], dpi: float) -> bytes:
    """An opaque picture, by row, column and channel. Large areas keep their exact colour."""
    pixels = rgba.view("<u4").ravel()
    # Most pixels repeat their neighbour, so the work is done on runs of them.
    starts = np.flatnonzero(np.append(True, pixels[1:] != pixels[:-1]))
    lengths = np.diff(starts, append=pixels.size)
    colours, colour_of_run = np.unique(pixels[starts], return_inverse=True)
    palette, entries = _palette(colours.view(np.uint8).reshape(-1, 4)[:, :3], np.bincount(colour_of_run, lengths))
    image = Image.fromarray(entries[colour_of_run].repeat(lengths).reshape(rgba.shape[:2]))
    image.putpalette(palette.tobytes())
    buffer = BytesIO()
    image.save(buffer, "png", dpi=(dpi, dpi))
    return buffer.getvalue()


def _palette(colours: NDArray[np.uint8], areas: NDArray) -> tuple[NDArray[np.uint8], NDArray[np.uint8]]:
    """The palette and each colour's entry. It grows by the colour that is worst served, for its area.

    Pillow's own methods either shift flat colours or take longer than drawing the figure.
    """
    # Whole numbers this small are exact in single precision, so every machine makes the same choices.
    points = colours.astype(np.float32)
    squares, weights = (points**2).sum(axis=1), np.sqrt(areas)
    errors = np.full(len(points), 3 * 256**2, dtype=np.float32)
    entries = np.zeros(len(points), dtype=np.uint8)
    chosen = []
    for entry in range(min(PALETTE_SIZE, len(points))):
        chosen.append(worst := (errors * weights).argmax())
        distances = squares + points.dot(-2 * points[worst]) + squares[worst]
        entries[distances < errors] = entry
        errors = np.minimum(errors, distances)
    return colours[chosen], entries
