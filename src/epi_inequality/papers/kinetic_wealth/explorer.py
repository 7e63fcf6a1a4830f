"""The sliders of the report's explorer: how the vaccine and market risk move the Gini of wealth."""

from epi_inequality.paper import Explorer, Slider

EXPLORER = Explorer(
    {
        "efficacy": Slider("Vaccine efficacy", "% of infections prevented", (0.55, 0.75, 0.95), 100),
        "vaccination_rate": Slider("Vaccination", "% of the susceptible each day", (0.005, 0.01, 0.02), 100),
        "risk_sensitivity": Slider("Rise in market risk", "% for each 1% of people infected", (0, 50)),
    }
)
