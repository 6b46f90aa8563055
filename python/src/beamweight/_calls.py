"""The calls. Each runs the command of its name in the worker, where a beam in memory stands in for a file."""

import json
import os
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Generic, Literal, TypeVar, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _adapters, _names, _options, _worker
from ._adapters.like import Like
from ._beam import SOURCE_ROW, Array, Beam, Column, Rows, decode, encode, take, with_weights_in
from ._errors import warn
from ._notebook import Report
from ._options import ConvergeOptions, ConvertOptions, InspectOptions, Options, PathLike, SelectOptions
from ._summary import Summary
from ._vocabulary import meaning

if TYPE_CHECKING:
    from typing_extensions import Unpack

_T = TypeVar("_T")
_Names = Sequence[str] | str | None

# The name of the output that comes back from the worker.
_RETURNED = "the returned beam"


@dataclass(frozen=True, eq=False)
class Reweighted(Generic[_T]):
    """What `reweight` gives with `full_output=True`."""

    beam: _T
    """The same kind of thing as went in. For an array, its weights are in `w`."""
    w: Array | None
    """The new weights. None for a file."""
    parent: Rows | None
    """The row of the given beam, before any cut, that each new particle comes from. None for a file or `like`."""
    summary: Summary

    def _repr_html_(self) -> str:
        return self.summary._repr_html_()


@overload
def reweight(
    beam: _T,
    /,
    w: ArrayLike | None = None,
    *,
    out: PathLike | None = None,
    columns: _Names = None,
    like: object = None,
    full_output: Literal[True],
    **options: "Unpack[Options]",
) -> Reweighted[Any]: ...


@overload
def reweight(
    beam: object, /, w: ArrayLike | None = None, *, like: object, columns: _Names = None, **options: "Unpack[Options]"
) -> Any: ...


@overload
def reweight(  # type: ignore[overload-overlap]
    beam: PathLike, /, *, out: PathLike | None = None, columns: _Names = None, **options: "Unpack[Options]"
) -> Path: ...


@overload
def reweight(
    beam: Mapping[str, ArrayLike], /, w: ArrayLike | None = None, **options: "Unpack[Options]"
) -> tuple[dict[str, Array], Array]: ...


@overload
def reweight(
    beam: ArrayLike, /, w: ArrayLike | None = None, *, columns: _Names = None, **options: "Unpack[Options]"
) -> tuple[Array, Array]: ...


@overload
def reweight(beam: _T, /, **options: "Unpack[Options]") -> _T: ...


@_options.documented(Options)
def reweight(
    beam: Any,
    /,
    w: ArrayLike | None = None,
    *,
    out: PathLike | None = None,
    columns: _Names = None,
    like: object = None,
    full_output: bool = False,
    **options: Any,
) -> Any:
    """Converts a beam to another count and other weights, and returns the same kind of thing.

    - A path gives the path `out`, by default NAME_reweighted beside it.
    - An array with one row for each particle, and its weights `w`, give the new array and weights. `columns` names the
      array's columns, by default x, y, z, px, py, pz. A dict of columns or a structured array names its own.
    - A `Beam`, a ParticleGroup, or a beam of Ocelot, Wake-T or Xsuite gives a new one.
    - ImpactX's particle container belongs to its simulation, so it is refilled and returned.
    - With `like`, a tracker's beam or its name, any of these gives that tracker's object.

    With `full_output`, the result is a `Reweighted`, which adds the summary and each particle's parent.
    Raises BeamweightError with the command's message, and issues its warnings as BeamweightWarning.
    """
    given = _options.given(options, Options.__annotations__)
    if like is not None:
        if out is not None:
            raise TypeError("out does not apply with like=, which returns a tracker's object")
        made = _made_like(Like.of(like), "reweight", beam, w, columns, given)
        return made if full_output else made.beam
    if _is_path(beam):
        _adapters.refuse_weights(w, "; name the output with out=")
        target = _names.reweighted(Path(beam), given.get("to")) if out is None else Path(out)
        summary, _ = _run("reweight", {"beam": beam}, _options.absolute(target, "out"), given, columns)
        return Reweighted(target, None, None, summary) if full_output else target
    if out is not None or "to" in given:
        raise TypeError("out and to apply only when the beam is a path; convert() writes a beam in memory to a file")
    adapter = _adapters.adapt(beam, w, columns)
    adapter.check(given)
    if "add" in given:
        raise TypeError("add= would give particles with no parent in this beam; join them first, with read()")
    source = adapter.beam
    numbered = replace(source, records={**source.records, SOURCE_ROW: Column(np.arange(len(source)))})
    summary, (new,) = _run("reweight", {"beam": numbered}, _RETURNED, given)
    parent = new.records.pop(SOURCE_ROW).values
    if not isinstance(beam, Beam):
        _check_edits_fit(summary, source, new, beam)
    result, new_w = adapter.returned(new, parent)
    if full_output:
        return Reweighted(result, new_w, parent, summary)
    return (result, new_w) if adapter.weights_apart else result


@_options.documented(ConvertOptions)
def convert(
    beam: object,
    /,
    out: PathLike,
    *,
    w: ArrayLike | None = None,
    columns: _Names = None,
    **options: "Unpack[ConvertOptions]",
) -> Summary:
    """Writes a file or a beam in memory to `out`, with no resampling. The format goes by that name, or by `to`.

    The summary's "deck" has the lines that the next code's input needs.
    """
    given = _options.given(options, ConvertOptions.__annotations__)
    return _run("convert", {"beam": _input(beam, w, columns)}, _options.absolute(out, "out"), given, columns)[0]


@_options.documented(InspectOptions)
def inspect(
    beam: object, /, w: ArrayLike | None = None, *, columns: _Names = None, **options: "Unpack[InspectOptions]"
) -> Summary:
    """The counts, charge, energy, sizes, emittances, Twiss parameters and spectrum of a file or a beam in memory.

    `bunching` also takes a pair of wavelengths in m.
    """
    given = _options.given(options, InspectOptions.__annotations__)
    return _run("inspect", {"beam": _input(beam, w, columns)}, None, given, columns)[0]


@_options.documented(SelectOptions)
def compare(a: object, b: object, /, *, columns: _Names = None, **options: "Unpack[SelectOptions]") -> Summary:
    """The statistics of two beams, and each difference in units of the standard error of `a`.

    Each is a file, a beam object, or a pair of an array and its weights. `columns` names the columns of the arrays.
    """
    given = _options.given(options, SelectOptions.__annotations__)
    arrays = [not _is_path(one) and _adapters.is_plain_array(one) for one in (a, b)]
    inputs = {
        name: _input(one, None, columns if is_array or not any(arrays) else None)
        for name, one, is_array in zip("ab", (a, b), arrays, strict=True)
    }
    return _run("compare", inputs, None, given, None if any(arrays) else columns)[0]


@_options.documented(ConvergeOptions)
def converge(
    beam: object, /, w: ArrayLike | None = None, *, columns: _Names = None, **options: "Unpack[ConvergeOptions]"
) -> Summary:
    """The error of each figure against the count. With `tolerance`, the summary has a "recommended_count"."""
    given = _options.given(options, ConvergeOptions.__annotations__)
    for name in given.keys() & {"count", "keep_lost"}:
        raise TypeError(f"{name}= does not apply to converge, which tries counts of its own")
    return _run("converge", {"beam": _input(beam, w, columns)}, None, given, columns)[0]


@_options.documented(SelectOptions)
def report(a: object, b: object = None, /, *, columns: _Names = None, **options: "Unpack[SelectOptions]") -> Report:
    """The page of plots of one beam, or of two side by side, as `compare` takes them. A notebook shows it inline."""
    with tempfile.TemporaryDirectory() as folder:
        options["report"] = options.get("report") or Path(folder, "report.html")
        summary = inspect(a, columns=columns, **options) if b is None else compare(a, b, columns=columns, **options)
    return summary.report or Report("")


@overload
def read(
    beam: object,
    /,
    w: ArrayLike | None = None,
    *,
    columns: _Names = None,
    keep_lost: bool = False,
    **options: "Unpack[SelectOptions]",
) -> Beam: ...


@overload
def read(
    beam: object,
    /,
    w: ArrayLike | None = None,
    *,
    like: object,
    columns: _Names = None,
    **options: "Unpack[SelectOptions]",
) -> Any: ...


@_options.documented(SelectOptions)
def read(
    beam: object,
    /,
    w: ArrayLike | None = None,
    *,
    columns: _Names = None,
    keep_lost: bool = False,
    like: object = None,
    **options: Any,
) -> Any:
    """The particles of a file, or of any other beam, that the options select.

    A file with several beams needs `species` or `iteration`. The weights are in C wherever the charge is known.
    Particles without weight are left out, and so are lost ones, unless `keep_lost` is set.
    With `like`, a tracker's beam or its name, the result is that tracker's object and not a `Beam`.
    """
    given = _options.given(options, SelectOptions.__annotations__)
    if like is not None:
        return _made_like(
            Like.of(like), "convert", beam, w, columns, given | ({"keep_lost": True} if keep_lost else {})
        ).beam
    _, (found,) = _run("convert", {"beam": _input(beam, w, columns)}, _RETURNED, given, columns)
    wanted = np.where(found.lost, keep_lost, found.w != 0)
    return with_weights_in("C", found if wanted.all() else take(found, wanted))


def edit(beam: Beam, joined: Sequence[object], options: Mapping[str, object]) -> Beam:
    """Every row of a beam and of those joined to it, after the edits, with its weights in the unit that it had."""
    others = [read(one, keep_lost=True) if _is_path(one) else _input(one, None, None) for one in joined]
    inputs = {"beam": beam} | {f"others[{number}]": one for number, one in enumerate(others)}
    return with_weights_in(beam.weight_unit, _run("convert", inputs, _RETURNED, options, joining=True)[1][0])


def _made_like(
    like: Like, command: str, beam: object, w: ArrayLike | None, columns: _Names, options: Mapping[str, object]
) -> Reweighted[Any]:
    if "to" in options or options.get("keep_lost"):
        raise TypeError(
            "to and keep_lost do not apply with like=, which returns the live particles as a tracker's object"
        )
    source = _input(beam, w, columns)
    if isinstance(source, Beam) and _adapters.counts_time_from_reference(beam):
        source = replace(source, facts=replace(source.facts, reference_t=source.facts.reference_t or 0.0))
    summary, (new,) = _run(command, {"beam": source}, _RETURNED, options, columns, like=like)
    live = take(new, ~new.lost & (new.w != 0))
    return Reweighted(like.make(live), live.w, None, summary)


def _check_edits_fit(summary: Summary, source: Beam, new: Beam, holder: object) -> None:
    """An array or a tracker's object gets back its own coordinates and its weights, and no other edit."""
    for step in summary["edits"]:
        target = step["value"].partition("=")[0].strip().strip('"')
        elsewhere = target in ("z", "t", "phase") and new.coordinates.keys() != source.coordinates.keys()
        if step["option"] == "driftTo" or (step["option"] == "set" and (elsewhere or not _is_coordinate(target))):
            raise TypeError(
                f"a {type(holder).__name__} cannot hold the result of {step['value']!r}; "
                "edit the Beam that read() gives, or use like="
            )


def _is_coordinate(name: str) -> bool:
    variable = meaning(name)
    return name == "w" or (variable is not None and variable.symbol == name)


def _is_path(beam: object) -> bool:
    return isinstance(beam, str | os.PathLike)


def _input(beam: object, w: ArrayLike | None, columns: _Names) -> object:
    if _is_path(beam):
        _adapters.refuse_weights(w)
        return beam
    return _adapters.adapt(beam, w, columns).placed()


def _run(
    command: str,
    inputs: Mapping[str, object],
    out: str | None,
    options: Mapping[str, object],
    header: _Names = None,
    *,
    like: Like | None = None,
    joining: bool = False,
) -> tuple[Summary, list[Beam]]:
    """Runs a command on paths and `Beam`s. `header` names the columns of a table that is a file.

    With `joining`, the later inputs are joined to the first.
    """
    held = {f"the argument {name}": one for name, one in inputs.items() if isinstance(one, Beam)}
    if len(held) == len(inputs):
        _check_without_file(options, list(held.values()))
    elif header is not None:
        options = {**options, "columns": header if isinstance(header, str) else ",".join(header)}
    places = [
        f"the argument {name}" if isinstance(one, Beam) else _options.absolute(one, name)
        for name, one in inputs.items()
    ]
    added = [f"--add={place}" for place in places[1:]] if joining else []
    places = places[:1] if joining else places
    words = [command, "--json", *_options.flags(options), *added, "--", *places, *([] if out is None else [out])]
    answer, columns = _worker.ask(
        "command", [encode(one) for one in held.values()], words=words, names=list(held), layout=like and like.layout()
    )
    printed = json.loads(answer["printed"])
    for warning in printed["warnings"]:
        warn(warning)
    summary = Summary.of(printed)
    if "report" in options and (page := Path(_options.absolute(options["report"], "report"))).is_file():
        summary.report = Report(page.read_text(encoding="utf-8"))
    return summary, [decode(*one) for one in zip(answer["beams"], columns, strict=True)]


def _check_without_file(options: Mapping[str, object], beams: Sequence[Beam]) -> None:
    # The density may be that of the output's units.
    for name in options.keys() & ({"from_"} if "to" in options else {"from_", "plasma_density"}):
        raise TypeError(f"{name}= applies only to a file")
    for wanted in _options.texts("species", options["species"]) if "species" in options else ():
        if wanted.rsplit("/", 1)[-1] != beams[0].facts.name:
            raise TypeError(f"species= picks from a file, and this beam is not {wanted}; particle= states its type")
