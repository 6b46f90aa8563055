"""Converts a beam of weighted macro-particles to any count and any weights, and keeps its physics.

The work is done by one Java process, which starts with the first call and ends with the program.
"""

from importlib import metadata as _metadata

from ._beam import Beam
from ._calls import Reweighted, compare, convert, inspect, read, reweight
from ._errors import BeamweightError, BeamweightWarning
from ._options import Options
from ._summary import Summary

__all__ = [
    "Beam",
    "BeamweightError",
    "BeamweightWarning",
    "Options",
    "Reweighted",
    "Summary",
    "__version__",
    "compare",
    "convert",
    "inspect",
    "read",
    "reweight",
]

try:
    __version__ = _metadata.version("beamweight")
except _metadata.PackageNotFoundError:
    __version__ = "0+uninstalled"
