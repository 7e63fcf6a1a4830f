"""The real workflow, run in a folder of its own."""

import os
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import yaml

PROGRAM = [sys.executable, "-c", "from epi_inequality.cli import main; main()"]


@dataclass
class Project:
    """With a `src` folder inside, the project runs that copy of the package and the workflow beside it."""

    folder: Path

    def configure(self, **settings):
        (self.folder / "config").mkdir(parents=True, exist_ok=True)
        (self.folder / "config/config.yaml").write_text(yaml.safe_dump(settings, sort_keys=False))
        return self

    def copy_to(self, folder):
        return Project(Path(shutil.copytree(self.folder, folder)))

    def start(self, *arguments, **options):
        environment = os.environ | {"PYTHONPATH": str(self.folder / "src")}
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
        return subprocess.Popen([*PROGRAM, *arguments], cwd=self.folder, env=environment, **pipes, **options)

    def command(self, *arguments, status=0, **options):
        process = self.start(*arguments, **options)
        output = process.communicate()[0]
        assert process.returncode == status, output[-3000:]
        assert "Traceback" not in output, output[-3000:]
        return output

    def run(self, *arguments, **options):
        """With Snakemake's own output, which names the rules."""
        return self.command("run", "--verbose", "--cores", "2", *arguments, **options)

    def pending(self, *targets):
        """The rules that a run would start."""
        return rules_in(self.run(*targets, "--dry-run"))

    def contents(self, subfolder):
        files = (self.folder / subfolder).rglob("*")
        return {path.relative_to(self.folder).as_posix(): path.read_bytes() for path in files if path.is_file()}


def rules_in(output):
    return set(re.findall(r"^(?:local)?(?:rule|checkpoint) (\w+):", output, re.MULTILINE))
