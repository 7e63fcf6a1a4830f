"""All that the paper declares, with where we depart from its text."""

from epi_inequality.paper import Departure, Paper, PathPanel
from epi_inequality.papers.kinetic_wealth import studies
from epi_inequality.papers.kinetic_wealth.explorer import EXPLORER
from epi_inequality.papers.kinetic_wealth.glossary import RESULTS
from epi_inequality.papers.kinetic_wealth.parameters import Parameters
from epi_inequality.papers.kinetic_wealth.scenarios import SCENARIOS

PAPER = Paper(
    title="Effects of Vaccination Efficacy on Wealth Distribution in Kinetic Epidemic Models",
    short_title="Wealth and vaccination",
    citation="Bernardi, E., L. Pareschi, G. Toscani and M. Zanella (2022). Effects of Vaccination Efficacy on "
    "Wealth Distribution in Kinetic Epidemic Models. Entropy 24(2), 216.",
    question="How do an epidemic and a vaccine of limited efficacy change the distribution of wealth?",
    departures=(
        Departure(
            "Figure 1",
            "The caption has α = 0.005, and the text a long-run vaccinated share of 0.51.",
            "They conflict. We use α = 0.01, which gives that share, and score both rates.",
        ),
        Departure(
            "Equation (5)",
            "The noise is bounded below by −λ, and its law is not named.",
            "It is uniform and is never clipped. Parameters at which wealth could turn negative are refused.",
        ),
        Departure(
            "Equations (7) and (10)",
            "(7) has a factor H(t), and the recovery term of (10) is γ_I I (m_R − m_I).",
            "No factor, and γ_I I (m_I − m_R). With the printed sign, total wealth is not conserved.",
        ),
        Departure(
            "Equation (13) and its limit",
            "The recovered have no recovery term; the stationary equations lack a factor 2; A_R uses λ_V.",
            "We restore the term and the factor, and use λ_R. As printed, the variance is negative.",
        ),
        Departure(
            "Equation (23)",
            "The contact and recovery rates are scaled by ε, but not the vaccination rate.",
            "All the epidemic's rates are scaled, or else the runs of Figure 1 would have no common limit.",
        ),
        Departure(
            "Equations (24) and (27)-(29)",
            "γ_I lacks f_I in (24); the modes have σ; the exponent of (29) is −(μ − 1)/μ.",
            "γ_I f_I, σ² and −(μ − 1)/w, as follow from (2) and (25).",
        ),
        Departure("Equation (33)", "Efficacy falls without limit.", "It stops at zero."),
        Departure(
            "Test 2",
            "The text and the captions disagree on λ, on γ_I in Figure 4 and on the low efficacy in Figure 5.",
            "λ = (0.10, 0.07, 0.30, 0.15), γ_I = 1/12 and efficacy 0.55, as in the captions of Figures 2 and 3.",
        ),
        Departure(
            "Test 3",
            "No horizon, scale or market risk is given. In 3B the low efficacy is 0.45 in the text, 0.55 in Figure 8.",
            "We keep those of Test 2, start with 0.75% infected as in Test 1, and run both efficacies.",
        ),
    ),
    parameters=Parameters,
    scenarios=SCENARIOS,
    results=RESULTS,
    explorer=EXPLORER,
    comparison=studies.COMPARISON,
    sensitivity=studies.SENSITIVITY,
    time_label="Day",
    panels=(
        PathPanel(
            "Compartments",
            "Percent of people",
            {"susceptible": "Susceptible", "vaccinated": "Vaccinated", "recovered": "Recovered"},
        ),
        PathPanel("Infections", "Percent of people", {"infected": "Infected"}),
        PathPanel("Wealth inequality", "Gini coefficient", {"gini": "Gini of wealth"}),
        PathPanel("Vaccine efficacy", "Share of infections prevented", {"efficacy": "Efficacy"}),
    ),
    headline_results={
        "infected_peak": "Infected at\nthe peak, %",
        "vaccinated_final": "Vaccinated at\nthe end, %",
        "gini_peak": "Gini\nat its peak",
        "gini_final": "Gini\nat the end",
    },
)
