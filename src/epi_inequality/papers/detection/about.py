"""All that the paper declares."""

from epi_inequality.paper import Paper, PathPanel
from epi_inequality.papers.detection import studies
from epi_inequality.papers.detection.article import ARTICLE
from epi_inequality.papers.detection.departures import DEPARTURES
from epi_inequality.papers.detection.evidence import departures, readings
from epi_inequality.papers.detection.evidence.settings import Countries, Testing
from epi_inequality.papers.detection.explorer import EXPLORER
from epi_inequality.papers.detection.glossary import RESULTS
from epi_inequality.papers.detection.parameters import Parameters
from epi_inequality.papers.detection.readings import READINGS
from epi_inequality.papers.detection.scenarios import SCENARIOS

CHANGE = "% from before the epidemic"

PAPER = Paper(
    title="Recession and recovery from the pandemic",
    short_title="Detection and inequality",
    citation="Hunt, L. C., A. Zhang and S. Zhang. Recession and recovery from the pandemic. Research in Globalization "
    "(2023), article 100117.",
    text_judged="Our verdicts concern the published article. Its figures were not available to us, so we test its "
    "tables and what its text says of the figures.",
    article=ARTICLE,
    readings={**READINGS, **readings.READINGS},
    question="Does inequality deepen a pandemic recession, and can testing and quarantine break the link?",
    departures=(*departures.DEPARTURES, *DEPARTURES),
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
