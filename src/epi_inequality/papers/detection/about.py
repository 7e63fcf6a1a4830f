"""All that the paper declares, with where we depart from its text."""

from epi_inequality.paper import Departure, Paper, PathPanel
from epi_inequality.papers.detection import studies
from epi_inequality.papers.detection.evidence import departures
from epi_inequality.papers.detection.evidence.settings import Countries, Testing
from epi_inequality.papers.detection.explorer import EXPLORER
from epi_inequality.papers.detection.glossary import RESULTS
from epi_inequality.papers.detection.parameters import Parameters
from epi_inequality.papers.detection.scenarios import SCENARIOS

CHANGE = "% from before the epidemic"

MODEL_DEPARTURES = (
    Departure(
        "Equations 37, A13 and A25",
        "The detected poor consume nothing, so their utility is ln 0. Equation 37 leaves their value out.",
        "Their lifetime value is zero, which is also the value of death. The large effects of inequality rest on this; "
        "quarantine_value: flow_dropped drops only the utility of the weeks in quarantine.",
    ),
    Departure(
        "Section 5.1",
        "The benchmark with equal incomes is not defined.",
        "Everyone is wealthy, so the detected live on their dividend.",
    ),
    Departure(
        "Equations 18, 33 and A26",
        "A26 pays profit per inhabitant to the wealthy alone, so the budgets and the goods market cannot all hold.",
        "Profit is shared among the living wealthy, and goods clear. dividend: own_output follows A26 instead.",
    ),
    Departure("Section 4", "The disutility of work is not reported.", "It is 1/900, at which the poor work 30 hours."),
    Departure(
        "Section 4",
        "Consumption causes 16% of infections and work 37%.",
        "We use the printed transmission parameters, which give other shares at this paper's income and hours.",
    ),
    Departure(
        "Equation 20",
        "The chance of infection has no index for the class.",
        "Each class's chance depends on its own consumption and hours, as equations 21-23 require.",
    ),
    Departure(
        "Section 5.3",
        "Nothing pays for social protection.",
        "The figures leave it unfunded; protection: funded pays for it by a head tax.",
    ),
    Departure(
        "Section 5.4",
        "The lockdown's economy, the rebate's division and the tax's bounds are not stated.",
        "Incomes are unequal, the rebate is equal for all the living, and the tax is not negative.",
    ),
    Departure("Equations 42-47", "They contain μ, the containment tax.", "We read ω, the share that is aware."),
    Departure(
        "Equation 50",
        "The recovered become susceptible at the recovery rate.",
        "They do so at the rate of immunity loss, as in equation 51; otherwise people are created.",
    ),
    Departure(
        "Section 6.2",
        "No terminal condition is given, and with reinfection there is no steady state, as deaths go on.",
        "Lifetime values stay flat after the last week, which is week 999 with reinfection.",
    ),
    Departure(
        "Figure 5",
        "The horizontal axis is a degree of equality that is not defined.",
        "It is the share of people who are wealthy.",
    ),
    Departure(
        "Appendix A and equations 35, 36, 38 and 52",
        "A6 and A8 have the wrong signs, some superscripts are misprinted, and 52 lacks the square on hours.",
        "We follow equations 14, 16, 17 and A17.",
    ),
)

PAPER = Paper(
    title="Recession and recovery from the pandemic",
    short_title="Detection and inequality",
    citation="Hunt, L. C., A. Zhang and S. Zhang. Recession and recovery from the pandemic.",
    question="Does inequality deepen a pandemic recession, and can testing and quarantine break the link?",
    departures=(*departures.DEPARTURES, *MODEL_DEPARTURES),
    parameters=Parameters,
    scenarios=SCENARIOS,
    results=RESULTS,
    explorer=EXPLORER,
    regressions=("table_1", "table_2"),
    comparison=studies.COMPARISON,
    sensitivity=studies.SENSITIVITY,
    evidence={"countries": Countries, "testing": Testing},
    time_label="Week",
    panels=(
        PathPanel("Infected", "% of the first population", {"undetected": "Undetected", "detected": "Detected"}),
        PathPanel("Dead", "% of the first population", {"dead": "Dead"}),
        PathPanel(
            "Consumption", CHANGE, {"consumption": "All", "consumption_wealthy": "Wealthy", "consumption_poor": "Poor"}
        ),
        PathPanel("Hours", CHANGE, {"hours": "Hours"}),
        PathPanel("Inequality of consumption", "Gini coefficient", {"gini": "Gini"}),
        PathPanel("Containment tax", "%", {"tax": "Tax"}),
    ),
    periods_shown=208,
    headline_results={
        "peak_infected": "Infected at\nthe peak, %",
        "deaths": "Dead, %",
        "largest_loss": "Largest\nloss, %",
        "first_year_loss": "First-year\nloss, %",
        "peak_gini": "Gini\nat its peak",
    },
)
