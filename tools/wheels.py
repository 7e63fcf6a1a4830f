"""Downloads every locked package for each system and Python that we name, and lists those that have no wheel."""

import subprocess
import sys
import tempfile

from packaging.requirements import Requirement

from bootstrap import NEWEST, OLDEST, locked_groups

# Each system's markers, and the platform tags of the oldest release of it that we aim at.
SYSTEMS = {
    "Linux": ("linux", "x86_64", ["manylinux2014_x86_64", *(f"manylinux_2_{n}_x86_64" for n in range(5, 29))]),
    "macOS, Apple silicon": ("darwin", "arm64", ["macosx_14_0_arm64"]),
    "macOS, Intel": ("darwin", "x86_64", ["macosx_14_0_x86_64"]),
    "Windows": ("win32", "AMD64", ["win_amd64"]),
}
# Plain Python, which pip builds without a compiler.
SOURCE_ONLY = {"connection-pool"}


def without_wheels(system: str, python: str, folder: str) -> list[str]:
    platform, machine, tags = SYSTEMS[system]
    markers = {"sys_platform": platform, "platform_machine": machine, "python_full_version": f"{python}.0"}
    pins = [
        f"{each.name}{each.specifier}"
        for each in map(Requirement, locked_groups()["build"])
        if each.name not in SOURCE_ONLY and (not each.marker or each.marker.evaluate(markers))
    ]
    command = [sys.executable, "-m", "pip", "download", "--no-deps", "--only-binary", ":all:", "--dest", folder]
    command += ["--python-version", python, *(f"--platform={tag}" for tag in tags)]

    def failing(some: list[str]) -> list[str]:
        if subprocess.run([*command, *some], capture_output=True).returncode == 0:
            return []
        return some if len(some) == 1 else failing(some[: len(some) // 2]) + failing(some[len(some) // 2 :])

    return failing(pins)


if __name__ == "__main__":
    lacking = False
    for minor in range(OLDEST[1], NEWEST[1] + 1):
        for name in SYSTEMS:
            with tempfile.TemporaryDirectory() as scratch:
                missing = without_wheels(name, f"3.{minor}", scratch)
            print(f"Python 3.{minor}, {name}: {', '.join(missing) or 'all have wheels'}", flush=True)
            lacking |= bool(missing)
    sys.exit(lacking)
