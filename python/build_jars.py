"""Builds the jars, and puts them into the wheel."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

PARTS = ("lib", "bundles", "etc", "NOTICE.md")


class Jars(BuildHookInterface):  # type: ignore[misc]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # An editable install runs the checkout's own launcher, which rebuilds what has changed.
        if version == "editable":
            return
        root = Path(self.root)
        if subprocess.run(build_command(), cwd=root, stdin=subprocess.DEVNULL, check=False).returncode != 0:
            raise RuntimeError(
                "the jars could not be built; that needs a JDK (17 or later) and Maven, unlike the wheel"
            )
        built = root / "distribution/target/beamweight/beamweight"
        build_data["force_include"] |= {str(built / part): f"beamweight_command/home/{part}" for part in PARTS}


def build_command() -> list[str]:
    if os.name == "posix":
        # The launcher builds only if a source has changed, and waits for a build that is under way.
        return ["sh", "beamweight", "--version"]
    return [shutil.which("mvn") or "mvn", "-B", "-q", "-pl", "distribution", "-am", "package", "-Dmaven.test.skip"]
