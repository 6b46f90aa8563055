"""Plain arrays: one row for each particle, a dict of columns, or a structured array."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._beam import Array, Beam, Column, Rows
from .._errors import BeamweightError, warn
from .._vocabulary import Meaning, meaning
from .adapter import Adapter

_SIX_COLUMNS = ("x", "y", "z", "px", "py", "pz")
_WEIGHTS = ("w", "weight", "weights", "weighting")
_PERHAPS_WEIGHTS = (*_WEIGHTS, "q", "charge", "wt", "macrocharge", "macroweight", "macrosize", "nmacro")
_PERHAPS_STATUS = ("status", "state", "lost", "alive")

# Some codes' names for a coordinate, whose sign or unit differs from code to code.
_PERHAPS_COORDINATES = ("tau", "zeta", "xi", "ct", "dt", "dz", "pt", "ptau", "pzeta", "dp", "de", "vx", "vy", "vz")


class Arrays(Adapter):
    """The first column of each degree of freedom is a coordinate. A later one, such as gamma after pz, is computed
    again from the new coordinates. A column outside the vocabulary follows its particle.
    """

    weights_apart = True

    def __init__(self, holder: Any, w: ArrayLike | None, names: Sequence[str] | str | None) -> None:
        holder, w = unpaired(holder, w)
        self.columns = _columns(holder, names)
        self.weight_name = next((name for name in self.columns if name in _WEIGHTS and w is None), None)
        self.w = _weights(self.columns, w if self.weight_name is None else self.columns[self.weight_name])
        self.coordinates: dict[str, Meaning] = {}
        self.dependent: dict[str, Meaning] = {}
        self.extra: list[str] = []
        for name in self.columns:
            if name != self.weight_name:
                self._sort(name)
        if not self.coordinates:
            raise ValueError(f"columns has no coordinate, such as x, xp, t or Ekin, among {', '.join(self.columns)}")
        for name in self.extra:
            self._warn_if_more_than_extra(name)
        super().__init__(holder)

    def _sort(self, name: str) -> None:
        variable = meaning(name)
        if variable is None:
            self.extra.append(name)
            return
        others = [meaning(other) for other in self.columns if other != name]
        symbols = {other.symbol for other in others if other}
        if variable.symbol in symbols:
            raise ValueError(f"columns names {variable.symbol} twice")
        taken = any(variable.freedom == other.freedom for other in self.coordinates.values())
        follows = taken or (variable.symbol == "rho" and not symbols.isdisjoint("xy"))
        (self.dependent if follows else self.coordinates)[name] = variable

    def _warn_if_more_than_extra(self, name: str) -> None:
        word = _first_word(name)
        like = meaning(word) if word else None
        lacking = like is not None and all(like.freedom != one.freedom for one in self.coordinates.values())
        if lacking or word in _PERHAPS_COORDINATES:
            warn(f"the column {name} only follows its particle; to keep its moments, name it z, t [fs] or the like")
        elif word in _PERHAPS_STATUS and np.any(self.columns[name] != self.columns[name][:1]):
            warn(f"the column {name} only follows its particle; if it marks lost ones, cut them with where=")

    def describe(self) -> Beam:
        coordinates = {
            variable.symbol: Column(_numbers(self.columns[name], f"the column {name}"), variable.scale)
            for name, variable in self.coordinates.items()
        }
        records = {name: Column(self.columns[name]) for name in self.extra if self.columns[name].dtype.kind in "biuf"}
        if "id" in records and np.array_equal(records["id"].values, np.rint(records["id"].values)):
            records["id"] = Column(records["id"].values.astype(np.int64))
        return Beam(coordinates, self.w, records=records)

    def restore(self, new: Beam, parent: Rows) -> tuple[Any, Array]:
        values = self.values(new)
        columns = {name: column[parent] for name, column in self.columns.items()}
        columns |= {name: values[variable.symbol] for name, variable in self.coordinates.items()}
        # The components of a vector turn with the beam.
        columns |= {name: new[name] for name in self.extra if name[-2:] in ("/x", "/y", "/z") and name in new.records}
        columns |= {name: self._computed(name, new, parent) for name in self.dependent}
        if self.weight_name is not None:
            columns[self.weight_name] = new.w.copy()
        if isinstance(self.holder, Mapping):
            return columns, new.w
        if names_itself(self.holder):
            layout = [(name, column.dtype) for name, column in columns.items()]
            return np.rec.fromarrays(columns.values(), layout).view(type(self.holder)), new.w
        return np.column_stack(list(columns.values())), new.w

    def _computed(self, name: str, new: Beam, parent: Rows) -> NDArray[Any]:
        """Units are free unless they are named, so a column is computed only if that would give the source's too."""
        variable = self.dependent[name]
        given = self.columns[name]
        try:
            expected = replace(self.beam, facts=new.facts).variable(variable.symbol).measured(variable.scale)
            if np.allclose(expected, given, rtol=1e-5, atol=1e-5 * float(np.std(given))):
                return new.variable(variable.symbol).measured(variable.scale)
            reason = f"it does not agree with {', '.join(self.coordinates)} in SI units or the units that they name"
        except BeamweightError as lacking:
            reason = str(lacking)
        warn(f"the column {name} keeps its parent's value, and is not computed from the new coordinates: {reason}")
        return given[parent]


def names_itself(holder: object) -> bool:
    return isinstance(holder, Mapping) or (isinstance(holder, np.ndarray) and holder.dtype.names is not None)


def unpaired(holder: Any, w: ArrayLike | None) -> tuple[Any, ArrayLike | None]:
    """Takes apart a pair of particles and weights, as `reweight` returns it."""
    is_pair = isinstance(holder, tuple) and len(holder) == 2 and w is None
    return holder if is_pair and (names_itself(holder[0]) or np.ndim(holder[0]) == 2) else (holder, w)


def _columns(holder: Any, names: Sequence[str] | str | None) -> dict[str, NDArray[Any]]:
    if names_itself(holder):
        if names is not None:
            raise TypeError("columns= does not apply to a dict or a structured array, which names its own")
        columns = {name: _unmasked(holder[name], f"the column {name}") for name in _names(_own_names(holder))}
        shapes = {column.shape for column in columns.values()}
        if len(shapes) != 1 or len(min(shapes)) != 1:
            found = ", ".join(f"{name} {column.shape}" for name, column in columns.items())
            raise ValueError(f"expected columns of one length, not {found or 'none'}")
        return columns
    labels = _names(_default_names(holder) if names is None else names)
    if np.ndim(holder) == 0:
        raise TypeError(f"the beam must be a path, an array or a tracker's beam, not a {type(holder).__name__}")
    rows = _numbers(holder, "the beam")
    if rows.ndim != 2 or rows.shape[1] != len(labels):
        raise ValueError(f"expected one row for each particle and the columns {', '.join(labels)}, not {rows.shape}")
    return dict(zip(labels, rows.T, strict=True))


def _default_names(holder: Any) -> Sequence[str]:
    """A DataFrame's labels. Six that are not all understood stay six coordinates, as they were in release 1.0."""
    labels = list(getattr(holder, "columns", ()))
    if not labels or not all(isinstance(label, str) for label in labels):
        return _SIX_COLUMNS
    strange = [label for label in labels if label not in _WEIGHTS and not meaning(label)]
    if strange and len(labels) == len(_SIX_COLUMNS):
        warn(f"{strange[0]} is no coordinate's name, so the columns are taken as x, y, z, px, py, pz; see columns=")
        return _SIX_COLUMNS
    return labels


def _own_names(holder: Any) -> Sequence[str]:
    return list(holder if isinstance(holder, Mapping) else holder.dtype.names)


def _names(names: Sequence[str] | str) -> list[str]:
    if isinstance(names, str):
        names = [name.strip() for name in names.split(",")] if "," in names or meaning(names) else list(names)
    if not all(isinstance(name, str) and name for name in names) or len(set(names)) != len(names):
        raise ValueError(f"columns must be distinct names, not {list(names)}")
    return [str(name) for name in names]


def _first_word(name: str) -> str:
    """The name without a unit or any other ending."""
    return re.split(r"[\W_]", re.sub(r"(?i)^(n|macro)[ _]", r"\1", name.strip()))[0].lower()


def _weights(columns: Mapping[str, NDArray[Any]], w: ArrayLike | None) -> Array:
    count = len(next(iter(columns.values())))
    if w is None:
        for name in columns:
            if _first_word(name) in _PERHAPS_WEIGHTS and not meaning(name):
                raise ValueError(f"if the column {name} holds the weights, name it w; if not, pass the weights as w=")
        return np.ones(count)
    weights = _numbers(w, "w")
    if weights.shape != (count,):
        raise ValueError(f"expected {count} weights in w, not {weights.shape}")
    return weights


def _numbers(values: ArrayLike, argument: str) -> Array:
    array = _unmasked(values, argument)
    try:
        if not np.iscomplexobj(array):
            return array.astype(np.float64, copy=False)
    except (TypeError, ValueError):
        pass
    raise ValueError(f"{argument} must hold real numbers, not {array.dtype}")


def _unmasked(values: ArrayLike, argument: str) -> NDArray[Any]:
    if np.ma.is_masked(values):
        raise ValueError(f"{argument} has masked values; take those particles out, or give them a weight of 0")
    return np.asarray(values)
