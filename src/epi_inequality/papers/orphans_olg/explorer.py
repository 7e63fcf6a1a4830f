"""The sliders of the report's explorer: whom the epidemic strikes, and what schooling its orphans undoes."""

from epi_inequality.paper import Explorer, Slider

EXPLORER = Explorer(
    {
        "adult_shock": Slider("Epidemic among parents", "% cut in their health", (0.05, 0.1, 0.15, 0.2), 100),
        "child_shock": Slider("Epidemic among children", "% cut in their health", (0, 0.05, 0.1), 100),
        "orphan_schooling": Slider("Schooling", "% of the extra orphans", (0, 0.5, 1), 100),
    }
)
