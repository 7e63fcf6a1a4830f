from io import BytesIO

import numpy as np
import pytest
from matplotlib import colormaps
from PIL import Image

from epi_inequality.exhibits.png import png_bytes


def read_back(rgba):
    image = Image.open(BytesIO(png_bytes(rgba, dpi=300)))
    assert image.info["dpi"] == pytest.approx((300, 300), abs=0.1)
    return np.asarray(image.convert("RGB")).astype(int)


@pytest.mark.parametrize("colours", [1, 2, 256])
def test_few_colours_are_kept_exactly(colours):
    rng = np.random.default_rng(colours)
    rgba = rng.integers(256, size=(colours, 4), dtype=np.uint8)[rng.integers(colours, size=(31, 70))]
    assert np.array_equal(read_back(rgba), rgba[..., :3])


def test_a_heat_map_barely_moves_and_flat_areas_not_at_all():
    rgba = np.full((100, 1000, 4), 255, dtype=np.uint8)
    rgba[:40] = colormaps["viridis"](np.linspace(0, 1, 1000), bytes=True)
    rgba[40, :256, :3] = np.arange(256)[:, None]
    rgba[41:45, :, :3] = (0, 114, 178)
    errors = abs(read_back(rgba) - rgba[..., :3])
    assert errors[:41].max() <= 4
    assert not errors[41:].any()
