"""All that the paper declares, with where we depart from its text."""

from epi_inequality.paper import Departure, Paper, PathPanel
from epi_inequality.papers.life_and_death import studies
from epi_inequality.papers.life_and_death.evidence import departures
from epi_inequality.papers.life_and_death.evidence.settings import UsStates
from epi_inequality.papers.life_and_death.explorer import EXPLORER
from epi_inequality.papers.life_and_death.glossary import RESULTS
from epi_inequality.papers.life_and_death.parameters import Parameters
from epi_inequality.papers.life_and_death.scenarios import SCENARIOS

MODEL_DEPARTURES = (
    Departure(
        "Section 5.1, value of life",
        "The constant m gives a mean value of a statistical life of $3.5 million.",
        "We use m = 6.5, from the authors' replication files. It gives their results, and ten times the stated value.",
    ),
    Departure(
        "Section 5.1, bonds",
        "Mean net worth is $68,000, so each high-income household holds $380,000.",
        "The $380,000 enters the budget of the whole group, as in the replication files, so it is the mean over "
        "everyone. Only this gives the paper's income share of 46 percent.",
    ),
    Departure(
        "Section 5.1, shock paths",
        "Containment is 30 percent from mid-March on, transmission falls by 70 percent, and transfers are about $50 "
        "a week for half a year.",
        "We use the weekly paths of the replication files: containment is phased out by the autumn, the cut in "
        "transmission is undone by August, and transfers taper over 39 weeks.",
    ),
    Departure(
        "Section 5.1, transmission",
        "The five parameters match four troughs and an attack rate of 60 percent.",
        "We solve the conditions of Appendix C, in which '20 times' and '5 percent' compare total infections, not "
        "risks per person. They give all five printed values; the troughs are not targets.",
    ),
    Departure(
        "Section 5.1, fatality",
        "The high-income weekly death rate is 0.0018.",
        "We use the unrounded 0.001785, a case fatality rate of 0.357 percent.",
    ),
    Departure(
        "Equations (9) to (13)",
        "Transfers and taxes are group totals in the households' budgets, but per person in the government's.",
        "We keep this as printed, so the market for tradables does not quite clear. With balanced_books it does.",
    ),
    Departure(
        "Section 4.4",
        "The condition for next week's susceptibles counts the household's own group twice.",
        "We sum over both groups, as Appendix A does, and use one constant m for both.",
    ),
    Departure(
        "Sections 5.3 and 5.4, dates",
        "No date is given for any count of deaths.",
        "We end the first wave at week 30 (2 August 2020), and also report week 45 and the end of the epidemic, "
        "because the model has a larger second wave.",
    ),
    Departure(
        "Figure 7",
        "The text does not say what is held fixed as the high-income share of people varies, beyond the price and "
        "the transfer.",
        "We hold preferences, tradable productivity, total bonds and the transmission parameters, and also show "
        "the result with transmission recalibrated.",
    ),
)

PAPER = Paper(
    title="Inequality in Life and Death",
    short_title="Life and death",
    citation="Eichenbaum, M., S. Rebelo and M. Trabandt (2021). Inequality in Life and Death. CEPR Discussion "
    "Paper 16366.",
    question="Why did Covid-19 cost poorer Americans more of their income and more of their lives, and what did "
    "containment and transfers change?",
    departures=(*departures.DEPARTURES, *MODEL_DEPARTURES),
    parameters=Parameters,
    scenarios=SCENARIOS,
    results=RESULTS,
    explorer=EXPLORER,
    regressions=("table_2",),
    comparison=studies.COMPARISON,
    sensitivity=studies.SENSITIVITY,
    evidence={"us_states": UsStates},
    time_label="Week",
    panels=(
        PathPanel("Spending", "Percent change", {"spending_low": "Low income", "spending_high": "High income"}),
        PathPanel("Hours", "Percent change", {"hours_low": "Low income", "hours_high": "High income"}),
        PathPanel("Deaths", "Percent of the group", {"dead_low": "Low income", "dead_high": "High income"}),
        PathPanel("High-income share", "Percent of all income", {"income_share_high": "High income"}),
    ),
    periods_shown=157,
    headline_results={
        "gini_before": "Gini\nbefore",
        "gini_peak": "Gini\nat its peak",
        "dead_first_wave": "Dead in the\nfirst wave, %",
        "dead_final": "Dead in\nthe end, %",
    },
)
