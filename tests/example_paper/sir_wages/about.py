"""All that the paper declares. It imports nothing heavy, since every run of the workflow reads it.

A larger paper keeps its scenarios, its Results and its part in the studies in scenarios.py, glossary.py and studies.py.
"""

from epi_inequality.papers.sir_wages.parameters import Parameters

from epi_inequality.paper import (
    CASES_PER_CASE,
    GINI_SCALE,
    Case,
    Departure,
    Paper,
    PathPanel,
    Quantity,
    Results,
    Scenario,
    View,
)

PAPER = Paper(
    title="Illness and wages: a made-up example",
    short_title="Illness and wages",
    citation="A made-up paper.",
    question="Does an epidemic raise inequality if the poor have no sick pay?",
    departures=(Departure("Section 2", "Time is continuous.", "It moves in weeks."),),
    parameters=Parameters,
    scenarios={"baseline": Scenario("No sick pay", {}), "sick_pay": Scenario("Half pay", {"sick_pay": 0.5})},
    results=Results(
        columns={
            "week": Quantity("Time", "weeks"),
            "infected": Quantity("Infected", "share of the population"),
            "gini": Quantity("Inequality of pay", GINI_SCALE),
        },
        keys={"gini_before": Quantity("The Gini with nobody ill", GINI_SCALE), "r0": Quantity("R0", CASES_PER_CASE)},
        series={"infected": ("infected", 100.0), "gini": ("gini", 1.0)},
        reproduction_number="r0",
    ),
    time_label="Week",
    panels=(PathPanel("Infected", "Share", {"infected": "Infected"}), PathPanel("Gini", "0 to 1", {"gini": "Gini"})),
    headline_results={"r0": "R0"},
    # Optional, as is `sensitivity`.
    comparison=Case(
        gini_of="pay",
        time_unit="week",
        last_period=80,
        remedy="half pay in illness",
        epidemic={"sick_pay": 0.0},
        remedied={"sick_pay": 0.5},
        views=(View("As in the paper", in_paper=True),),
    ),
)
