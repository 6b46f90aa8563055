"""What the name of a column means. The names and units are the worker's, and the same as in cuts and tables."""

import functools
from typing import NamedTuple

from . import _worker


class Meaning(NamedTuple):
    symbol: str
    scale: float
    """The SI value of the column's unit."""
    freedom: str
    """The same for variables that follow from each other, such as pz, gamma and Ekin."""


@functools.lru_cache(maxsize=1024)
def meaning(label: str) -> Meaning | None:
    """The variable of a label such as `px` or `px [MeV/c]`, if it has one. A wrong unit is an error."""
    answer, _ = _worker.ask("meaning", label=label)
    return Meaning(answer["symbol"], answer["scale"], answer["freedom"]) if "symbol" in answer else None
