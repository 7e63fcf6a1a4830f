"""The `scenarios` and `sensitivity` settings."""

import math
import re
from collections.abc import Mapping
from itertools import product
from typing import Any, Self

from pydantic import field_validator, model_validator

from epi_inequality.errors import InputError, unknown_name
from epi_inequality.models import designs, parameter_class
from epi_inequality.papers import PAPERS
from epi_inequality.parameters import Validated, parameter

# A scenario's name is also its folder.
NAME = re.compile(r"\w([\w .-]{0,58}\w)?")
MOST_POINTS = 500


class UserScenario(Validated):
    key_kind = "setting"

    model: str = parameter(..., "The model to solve")
    set: dict[str, Any] = parameter({}, "Parameters to change, on top of those under `models`")
    sweep: dict[str, list[Any]] = parameter({}, "Parameter to a list of values; every combination is solved")
    label: str = parameter("", "What the exhibits call it; by default its name", max_length=200)

    @model_validator(mode="after")
    def _check_names(self) -> Self:
        known = parameter_class(self.model).model_fields
        for key in (*self.set, *self.sweep):
            if key not in known:
                raise unknown_name(f"parameter of {self.model}", key, known)
        if both := sorted(self.set.keys() & self.sweep.keys()):
            raise ValueError(f"{both[0]} is under both `set` and `sweep`. Keep one.")
        if not 0 < (points := math.prod(map(len, self.sweep.values()))) <= MOST_POINTS:
            raise ValueError(f"the sweep has {points:,} points. Give it between 1 and {MOST_POINTS}.")
        return self

    def points(self) -> list[dict[str, Any]]:
        """The swept values of each run; without a sweep, one run with none."""
        return [dict(zip(self.sweep, values, strict=True)) for values in product(*self.sweep.values())]

    def check(self, base: Mapping[str, Any], where: str) -> None:
        """Refuse the scenario if none of its runs has valid parameters. Other bad points are recorded later."""
        faults = []
        for point in self.points():
            try:
                parameter_class(self.model).create({**base, **self.set, **point}, where)
                return
            except InputError as fault:
                faults.append(fault)
        raise faults[0]


class Sensitivity(Validated):
    key_kind = "setting"

    draws: int = parameter(128, "Base draws for each model, a power of two", ge=8, le=2**17)
    shards: int = parameter(2, "Jobs into which each model's draws are cut", ge=1, le=2000)
    seed: int = parameter(0, "Seed of the Sobol sample and of the bootstrap", ge=0, lt=2**32)
    models: tuple[str, ...] = parameter(tuple(designs()), "The models to study")

    @field_validator("draws")
    @classmethod
    def _require_power_of_two(cls, draws: int) -> int:
        if draws.bit_count() != 1:
            raise ValueError(f"must be a power of two, such as {2 ** draws.bit_length()}, not {draws}")
        return draws

    @field_validator("models")
    @classmethod
    def _require_known_models(cls, models: tuple[str, ...]) -> tuple[str, ...]:
        for model in models:
            if model not in designs():
                raise unknown_name("model with a sensitivity study", model, designs())
        return tuple(model for model in PAPERS if model in models)


def checked_names(scenarios: Mapping[Any, Any]) -> dict[str, Any]:
    """The scenarios under names that are safe as folders on any system."""
    folders: dict[str, str] = {}
    for name in map(str, scenarios):
        if not NAME.fullmatch(name):
            raise ValueError(
                f"{name!r} cannot name a scenario. Use up to 60 letters, digits and underscores, with spaces, dots "
                "or hyphens only inside, and put any other wording in its `label`."
            )
        if folders.setdefault(name.casefold(), name) != name:
            raise ValueError(f"{name!r} and {folders[name.casefold()]!r} differ only in case. Rename one.")
    return {str(name): scenario for name, scenario in scenarios.items()}
