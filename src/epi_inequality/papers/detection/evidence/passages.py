"""What the article says of the regressions."""

from epi_inequality.paper import Passage

DIFFERENCES = (
    Passage(
        "Across countries we do not find that unequal ones lost significantly more growth in 2020: we get a "
        "{gini_deepened_the_recession}, and the paper a {gini_deepened_the_recession.published}. Most inequality "
        "figures for 2020 must be filled in, and the answer depends on how. Nor is testing significant, with a "
        "{testing_raised_growth}.",
        {"gini_deepened_the_recession": "differs", "testing_raised_growth": "differs"},
        at_defaults=True,
    ),
)
