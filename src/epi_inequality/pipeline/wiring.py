"""Checks, while a run is planned, that each rule names functions, exhibits and inputs that exist."""

from collections.abc import Collection, Iterable

from epi_inequality.errors import InputError, unknown_name
from epi_inequality.pipeline.fingerprint import PACKAGE, Fingerprints
from epi_inequality.pipeline.outline import Arguments

UNKNOWN: Arguments = {"required": [], "optional": [], "takes_any": True}


def check_call(code: Fingerprints, call: str, outputs: Iterable[str], given: Collection[str], extra: list[str]) -> None:
    """`given` names the rule's inputs and settings, each of which must be used, and `extra` what need not be."""
    module, _, function = call.partition(":")
    kind = "function" if function else "exhibit"
    signatures = {name: arguments_of(code, module, name, kind) for name in ([function] if function else outputs)}
    taken = [name for arguments in signatures.values() for name in (*arguments["required"], *arguments["optional"])]
    unused = [name for name in given if name not in taken]
    if unused and not any(arguments["takes_any"] for arguments in signatures.values()):
        unfilled = [name for name in dict.fromkeys(taken) if name not in (*given, *extra)]
        if not unfilled:
            raise InputError(f"no function of it takes '{unused[0]}'. Remove that input or setting.")
        raise unknown_name("input or setting", unused[0], unfilled)
    for name, arguments in signatures.items():
        for argument in arguments["required"]:
            if argument not in (*given, *extra):
                raise InputError(f"{module}.{name} needs an {unknown_name('input or setting', argument, given)}")


def arguments_of(code: Fingerprints, module: str, name: str, kind: str = "function") -> Arguments:
    names = code.outline_of(module)["names"]
    if name not in names:
        raise unknown_name(f"{kind} in {module}", name, (known for known in names if known[0].islower()))
    found = names[name]
    if isinstance(found, str) and found.startswith(f"{PACKAGE}."):
        origin, _, original = found.removeprefix(f"{PACKAGE}.").partition(":")
        return arguments_of(code, origin, original, kind)
    return found if isinstance(found, dict) else UNKNOWN
