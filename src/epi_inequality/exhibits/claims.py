"""Published claims, and the one rule that gives each its verdict.

Each argument of a claim's function names a result that it needs, unless `partial` has bound it. If one of those
results could not be built, or the function asks for a run that has no solution, the claim is `not run`.
"""

import inspect
import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import partial
from typing import Any, NamedTuple

from epi_inequality.errors import UnavailableError, unknown_name
from epi_inequality.exhibits.numbers import show
from epi_inequality.odd_settings import explained
from epi_inequality.solution import Runs

REPRODUCED, CLOSE, DIFFERS, NOT_RUN, NOT_CHECKABLE = VERDICTS = (
    "reproduced",
    "close",
    "differs",
    "not run",
    "not checkable",
)
# The shares of a published number within which ours is reproduced, and close.
SLIGHT, ROUGH = 0.05, 0.25
BY_COMPARISON = "Our reading was chosen by comparison with the paper, so agreement is no independent test."

Results = Mapping[str, Any]


@dataclass(frozen=True)
class Absent:
    """Stands for a result that could not be computed. None stands for one whose input file could not be had."""

    reason: str


NO_FILE = Absent("An input file could not be had.")


@dataclass(frozen=True)
class OfResult:
    """A claim's function that needs one result, for when the result's name is itself a variable."""

    name: str
    function: Callable[[Any], Any]

    def __call__(self, result: Any) -> Any:
        return self.function(result)


class Judgement(NamedTuple):
    verdict: str
    computed: str = ""
    value: float | None = None
    detail: str = ""


@dataclass(frozen=True)
class Claim:
    """What all claims share.

    Attributes:
        id: unique within the paper.
        where: the place in the paper, such as "Table 2" or "Section 5.3".
        claim: what is claimed, with its unit, in our words.
        published: as printed; a number keeps its printed digits.
    """

    id: str
    where: str
    claim: str
    published: str

    def row(self, results: Results) -> dict[str, Any]:
        raise NotImplementedError

    def _row(self, judgement: Judgement, reasons: Iterable[str], headline: bool = False) -> dict[str, Any]:
        return {
            "id": self.id,
            "where": self.where,
            "claim": self.claim,
            "published": self.published,
            "computed": judgement.computed,
            "verdict": judgement.verdict,
            "reason": " ".join(filter(None, reasons)),
            "value": judgement.value,
            "headline": headline,
        }


@dataclass(frozen=True)
class NotCheckable(Claim):
    """The paper gives too little to test; `lacking` says what."""

    lacking: str

    def row(self, results: Results) -> dict[str, Any]:
        return self._row(Judgement(NOT_CHECKABLE), [self.lacking])


@dataclass(frozen=True)
class _Checked(Claim):
    """A claim that we compute.

    Attributes:
        compute: gives our value from the results.
        cause: why ours differs, shown only when it does. A function of the results if it quotes numbers.
        note: shown whatever the verdict; text or a function, likewise.
        by_comparison: it rests on a reading that was chosen because it agrees with the paper.
        headline: one of the paper's few main results, for the top of the report.
    """

    compute: Callable[..., Any]
    cause: str | Callable[..., str] = ""
    note: str | Callable[..., str] = ""
    by_comparison: bool = False
    headline: bool = False

    def judge(self, computed: Any) -> Judgement:
        raise NotImplementedError

    def row(self, results: Results) -> dict[str, Any]:
        try:
            with explained():
                judgement = self.judge(_call(self.compute, results))
        except UnavailableError as error:
            return self._row(Judgement(NOT_RUN), [str(error)], self.headline)
        cause = "" if judgement.verdict == REPRODUCED else _text(self.cause, results) or "No cause is known."
        remarks = [judgement.detail, cause, _text(self.note, results), BY_COMPARISON if self.by_comparison else ""]
        return self._row(judgement, remarks, self.headline)


@dataclass(frozen=True)
class Number(_Checked):
    """Reproduced if ours rounds to the printed digits or is within 5%; close within 25%."""

    def judge(self, computed: float) -> Judgement:
        printed = Decimal(self.published.replace(",", ""))
        gap, size = abs(computed - float(printed)), abs(float(printed))
        half_digit = 0.5 * 10.0 ** int(printed.as_tuple().exponent)
        verdict = _grade(gap, max(half_digit, SLIGHT * size), ROUGH * size)
        return _numeric(verdict, computed, digits=max(3, len(printed.as_tuple().digits) + 1))


@dataclass(frozen=True)
class Coefficient(_Checked):
    """Reproduced within 0.25 published standard errors; close within one."""

    std_error: str = ""

    def judge(self, computed: float) -> Judgement:
        distance = abs(computed - float(self.published)) / float(self.std_error)
        detail = f"{distance:.2f} published standard errors ({self.std_error}) away."
        return _numeric(_grade(distance, 0.25, 1.0), computed, 4)._replace(detail=detail)


@dataclass(frozen=True)
class Finding:
    """What a statement's check found.

    Attributes:
        holds: whether it is true as stated.
        computed: the numbers that decide it, in a few words.
        condition: a narrower case, worded to follow "Holds only".
        holds_under_condition: whether it was found true in that case.
        detail: more evidence for the reason, such as a counterexample.
    """

    holds: bool
    computed: str
    condition: str = ""
    holds_under_condition: bool = False
    detail: str = ""


@dataclass(frozen=True)
class Statement(_Checked):
    """Reproduced if it holds; close if it holds only under a stated condition."""

    def judge(self, computed: Finding) -> Judgement:
        if computed.holds:
            return Judgement(REPRODUCED, computed.computed, detail=computed.detail)
        if computed.condition and computed.holds_under_condition:
            detail = f"Holds only {computed.condition}. {computed.detail}".strip()
            return Judgement(CLOSE, computed.computed, detail=detail)
        return Judgement(DIFFERS, computed.computed, detail=computed.detail)


def statement(name: str, where: str, claim: str, check: Callable[..., Finding], **options: Any) -> Statement:
    """A statement for which the paper prints no value."""
    return Statement(name, where, claim, "holds", check, **options)


def score(claims: Iterable[Claim], results: Results) -> list[dict[str, Any]]:
    """One scorecard row for each claim."""
    return [claim.row(results) for claim in claims]


def each_run(runs: Runs) -> dict[str, Any]:
    """Runs as results of their own, for claims that name them one by one."""
    return {**runs, **{name: Absent(runs.note(name).strip()) for name in runs.unsolved}}


def _grade(gap: float, reproduced: float, close: float) -> str:
    # The margin keeps a gap that lies exactly on a limit from depending on rounding error.
    gap *= 1 - 1e-12
    return REPRODUCED if gap <= reproduced else CLOSE if gap <= close else DIFFERS


def _numeric(verdict: str, value: float, digits: int) -> Judgement:
    if not math.isfinite(value):
        return Judgement(verdict, "undefined")
    return Judgement(verdict, show(value, digits).replace(",", ""), float(value))


def _call(function: Callable[..., Any], results: Results) -> Any:
    if isinstance(function, OfResult):
        needs = [function.name]
    else:
        bound = function.keywords if isinstance(function, partial) else {}
        needs = [name for name in inspect.signature(function).parameters if name not in bound]
    for name in needs:
        if name not in results:
            raise unknown_name("result", name, results)
    given = {name: NO_FILE if results[name] is None else results[name] for name in needs}
    if reasons := dict.fromkeys(result.reason for result in given.values() if isinstance(result, Absent)):
        raise UnavailableError(" ".join(reasons))
    return function(*given.values()) if isinstance(function, OfResult) else function(**given)


def _text(source: str | Callable[..., str], results: Results) -> str:
    try:
        with explained():
            return source if isinstance(source, str) else _call(source, results)
    except UnavailableError:
        return ""
