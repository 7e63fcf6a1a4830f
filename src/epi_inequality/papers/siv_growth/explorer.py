"""The sliders of the report's explorer."""

from epi_inequality.paper import Explorer, Slider

EXPLORER = Explorer({"vaccination_rate": Slider("Vaccination", "% a period", (0, 0.1, 0.2), 100)})
