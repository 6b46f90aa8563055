"""Converts a beam of weighted macro-particles to any count and any weights, and keeps its physics.

The work is done by one Java process, which starts with the first call and ends with the program.
"""

from importlib import metadata as _metadata

from ._beam import Beam
from ._calls import Reweighted, compare, converge, convert, inspect, read, report, reweight
from ._errors import BeamweightError, BeamweightWarning
from ._notebook import Report
from ._options import Options
from ._summary import Summary

__all__ = [
    "Beam",
    "BeamweightError",
    "BeamweightWarning",
    "Options",
    "Report",
    "Reweighted",
    "Summary",
    "__version__",
    "compare",
    "converge",
    "convert",
    "inspect",
    "read",
    "report",
    "reweight",
]

try:
    __version__ = _metadata.version("beamweight")
except _metadata.PackageNotFoundError:
    __version__ = "0+uninstalled"
