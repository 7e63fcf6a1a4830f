"""The named scenarios."""

from epi_inequality.paper import Scenario

CHILDREN = {"adult_shock": 0.0, "child_shock": 0.1}
SCENARIOS = {
    "baseline": Scenario("An epidemic of the first kind among junior adults, as in Proposition 2.", {}),
    "adults_kind_2": Scenario("One that makes spending on health more effective.", {"epidemic_kind": 2}),
    "adults_kind_3": Scenario("One that only makes it less effective.", {"epidemic_kind": 3}),
    "adults_surprise": Scenario("The first kind, with no time to change spending.", {"anticipated": False}),
    "children_kind_1": Scenario("The first kind among children, which leaves the skill mix alone.", CHILDREN),
    "children_kind_2": Scenario("The second kind among children.", CHILDREN | {"epidemic_kind": 2}),
    "children_kind_3": Scenario("The third kind among children.", CHILDREN | {"epidemic_kind": 3}),
    "joint_kind_1": Scenario("The first kind among adults and, at half strength, children.", {"child_shock": 0.05}),
    "joint_kind_2": Scenario("The same of the second kind, as for AIDS.", {"child_shock": 0.05, "epidemic_kind": 2}),
    "fertility": Scenario(
        "No epidemic, but fewer births for a period.", {"adult_shock": 0.0, "fertility_change": -0.02}
    ),
    "schooling": Scenario(
        "The baseline, with its extra orphans schooled like other children.", {"orphan_schooling": 1.0}
    ),
}
