"""The sliders of the report's explorer."""

from epi_inequality.paper import Explorer, Slider

EXPLORER = Explorer({"adult_shock": Slider("Cut in adults' survival", "%", (0.05, 0.1), 100)})
