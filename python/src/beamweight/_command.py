"""Runs the beamweight command."""

import json
import os
import shutil
import subprocess
import warnings
from collections.abc import Mapping
from pathlib import Path


class BeamweightError(RuntimeError):
    """The command failed. The message is its own."""


class BeamweightWarning(UserWarning):
    """A promise that could not be kept, or something that was left out."""


def run(source: Path, target: Path, options: Mapping[str, object]) -> None:
    program = shutil.which(os.environ.get("BEAMWEIGHT", "beamweight"))
    if program is None:
        raise BeamweightError("the beamweight command is not found; put it on PATH, or set BEAMWEIGHT to its path")
    flags = [_flag(name, value) for name, value in options.items() if value is not None]
    words = [program, "reweight", "--json", *filter(None, flags), "--", str(source), str(target)]
    done = subprocess.run(words, capture_output=True, text=True, errors="replace", check=False)
    if done.returncode != 0:
        lines = [line for line in done.stderr.splitlines() if not line.startswith("warning: ")]
        raise BeamweightError("\n".join(lines).removeprefix("beamweight: ") or f"exit code {done.returncode}")
    for warning in json.loads(done.stdout)["warnings"]:
        warnings.warn(warning, BeamweightWarning, stacklevel=3)


def _flag(name: str, value: object) -> str:
    if name == "exact_moments":
        return "" if value else "--no-exact-moments"
    flag = "--" + name.replace("_", "-")
    if isinstance(value, bool):
        return flag if value else ""
    return f"{flag}={value}"
