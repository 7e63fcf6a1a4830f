"""Section 5.2: inequality, and how it meets detection."""

import pandas as pd

from epi_inequality.exhibits.claims import ROUGH, SLIGHT, Finding, Number, Statement
from epi_inequality.exhibits.degrees import NOISE, ratio, within
from epi_inequality.papers.detection.cases import SHOWN_RATES, at_rate, under
from epi_inequality.papers.detection.claims.measures import (
    against,
    falls,
    first_year_loss,
    has_hump,
    listed,
    outcomes,
    recovery_week,
    rises,
    shape,
)
from epi_inequality.papers.detection.curves import curve
from epi_inequality.solution import Runs

AT_US_SCALE = [under(economy, "zero", "US income scale") for economy in ("unequal", "equal")]
FEAR = "Under our reading the poor value detection as they do death, and so avoid infection far more than the wealthy."


def _inequality_deepens(runs: Runs) -> Finding:
    losses = outcomes(runs, "first_year_loss", "unequal", "equal")
    dropped = outcomes(runs, "first_year_loss", *(under(economy, "flow_dropped") for economy in ("unequal", "equal")))
    other = f"{against(*dropped)} if quarantine is not valued like death"
    return Finding(falls(losses), f"first-year loss {against(*losses)}; {other}")


def _what_it_rests_on(runs: Runs) -> str:
    zero, dropped = (
        outcomes(runs, "first_year_loss", under("unequal", reading), under("equal", reading))
        for reading in ("zero", "flow_dropped")
    )
    turn = "the effect reverses" if falls(zero) and rises(dropped) else "the losses are"
    return (
        "The paper gives a poor person in quarantine a lifetime value of zero, the value of death. If only the utility "
        f"of those weeks is dropped, {turn}: {against(*dropped)}."
    )


def _slower_recovery(runs: Runs) -> Finding:
    weeks = [recovery_week(runs[name]) for name in ("unequal", "equal")]
    return Finding(falls(weeks), f"half recovered by week {against(*weeks, unit='')}")


def _epidemic_raises_inequality(runs: Runs) -> Finding:
    before, peak = (runs["unequal"].summary[key] for key in ("gini_before", "peak_gini"))
    dropped = runs[under("unequal", "flow_dropped")].summary["peak_gini"]
    detail = f"If quarantine costs the poor only those weeks' utility, the peak is {listed([dropped], '')}."
    return Finding(
        rises([before, peak]), f"Gini of consumption peaks at {against(peak, before, unit='')} before", detail=detail
    )


def _susceptible_hit_hardest(runs: Runs) -> Finding:
    susceptible, *others = added = [
        first_year_loss(runs["unequal"], column) - first_year_loss(runs["equal"], column)
        for column in ("consumption_susceptible", "consumption_infected", "consumption_recovered")
    ]
    return Finding(falls([susceptible, max(others)]), f"points added to first-year losses: {listed(added, '')}")


def _susceptible_multiple(runs: Runs, names: tuple[str, ...]) -> float:
    return ratio(*outcomes(runs, "largest_loss_susceptible", *names))


def _scale_cause(runs: Runs) -> str:
    loss, multiple = (
        runs[AT_US_SCALE[0]].summary["largest_loss_susceptible"],
        _susceptible_multiple(runs, tuple(AT_US_SCALE)),
    )
    return (
        f"At the US income and hours for which transmission was calibrated, the loss is {listed([loss])}, or "
        f"{listed([multiple], '')} times the benchmark's. The text may mix two calibrations; that is a guess."
    )


def _wealthy_like_benchmark(runs: Runs) -> Finding:
    wealthy, poor = (runs["unequal"].summary[f"largest_loss_{name}"] for name in ("wealthy", "poor"))
    benchmark = runs["equal"].summary["largest_loss"]
    below_poor = falls([poor, max(wealthy, benchmark)])
    computed = f"largest loss {against(wealthy, benchmark)}; the poor {listed([poor])}"
    alike = within(SLIGHT, wealthy, benchmark)
    return Finding(below_poor and alike, computed, "in that both are below the poor's", below_poor)


def _loss_grows_with_inequality(sweeps: pd.DataFrame) -> Finding:
    losses = curve(sweeps, "wealthy share")
    return Finding(falls(losses), f"{listed([losses[10]])} if a tenth own the firms, {listed([losses[100]])} if all do")


def _u_shape(sweeps: pd.DataFrame) -> Finding:
    losses, dropped = curve(sweeps, "unequal"), curve(sweeps, "flow dropped")
    outcome = "there is still a U" if has_hump(dropped) else "there is no U"
    detail = f"If quarantine costs the poor only those weeks' utility, {outcome}: {shape(dropped)}."
    return Finding(has_hump(losses), shape(losses), detail=detail)


def _u_shape_by_group(sweeps: pd.DataFrame) -> Finding:
    susceptible, poor = (curve(sweeps, "unequal", f"first_year_loss_{group}") for group in ("susceptible", "poor"))
    return Finding(has_hump(susceptible) and has_hump(poor), f"susceptible {shape(susceptible)}; poor {shape(poor)}")


def _rise_then_fall(sweeps: pd.DataFrame) -> Finding:
    losses, largest = (curve(sweeps, "unequal", outcome) for outcome in ("first_year_loss", "largest_loss"))
    low, high = [0.0, 2.5, 5.0], [5.0, 25.0, 50.0]
    detail = f"The largest weekly loss at 25% and 50% detection is {listed(largest[high[1:]])}."
    return Finding(
        rises(losses[low]) and falls(losses[high]), f"first-year loss {listed(losses[low + high[1:]])}", detail=detail
    )


def _wealthy_gain_steadily(sweeps: pd.DataFrame) -> Finding:
    losses = curve(sweeps, "unequal", "first_year_loss_wealthy")
    peak = losses.round(7).idxmax()
    past_peak = losses.loc[peak:]
    return Finding(
        falls(losses), shape(losses), f"above about {peak:g}% detection", len(past_peak) > 1 and falls(past_peak)
    )


def _dividend_cause(sweeps: pd.DataFrame) -> str:
    own = curve(sweeps, "own output", "first_year_loss_wealthy")
    outcome = "falls throughout" if falls(own) else "does not fall throughout either"
    return (
        "Dividends fall when the poor work less. If the wealthy live on their own output, as the paper's first-order "
        f"conditions suggest, their loss {outcome}: {shape(own)}."
    )


def _detection_raises_fear(sweeps: pd.DataFrame) -> Finding:
    costs = curve(sweeps, "unequal", "cost_of_infection_poor")
    return Finding(rises(costs), f"{listed(costs[[0.0, 5.0, 50.0]], '')} units of utility at 0%, 5% and 50% detection")


def _wealthy_gain_more(sweeps: pd.DataFrame) -> Finding:
    wealthy, poor = (
        losses[0] - losses.drop(0)
        for losses in (curve(sweeps, "unequal", f"first_year_loss_{name}") for name in ("wealthy", "poor"))
    )
    return Finding(
        bool((wealthy > poor + NOISE).all()),
        f"20% detection gains them {against(wealthy[20], poor[20], unit='')} points",
    )


def _detection_improves_health(sweeps: pd.DataFrame) -> Finding:
    deaths = curve(sweeps, "unequal", "deaths")
    return Finding(falls(deaths), f"deaths {shape(deaths)}")


def _health_alike(runs: Runs) -> Finding:
    deaths = {rate: outcomes(runs, "deaths", at_rate("unequal", rate), at_rate("equal", rate)) for rate in SHOWN_RATES}
    alike = [f"{100 * rate:g}%" for rate, pair in deaths.items() if within(ROUGH, *pair)]
    computed = f"deaths {against(*deaths[0.05])} at 5% detection, and {against(*deaths[0.1])} at 10%"
    holds = all(within(SLIGHT, *pair) for pair in deaths.values())
    return Finding(holds, computed, f"to within {ROUGH:.0%}, at detection rates of {', '.join(alike)}", bool(alike))


CLAIMS = (
    Statement(
        "inequality_deepens_recession",
        "Figure 4",
        "Unequal incomes deepen the pandemic recession",
        "significantly deeper",
        _inequality_deepens,
        note=_what_it_rests_on,
        by_comparison=True,
        headline=True,
    ),
    Statement(
        "inequality_slows_recovery",
        "Figure 4",
        "Unequal incomes slow the recovery",
        "slower",
        _slower_recovery,
        by_comparison=True,
    ),
    Statement(
        "epidemic_raises_inequality",
        "Figure 4",
        "The pandemic recession raises inequality in turn",
        "a two-way relationship",
        _epidemic_raises_inequality,
        by_comparison=True,
    ),
    Statement(
        "susceptible_hit_hardest",
        "Figure 4",
        "Inequality adds more to the loss of the susceptible than to that of the infected or the recovered",
        "the most affected",
        _susceptible_hit_hardest,
        by_comparison=True,
        cause="The detected poor consume nothing, which adds to the loss of the infected.",
    ),
    Number(
        "susceptible_loss",
        "Figure 4",
        "Largest loss of consumption of the susceptible, with unequal incomes (%)",
        "30",
        lambda runs: runs["unequal"].summary["largest_loss_susceptible"],
        cause=_scale_cause,
        by_comparison=True,
    ),
    Number(
        "susceptible_multiple",
        "Figure 4",
        "Largest loss of the susceptible with unequal incomes, as a multiple of that with equal incomes",
        "4",
        lambda runs: _susceptible_multiple(runs, ("unequal", "equal")),
        cause=_scale_cause,
        by_comparison=True,
    ),
    Statement(
        "wealthy_like_benchmark",
        "Figure 4",
        "The wealthy lose about as much as people with equal incomes, and both lose less than the poor",
        "similar, and both lower",
        _wealthy_like_benchmark,
        cause="Dividends fall when the poor work less.",
        by_comparison=True,
    ),
    Statement(
        "loss_grows_with_inequality",
        "Figure 5",
        "The first-year loss of consumption grows with inequality",
        "a positive relationship",
        _loss_grows_with_inequality,
        by_comparison=True,
    ),
    Statement(
        "rise_then_fall",
        "Figure 6",
        "With unequal incomes the first-year loss grows from no detection to 2.5% and 5%, and shrinks at 25% and 50%",
        "rises, then falls",
        _rise_then_fall,
        by_comparison=True,
    ),
    Statement(
        "u_shape",
        "Figure 7",
        "With unequal incomes a little testing deepens the first-year recession, and much testing eases it",
        "U-shaped",
        _u_shape,
        by_comparison=True,
    ),
    Statement(
        "u_shape_by_group",
        "Figure 7",
        "The first-year losses of the susceptible and of the poor rise and then fall with detection",
        "U-shaped",
        _u_shape_by_group,
        by_comparison=True,
    ),
    Statement(
        "wealthy_gain_steadily",
        "Figure 7",
        "The first-year loss of the wealthy falls as detection rises",
        "a negative relationship",
        _wealthy_gain_steadily,
        cause=_dividend_cause,
    ),
    Statement(
        "detection_raises_fear",
        "Section 5.2",
        "Detection raises the lifetime utility that the poor lose by infection",
        "the gap widens",
        _detection_raises_fear,
        by_comparison=True,
    ),
    Statement(
        "wealthy_gain_more",
        "Section 5.2",
        "At every rate, detection does more for the consumption of the wealthy than of the poor",
        "the wealthy benefit more",
        _wealthy_gain_more,
        by_comparison=True,
    ),
    Statement(
        "detection_improves_health",
        "Figure 6",
        "With unequal incomes, deaths fall as detection rises",
        "positive for both groups",
        _detection_improves_health,
        note="The model gives both classes the same shares in each state of health.",
    ),
    Statement(
        "health_alike",
        "Figures 3 and 6",
        "Deaths are alike with unequal and with equal incomes",
        "no notable difference",
        _health_alike,
        cause=FEAR,
    ),
)
