"""The settings that decide a build's results, apart from those that only suit the machine that it ran on."""

from collections.abc import Iterator, Mapping
from typing import Any

from epi_inequality import settings

# Under `data`. They say how the files are fetched, and not which.
LOCAL = ("mirrors", "offline", "require", "refresh_hours", "timeout", "endpoints")


def portable(values: Mapping[str, Any]) -> dict[str, Any]:
    data = {key: value for key, value in (values.get("data") or {}).items() if key not in LOCAL}
    return {key: value for key, value in {**values, "data": data}.items() if value}


def built_settings(manifest: Mapping[str, Any]) -> dict[str, Any]:
    return portable(manifest["settings"])


def changed_since(manifest: Mapping[str, Any], overrides: Mapping[str, Any] | None = None) -> str:
    """The settings in which config/config.yaml, with the `overrides`, differs from the build; empty if none."""
    now = settings.load(settings.CONFIG, overrides or {}).model_dump(mode="json")
    return ", ".join(_differences(built_settings(manifest), portable(now)))


def _differences(old: Any, new: Any, name: str = "") -> Iterator[str]:
    if isinstance(old, Mapping) and isinstance(new, Mapping):
        for key in {**old, **new}:
            yield from _differences(old.get(key), new.get(key), f"{name}.{key}" if name else key)
    elif old != new:
        yield name
