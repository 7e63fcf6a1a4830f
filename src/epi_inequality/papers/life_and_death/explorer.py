"""The sliders of the report's explorer: what moves incomes, and what moves deaths."""

from epi_inequality.paper import Explorer, Slider

EXPLORER = Explorer(
    {
        "containment_scale": Slider("Containment", "% of the paper's", (0, 0.5, 1, 1.5), 100),
        "transfers_scale": Slider("Transfers to low-income people", "% of the paper's", (0, 1, 2), 100),
        "attack_rate": Slider("Contagion", "% catch it if nobody reacts", (0.6, 0.7, 0.8), 100),
    }
)
