"""Rewrites requirements.lock, keeping its versions where they still fit. Needs uv; further arguments go to it.

The lock holds versions only, for every platform, in the groups that bootstrap.py installs.
"""

import subprocess
import sys
from pathlib import Path

LOCK = Path(__file__).parents[1] / "requirements.lock"
EXTRAS = {"build": "editable", "test": "test", "lint": "lint"}


def resolve(extra: str, *options: str) -> list[str]:
    command = ["uv", "pip", "compile", "pyproject.toml", "--extra", extra, "--universal", "--python-version", "3.11"]
    done = subprocess.run([*command, "--no-header", "--no-annotate", *options], cwd=LOCK.parent, stdout=subprocess.PIPE)
    done.check_returncode()
    return done.stdout.decode().splitlines()


if __name__ == "__main__":
    everything = resolve("dev", "--output-file", str(LOCK), *sys.argv[1:])
    names = {
        group: {line.split("==")[0] for line in resolve(extra, "-c", str(LOCK))} for group, extra in EXTRAS.items()
    }
    text = ""
    for group, wanted in names.items():
        own = wanted if group == "build" else wanted - names["build"]
        text += f"# {group}\n" + "".join(f"{line}\n" for line in everything if line.split("==")[0] in own)
    LOCK.write_text(text, encoding="utf-8")
