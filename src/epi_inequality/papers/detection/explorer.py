"""The sliders of the report's explorer."""

from epi_inequality.paper import Explorer, Slider

EXPLORER = Explorer(
    {"detection_rate": Slider("Testing", "% of the infected found each week", (0, 0.05, 0.1, 0.2), 100)}
)
