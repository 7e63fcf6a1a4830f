"""The parameters that a fit may move, and the coordinates in which it moves them."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any, Literal, NamedTuple, get_args, get_origin

from epi_inequality.errors import InputError, unknown_name
from epi_inequality.models import parameter_class

ITEM = re.compile(r"(\w+)\[(\d+)\]")
# Coordinates are logarithmic in the distance from a bound, down to this share of the distance at the start.
LINEAR_WITHIN = 0.02
# A bound that is not itself allowed is approached to this share of that distance.
MARGIN = 1e-4


class Kind(NamedTuple):
    """What a field's declaration says of its numbers."""

    is_whole: bool
    is_list: bool
    limits: dict[str, float]


@dataclass(frozen=True)
class Free:
    """One number to estimate: a parameter, or the `item` of one that is a list.

    A step of 0.1 in its coordinate changes it by about a tenth of its distance from the nearer bound, so that a
    discount factor of 0.9996 and a share of 0.00001 can be searched alike.
    """

    parameter: str
    item: int | None
    start: float
    low: float
    high: float
    is_whole: bool = False

    @property
    def name(self) -> str:
        return self.parameter if self.item is None else f"{self.parameter}[{self.item}]"

    def coordinate(self, value: float) -> float:
        if self._is_signed:
            return math.asinh(value / (abs(self.start) or 1))
        floor, ceiling = self._poles
        return math.log(value - floor) - (math.log(ceiling - value) if ceiling < math.inf else 0)

    def value(self, coordinate: float) -> float:
        for exact in (self.start, self.low, self.high):
            if abs(coordinate - self.coordinate(exact)) < 1e-12:
                return exact
        if self._is_signed:
            return math.sinh(coordinate) * (abs(self.start) or 1)
        floor, ceiling = self._poles
        rise = (ceiling - floor) / (1 + math.exp(-coordinate)) if ceiling < math.inf else math.exp(coordinate)
        return min(max(floor + rise, self.low), self.high)

    def slope(self, value: float) -> float:
        """The change in the value for each unit of the coordinate."""
        if self._is_signed:
            return math.hypot(value, self.start or 1)
        floor, ceiling = self._poles
        return 1 / (1 / (value - floor) + 1 / (ceiling - value))

    def nudged(self, direction: int) -> float:
        return self.start + direction if self.is_whole else self.value(self.coordinate(self.start) + direction / 100)

    @property
    def _is_signed(self) -> bool:
        return self.low < 0

    @property
    def _poles(self) -> tuple[float, float]:
        # A start on a bound says nothing of the scale.
        usual = min(self.high - self.low, 1)
        below, above = (gap or usual for gap in (self.start - self.low, self.high - self.start))
        return self.low - LINEAR_WITHIN * below, self.high + LINEAR_WITHIN * above


def check_names(model: str, names: Sequence[str]) -> None:
    """Refuse names that are no numbers of the model, or that free one number twice."""
    if not names:
        raise InputError(f"free names no parameter. `epi-inequality params {model}` lists those that can be fitted.")
    parts = [_split(name) for name in names]
    for name, (parameter, item) in zip(names, parts, strict=True):
        if not _kind(model, parameter).is_list and item is not None:
            raise InputError(f"free: {parameter} is one number, not a list. Write it without [{item}].")
        if parts.count((parameter, item)) > 1 or (item is not None and (parameter, None) in parts):
            raise InputError(f"free names {name} twice. Keep one.")


def starting_values(model: str, names: Sequence[str], given: Mapping[str, Any], summary: Mapping[str, Any]) -> dict:
    """Each freed parameter as it is given or, if it is null, as the model calibrated it."""
    starts = {}
    for parameter in dict.fromkeys(_split(name)[0] for name in names):
        items = [value for key, value in summary.items() if key.startswith(f"{parameter}_")]
        calibrated = (items or None) if _kind(model, parameter).is_list else summary.get(parameter)
        starts[parameter] = calibrated if given[parameter] is None else given[parameter]
        if starts[parameter] in (None, []):
            raise InputError(f"free: {parameter} has no value, so the search has no start. Set it to a first guess.")
    return starts


def free_numbers(model: str, names: Sequence[str], starts: Mapping[str, Any]) -> Iterator[Free]:
    for parameter, item in map(_split, names):
        kind, start = _kind(model, parameter), starts[parameter]
        if not kind.is_list:
            yield _free(parameter, None, start, kind)
        elif item is not None and item >= len(start):
            raise InputError(f"free: {parameter} has items 0 to {len(start) - 1}, so there is no {parameter}[{item}].")
        else:
            places = range(len(start)) if item is None else [item]
            yield from (_free(parameter, place, start[place], kind) for place in places)


def with_values(starts: Mapping[str, Any], values: Mapping[Free, float]) -> dict[str, Any]:
    changes = {name: list(start) if isinstance(start, list) else start for name, start in starts.items()}
    for free, value in values.items():
        if free.item is None:
            changes[free.parameter] = value
        else:
            changes[free.parameter][free.item] = value
    return changes


def narrowed(model: str, free: list[Free], given: Mapping[str, Any], starts: Mapping[str, Any]) -> list[Free]:
    """With the bounds that the fixed parameters set, such as that a scale times a path must stay below 1."""

    def is_allowed(values: Mapping[Free, float]) -> bool:
        try:
            parameter_class(model).create({**given, **with_values(starts, values)})
        except InputError:
            return False
        return True

    def bound(each: Free, outside: float) -> float:
        if is_allowed({each: outside}):
            return outside
        inside, declared = each.start, outside
        while abs(outside - inside) > (1 if each.is_whole else 1e-12 * (abs(inside) + 1e-12)):
            middle = (inside + outside) // 2 if each.is_whole else (inside + outside) / 2
            inside, outside = (middle, outside) if is_allowed({each: middle}) else (inside, middle)
        # A limit that moves with another free parameter is left for the search to find.
        nudges = ({other: other.nudged(sign)} for other in free if other != each for sign in (1, -1))
        if any(is_allowed({each: outside, **nudge}) for nudge in nudges):
            return declared
        return inside if each.is_whole else inside + MARGIN * (each.start - inside)

    return [replace(each, low=bound(each, each.low), high=bound(each, each.high)) for each in free]


def _free(parameter: str, item: int | None, start: float, kind: Kind) -> Free:
    limits, far = kind.limits, 10**9 * (abs(start) or 1)
    low, high = limits.get("ge", limits.get("gt", -far)), limits.get("le", limits.get("lt", far))
    if "gt" in limits:
        low += 1 if kind.is_whole else MARGIN * (start - low)
    if "lt" in limits:
        high -= 1 if kind.is_whole else MARGIN * (high - start)
    return Free(parameter, item, start, low, high, kind.is_whole)


def _split(name: str) -> tuple[str, int | None]:
    return (match[1], int(match[2])) if (match := ITEM.fullmatch(str(name))) else (str(name), None)


def _kind(model: str, parameter: str) -> Kind:
    fields = parameter_class(model).model_fields
    if parameter not in fields:
        raise unknown_name(f"parameter of {model}", parameter, fields)
    parts = [*fields[parameter].metadata, *_parts(fields[parameter].annotation)]
    if float not in parts and int not in parts:
        raise InputError(f"free: {parameter} is a choice, not a number. Fit once under each choice, and compare.")
    limits = {key: getattr(part, key) for part in parts for key in ("gt", "ge", "lt", "le") if hasattr(part, key)}
    return Kind(float not in parts, tuple in parts, limits)


def _parts(annotation: Any) -> Iterator[Any]:
    """The types and the limits within an annotation, however deep."""
    origin = get_origin(annotation)
    if origin is None:
        yield from getattr(annotation, "metadata", [annotation])
    elif origin is not Literal:
        yield from [] if origin is Annotated else [origin]
        for argument in get_args(annotation):
            yield from _parts(argument)
