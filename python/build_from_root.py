"""The build backend of this folder: the root's, run from the root. Each of its calls has a process of its own."""

import os

from hatchling.build import build_editable, build_sdist, build_wheel

__all__ = ["build_editable", "build_sdist", "build_wheel"]

os.chdir("..")
