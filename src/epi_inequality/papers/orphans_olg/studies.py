"""The paper's part in the comparison and in the sensitivity study."""

from epi_inequality.paper import Case, Design, Evaluation, Range, Solve, View


def _evaluate(solve: Solve) -> Evaluation:
    later = solve().paths.set_index("period").loc[2]
    outcomes = {"unskilled_share": later["unskilled_share"], "output_per_worker": later["output_per_worker"]}
    return outcomes, later["unskilled_share"] > 0 and later["juniors"] > 0


COMPARISON = Case(
    gini_of="earnings, among working adults",
    time_unit="generation",
    last_period=8,
    remedy="schooling for the extra orphans",
    epidemic={"orphan_schooling": 0.0},
    remedied={"orphan_schooling": 1.0},
    # The epidemic adds unskilled workers, which raises a two-class Gini only where they are few enough.
    views=(View("Our calibration"), View("More skilled (p = 0.6)", {"skilled_chance": 0.6})),
)

SENSITIVITY = Design(
    {
        "adult_shock": Range("Size of the epidemic", 0.02, 0.12),
        "orphan_survival": Range("Orphans' survival", 0.88, 0.96),
        "orphan_skilled_chance": Range("Orphans' chance of skill", 0.05, 0.12),
        "skilled_chance": Range("Others' chance of skill", 0.47, 0.56),
    },
    {
        "unskilled_share": "Unskilled share in period 2, % change",
        "output_per_worker": "Output per worker then, % change",
    },
    "Proposition 2 without its conditions: two periods on, more workers, and a larger share of them unskilled",
    _evaluate,
)
