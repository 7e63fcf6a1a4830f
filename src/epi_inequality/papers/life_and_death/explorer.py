"""The sliders of the report's explorer."""

from epi_inequality.paper import Explorer, Slider

EXPLORER = Explorer({"containment_scale": Slider("Containment", "% of the paper's", (0, 0.5, 1, 1.5), 100)})
