"""The sliders of the report's explorer."""

from epi_inequality.paper import Explorer, Slider

EXPLORER = Explorer({"efficacy": Slider("Vaccine efficacy", "%", (0.55, 0.75, 0.95), 100)})
