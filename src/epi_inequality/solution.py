"""What a paper's model returns, and the one way to solve a paper's named runs."""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

import pandas as pd

from epi_inequality import progress
from epi_inequality.errors import InputError, SolverError, UnavailableError, warn
from epi_inequality.parameters import Validated

P = TypeVar("P", bound=Validated)


@dataclass(frozen=True)
class Diagnostics(Mapping[str, Any]):
    """How a run was solved. Each attribute can also be read as a key.

    Attributes:
        method: in a few words.
        residual: the largest error left in the equations, or in an identity that the method should keep.
        iterations: the steps that the method took; 0 for a closed form.
        warnings: sentences on what could mislead. Each starts with the parameter to look at.
    """

    method: str = ""
    residual: float = 0.0
    iterations: int = 0
    warnings: list[str] = field(default_factory=list)

    def __getitem__(self, name: str) -> Any:
        return vars(self)[name]

    def __iter__(self) -> Iterator[str]:
        return iter(vars(self))

    def __len__(self) -> int:
        return len(vars(self))


@dataclass(frozen=True)
class Solution:
    """One run of a model.

    Attributes:
        paths: one row for each period; the first column is time.
        summary: headline figures and calibrated values, as JSON types.
        parameters: every parameter as it was given, as JSON types; passing them to `solve` repeats the run.
        diagnostics: how it was solved, and its warnings.
        solve_nearby: where the model can start from this solution, a quicker `solve` for similar parameters.
    """

    paths: pd.DataFrame = field(repr=False)
    summary: dict[str, Any] = field(repr=False)
    parameters: dict[str, Any] = field(repr=False)
    diagnostics: Diagnostics = field(default_factory=Diagnostics)
    solve_nearby: "Callable[[Any], Solution] | None" = field(default=None, repr=False, compare=False)


class Runs(dict[str, Solution]):
    """Solutions by name, as the workflow stores them in a `.runs.json` file.

    `unsolved` gives the reason for each run that has none. Asking for such a run raises UnavailableError, upon which
    a claim is `not run` and an exhibit says why it is empty. An exhibit that can do without tests `name in runs`.
    """

    def __init__(self, solved: Mapping[str, Solution] | None = None, unsolved: Mapping[str, str] | None = None) -> None:
        super().__init__(solved or {})
        self.unsolved = dict(unsolved or {})

    def __missing__(self, name: str) -> Solution:
        raise UnavailableError(self.note(name).strip()) if name in self.unsolved else KeyError(name)

    def note(self, *names: str) -> str:
        """To end a caption with: why each of these runs has no solution, if it has none."""
        return "".join(no_solution(name, self.unsolved[name]) for name in names if name in self.unsolved)

    def mapped(self, change: Callable[[Solution], Solution]) -> "Runs":
        return Runs({name: change(run) for name, run in self.items()}, self.unsolved)

    def joined(self, *others: "Runs") -> "Runs":
        whole = Runs(self, self.unsolved)
        for other in others:
            whole.update(other)
            whole.unsolved.update(other.unsolved)
        return whole


def no_solution(name: str, reason: str) -> str:
    return f" The run '{name}' has no solution at these settings: {' '.join(reason.split()).rstrip('.')}."


def solve_runs(
    solve: Callable[[P], Solution],
    base: P,
    changes: Mapping[str, Mapping[str, Any]],
    *,
    required: str = "",
    in_turn: bool = False,
    unwarned: Collection[str] = (),
) -> Runs:
    """Solve `base` under each named set of changes. A run that is refused or fails is recorded, and the rest go on.

    Args:
        required: the run at the user's own settings. If even that has no solution, the error is raised.
        in_turn: the runs are neighbours, so each starts from the one before.
        unwarned: runs whose warnings are no news, because their exhibits are about that very thing.
    """
    runs, start = Runs(), solve
    solved: dict[P, Solution] = {}
    with progress.task("Solving", len(changes)) as advance:
        for name, change in changes.items():
            try:
                parameters = base.replace(**change)
                if parameters not in solved:
                    solved[parameters] = start(parameters)
                runs[name] = solved[parameters]
                start = (in_turn and runs[name].solve_nearby) or solve
            except (InputError, SolverError) as error:
                if name == required:
                    raise
                runs.unsolved[name] = str(error)
            advance(1)
    _warn_once({name: run for name, run in runs.items() if name not in unwarned})
    return runs


def _warn_once(runs: Mapping[str, Solution]) -> None:
    """One warning for each parameter, however many runs share it."""
    by_parameter: dict[str, dict[str, str]] = {}
    for name, run in runs.items():
        for sentence in run.diagnostics.warnings:
            by_parameter.setdefault(sentence.split()[0], {}).setdefault(name, sentence)
    for sentences in by_parameter.values():
        (name, sentence), *others = sentences.items()
        warn(f"In the run '{name}'{f' and {len(others)} more' if others else ''}: {sentence}")
