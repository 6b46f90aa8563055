"""Runs a page of the manual as a reader would, so that the text that is tested is the text that is printed.

A fenced block whose first line reads ```LANGUAGE file=NAME is saved as NAME. A block marked sh is run by bash, which
stops at the first failure. Other blocks are for reading only.
"""

import os
import re
import subprocess
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FENCE_OR_HEADING = re.compile(r"^```([^\n]*)\n(.*?)^```$|^(#+) ([^\n]*)$", re.DOTALL | re.MULTILINE)


def blocks(page: str, section: str | None = None) -> Iterator[tuple[str, str]]:
    """The marks and the text of each fenced block of a page, or of one section with its subsections."""
    depth = 0
    for marks, text, hashes, title in FENCE_OR_HEADING.findall((ROOT / page).read_text()):
        if hashes:
            depth = len(hashes) if title == section else depth if len(hashes) > depth else 0
        elif section is None or depth:
            yield marks, text


def shell(script: str, folder: Path) -> str:
    """Runs commands with the checkout's beamweight on the path, and returns all that they print."""
    environment = os.environ | {"PATH": f"{ROOT}{os.pathsep}{os.environ['PATH']}"}
    done = subprocess.run(
        ["bash", "-euo", "pipefail", "-c", script],
        cwd=folder,
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
        timeout=900,
    )
    assert done.returncode == 0, f"{script}\nfailed with {done.returncode}:\n{done.stdout[-4000:]}"
    return done.stdout


def follow(page: str, folder: Path, section: str | None = None) -> str:
    """Saves and runs the blocks of a page in order, in `folder`, and returns all that the commands print."""
    printed = ""
    steps = 0
    for marks, text in blocks(page, section):
        if named := re.search(r"\bfile=(\S+)", marks):
            (folder / named[1]).parent.mkdir(parents=True, exist_ok=True)
            (folder / named[1]).write_text(text)
            steps += 1
        elif marks == "sh":
            printed += shell(text, folder)
            steps += 1
    assert steps, f"{page} has nothing to run in {section or 'any section'}"
    return printed
