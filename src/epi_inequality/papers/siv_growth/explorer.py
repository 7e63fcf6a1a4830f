"""The sliders of the report's explorer: when vaccination ends the disease, and what it costs if it does not."""

from epi_inequality.paper import Explorer, Slider

EXPLORER = Explorer(
    {
        "recovery_rate": Slider("Recovery", "% of the infected per unit of time", (0.1, 0.15, 0.25), 100),
        "vaccination_rate": Slider("Vaccination", "% of the susceptible per unit of time", (0.2, 0.72, 2), 100),
        "residual_susceptibility": Slider(
            "Risk left after the vaccine", "% of the unvaccinated's", (0.1, 0.5, 0.75), 100
        ),
    }
)
