"""The sliders of the report's explorer: testing deepens the recession before it ends it, unless incomes are safe."""

from epi_inequality.paper import Explorer, Slider

EXPLORER = Explorer(
    {
        "detection_rate": Slider(
            "Testing", "% of undetected cases found each week", (0.01, 0.025, 0.05, 0.1, 0.2, 0.3), 100
        ),
        "protection": Slider("Income support in quarantine", "unfunded means paid without a tax", ("none", "unfunded")),
        "wealthy_share": Slider("Owners of firms", "% of people", (0.25, 0.5, 0.75), 100),
    }
)
