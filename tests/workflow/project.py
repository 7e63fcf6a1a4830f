"""The real workflow, run in a folder of its own."""

import os
import re
import shutil
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import yaml

from tests.shared import ROOT
from tests.workflow import warm_start

PROGRAM = [sys.executable, "-c", "from epi_inequality.cli import main; main()"]
SNAKEMAKE = [sys.executable, "-m", "snakemake"]


@dataclass
class Project:
    """With a `src` folder inside, the project runs that copy of the package and the workflow beside it."""

    folder: Path

    def configure(self, **settings):
        (self.folder / "config").mkdir(parents=True, exist_ok=True)
        (self.folder / "config/config.yaml").write_text(yaml.safe_dump(settings, sort_keys=False))
        return self

    def with_own_source(self):
        for name in ("src", "workflow", "profiles"):
            shutil.copytree(ROOT / name, self.folder / name)
        shutil.copy(ROOT / "Snakefile", self.folder)
        return self

    def copy_to(self, folder):
        return Project(Path(shutil.copytree(self.folder, folder)))

    def zipped_to(self, folder, parts=("results", "data", "config")):
        """As an archive brings it: without .snakemake/, and with each file newer than those made after it."""
        for name in parts:
            if (self.folder / name).exists():
                shutil.copytree(self.folder / name, folder / name, dirs_exist_ok=True)
        files = sorted((path for name in parts for path in (folder / name).rglob("*.*")), key=os.path.getmtime)
        for age, path in enumerate(files):
            os.utime(path, (1e9 - 10 * age,) * 2)
        return Project(folder)

    def environment(self, variables=()):
        own = [str(self.folder / "src"), *filter(None, [os.environ.get("PYTHONPATH")])]
        return os.environ | {"PYTHONPATH": os.pathsep.join(own)} | dict(variables)

    def start(self, *arguments, program=PROGRAM, variables=(), **options):
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
        command = [*program, *arguments]
        return subprocess.Popen(command, cwd=self.folder, env=self.environment(variables), **pipes, **options)

    def command(self, *arguments, status=0, **options):
        """With any of the options of `start`, it runs in a new interpreter."""
        if options:
            process = self.start(*arguments, **options)
            output, ended = process.communicate()[0], process.returncode
        else:
            ended, output = warm_start.run(arguments, self.folder, self.environment())
        assert ended == status, output[-3000:]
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


@contextmanager
def edited(path, old, new):
    """Change a file for a while, keeping its date."""
    text, dates = path.read_text(), path.stat()
    assert old in text
    try:
        path.write_text(text.replace(old, new))
        os.utime(path, ns=(dates.st_atime_ns, dates.st_mtime_ns))
        yield
    finally:
        path.write_text(text)
        os.utime(path, ns=(dates.st_atime_ns, dates.st_mtime_ns))


def rules_in(output):
    return set(re.findall(r"^(?:local)?(?:rule|checkpoint) (\w+):", output, re.MULTILINE))
