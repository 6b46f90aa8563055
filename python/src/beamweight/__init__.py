"""A thin client for the beamweight command. The method lives there, not here."""

import os
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, Protocol, TypedDict, TypeVar, overload, runtime_checkable

from numpy.typing import ArrayLike

from . import _arrays
from ._arrays import Array
from ._command import BeamweightError, BeamweightWarning, run

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["BeamweightError", "BeamweightWarning", "Options", "reweight"]

_PathLike = str | os.PathLike[str]
_SIX_COLUMNS = ("x", "y", "z", "px", "py", "pz")


class Options(TypedDict, total=False):
    """The options of `beamweight reweight`, with underscores for dashes."""

    count: int | float | str
    weights: str
    method: Literal["balanced", "paper"]
    jitter: Literal["local", "paper", "none"]
    phi: float
    exact_moments: bool
    seed: int
    keep_lost: bool
    threads: int
    species: str
    iteration: int | str
    particle: str
    frequency: str
    charge: str
    follow_links: bool
    to: str
    report: _PathLike


@runtime_checkable
class _ParticleGroup(Protocol):
    """What is used of openPMD-beamphysics' ParticleGroup, which need not be installed."""

    def __init__(self, h5: str) -> None: ...

    def write(self, h5: str) -> object: ...


_Group = TypeVar("_Group", bound=_ParticleGroup)


@overload
def reweight(beam: _PathLike, /, *, out: _PathLike | None = None, **options: "Unpack[Options]") -> Path: ...  # type: ignore[overload-overlap]


@overload
def reweight(beam: _Group, /, **options: "Unpack[Options]") -> _Group: ...


@overload
def reweight(
    beam: ArrayLike, w: ArrayLike | None = None, /, *, columns: Sequence[str] = ..., **options: "Unpack[Options]"
) -> tuple[Array, Array]: ...


def reweight(
    beam: Any,
    w: ArrayLike | None = None,
    /,
    *,
    out: _PathLike | None = None,
    columns: Sequence[str] = _SIX_COLUMNS,
    **options: "Unpack[Options]",
) -> Any:
    """Converts a beam to another count and other weights, and returns the same kind of thing.

    - A path gives the path `out`, by default NAME_reweighted beside it.
    - A ParticleGroup gives a new ParticleGroup.
    - An array with one row for each particle, and its weights `w`, give the new array and weights.
      `columns` names the array's columns. Their units are free, and come back as they went in.

    Raises BeamweightError with the command's message, and issues its warnings as BeamweightWarning.
    """
    unknown = options.keys() - Options.__annotations__.keys()
    if unknown:
        raise TypeError(f"unknown option {', '.join(sorted(unknown))}")
    is_path = isinstance(beam, str | os.PathLike)
    if w is not None and (is_path or isinstance(beam, _ParticleGroup)):
        raise TypeError("only an array takes weights as a second argument; name the output with out=")
    if is_path:
        source = Path(beam)
        target = source.with_stem(source.stem + "_reweighted") if out is None else Path(out)
        run(source, target, options)
        return target
    if out is not None or "to" in options:
        raise TypeError("out and to apply only when the beam is a path")
    with tempfile.TemporaryDirectory(prefix="beamweight-") as folder:
        source, target = Path(folder, "in.h5"), Path(folder, "out.h5")
        if isinstance(beam, _ParticleGroup):
            beam.write(str(source))
            run(source, target, options)
            return type(beam)(str(target))
        _arrays.write(source, beam, w, columns)
        run(source, target, options)
        return _arrays.read(target, columns)
