"""A beam in memory, as it goes to the worker and comes back."""

import math
import os
from dataclasses import asdict, dataclass, field, replace
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _worker
from ._vocabulary import meaning
from ._wire import Columns, Json

Array = NDArray[np.float64]
Rows = NDArray[np.int64]
WeightUnit = Literal["C", "particles", "relative"]

ALIVE, NOT_EMITTED, LOST = 0, 1, 2

# The record that tells a new particle's parent. Its type hides it from cuts, formats and the report.
SOURCE_ROW = "source row"

_WEIGHT_KINDS: dict[WeightUnit, str] = {"C": "COULOMBS", "particles": "PARTICLES", "relative": "RELATIVE"}


@dataclass(frozen=True, eq=False)
class Column:
    """A value stands for `value * scale + offset` in SI units. Kept apart, the offset costs no digits."""

    values: NDArray[Any]
    scale: float = 1.0
    offset: float = 0.0
    dimension: tuple[float, ...] = ()
    """A record's powers of the SI base units."""

    def measured(self, scale: float = 1.0, offset: float = 0.0) -> NDArray[Any]:
        """New values, in another unit and from another origin. No digit changes if those are its own."""
        if (scale, offset) == (self.scale, self.offset):
            return self.values.copy()
        return np.asarray(self.values * (self.scale / scale) + (self.offset - offset) / scale)


@dataclass(frozen=True)
class Facts:
    """What is known of a beam beside its particles, in SI units."""

    name: str = "beam"
    iteration: int | None = None
    particle: str | None = None
    mass: float | None = None
    charge: float | None = None
    """Of one real particle."""
    frequency: float | None = None
    reference_betagamma: float | None = None
    reference_t: float | None = None
    reference_z: float | None = None
    independent_share: float = 1.0
    """The independent count over the equivalent count. It is under 1 for a beam that has been split."""


@dataclass(eq=False, repr=False)
class Beam:
    """A beam as `read` gives it, which every call takes.

    `beam["x"]` is a new array in SI units, for any name of the vocabulary or any of the beam's records.
    `beam["px [MeV/c]"]` is in that unit. `beam["x"] = values` replaces one of `beam.columns`, or adds a record.
    `set`, `match`, `recentre`, `drift_to`, `wrap_phase` and `join` each return a new beam.
    """

    coordinates: dict[str, Column]
    w: Array
    weight_unit: WeightUnit = "relative"
    facts: Facts = Facts()
    records: dict[str, Column] = field(default_factory=dict)
    status: NDArray[np.uint8] | None = None
    """ALIVE, NOT_EMITTED or LOST for each particle, or None if all are alive."""

    @property
    def columns(self) -> list[str]:
        """The names of the coordinates and records that the beam stores. Other variables follow from them."""
        return [*self.coordinates, *self.records]

    @property
    def particle(self) -> str | None:
        return self.facts.particle

    @property
    def lost(self) -> NDArray[np.bool_]:
        return np.zeros(len(self), np.bool_) if self.status is None else np.equal(self.status, LOST)

    def array(self, *names: str) -> Array:
        """One row for each particle, with these columns."""
        return np.column_stack([self[name] for name in names]).astype(np.float64, copy=False)

    def __len__(self) -> int:
        return len(self.w)

    def __contains__(self, name: object) -> bool:
        return name in self.columns

    # Without this, Python would iterate by asking for the columns 0, 1, 2 and so on.
    __iter__ = None

    def __getitem__(self, label: str) -> NDArray[Any]:
        if not isinstance(label, str):
            raise TypeError("a Beam takes the name of a column; pick particles with read(beam, where=...)")
        if label == "w":
            return self.w.copy()
        if stored := self.coordinates.get(label) or self.records.get(label):
            return stored.measured()
        if label in ("Jx", "Jy"):
            return self._action(label)
        if variable := meaning(label):
            return self.variable(variable.symbol).measured(variable.scale)
        raise KeyError(f"{label} is no name of the vocabulary, and the beam's own are {', '.join(self.columns)}")

    def __setitem__(self, name: str, values: ArrayLike) -> None:
        column = np.broadcast_to(values, self.w.shape).copy()
        if name == "w":
            self.w = column.astype(np.float64)
        elif name in self.coordinates:
            self.coordinates[name] = Column(column.astype(np.float64))
        elif name not in self.records and meaning(name):
            raise KeyError(f"{name} follows from the coordinates; set one of {', '.join(self.coordinates)}")
        elif column.dtype.kind not in "biuf":
            raise TypeError(f"the record {name} must hold numbers, not {column.dtype}")
        else:
            self.records[name] = Column(column, dimension=self.records[name].dimension if name in self.records else ())

    def __repr__(self) -> str:
        particle = self.particle or "unknown particle"
        return f"<Beam {self.facts.name}: {len(self):,} rows, {particle}, columns {', '.join(self.columns)}>"

    def _repr_html_(self) -> str:
        from ._display import beam_table

        return beam_table(self)

    def set(self, *assignments: str) -> "Beam":
        """Applies assignments such as `"x = x + 10um"`, in order."""
        return self._edited(set=assignments)

    def match(self, figures: str | None = None, /, **named: float | str) -> "Beam":
        """Matches to figures such as `"beta=2.5m,alpha_x=-1"`, or `beta=2.5, alpha_x=-1` in SI units."""
        if (figures is None) == (not named):
            raise TypeError("match() takes its figures either as one text or as keywords")
        return self._edited(match=figures or named)

    def recentre(self, *names: str) -> "Beam":
        """Puts the centroid of these of x, y, z, t, xp and yp at zero."""
        if not names:
            raise TypeError("recentre() takes some of x, y, z, t, xp and yp")
        return self._edited(recentre=names)

    recenter = recentre

    def drift_to(self, place: str) -> "Beam":
        """Drifts to a plane such as `"30mm"`, or to a time such as `"100ps"`."""
        return self._edited(drift_to=place)

    def wrap_phase(self) -> "Beam":
        """Brings every phase within half a period of the bunch's centre."""
        return self._edited(wrap_phase=True)

    def join(self, *others: "Beam | str | os.PathLike[str]") -> "Beam":
        """One beam of this and other beams or files, each at its own place and time."""
        return self._edited(*others)

    def _edited(self, *joined: object, **options: object) -> "Beam":
        from ._calls import edit

        return edit(self, joined, options)

    def _action(self, name: str) -> Array:
        """NaN for a row that is not part of the beam."""
        values = replace(self, records={}).set(f'"{name}" = {name}')[name]
        return np.where(self.lost | (self.w == 0), np.nan, values)

    def variable(self, symbol: str) -> Column:
        """A variable of the vocabulary, as the beam stores it or as it follows from the coordinates."""
        if symbol in self.coordinates:
            return self.coordinates[symbol]
        _, (columns,) = _worker.ask("values", [encode(replace(self, records={}))], symbol=symbol)
        return Column(columns[-1])


def take(beam: Beam, rows: NDArray[Any]) -> Beam:
    return replace(
        beam,
        coordinates={name: replace(one, values=one.values[rows]) for name, one in beam.coordinates.items()},
        records={name: replace(one, values=one.values[rows]) for name, one in beam.records.items()},
        w=beam.w[rows],
        status=None if beam.status is None else beam.status[rows],
    )


def with_weights_in(unit: WeightUnit, beam: Beam) -> Beam:
    """The beam with its weights in this unit, if they can be had in it."""
    coulombs = abs(beam.facts.charge or 0)
    if not coulombs or {beam.weight_unit, unit} != {"C", "particles"}:
        return beam
    return replace(beam, w=beam.w * coulombs if unit == "C" else beam.w / coulombs, weight_unit=unit)


def in_coordinates_of(source: Beam, beam: Beam) -> Beam:
    """The beam in the variables, units and offsets of its source, which a turn or a recentring has changed."""

    def column(name: str) -> Column:
        # The worker renames a column that only repeats another, such as a z that is c t.
        repeating = None if name in beam.coordinates else beam.coordinates.get(f"{name} (as stored)")
        return repeating or beam.variable(name)

    coordinates = {
        name: replace(like, values=column(name).measured(like.scale, like.offset))
        for name, like in source.coordinates.items()
    }
    return replace(beam, coordinates=coordinates)


def encode(beam: Beam) -> tuple[Json, Columns]:
    everything = {"w": Column(np.asarray(beam.w)), **beam.coordinates, **beam.records}
    for name, column in everything.items():
        if column.values.shape != (len(beam),):
            raise ValueError(f"the beam has {len(beam)} weights, but its {name} has the shape {column.values.shape}")
        if not (math.isfinite(column.scale) and math.isfinite(column.offset) and column.scale):
            raise ValueError(f"the beam's {name} has no usable unit; its reference energy may be missing")
    description = {
        "facts": asdict(beam.facts),
        "count": len(beam),
        "weight_unit": _WEIGHT_KINDS[beam.weight_unit],
        "coordinates": [
            {"name": name, "scale": one.scale, "offset": one.offset} for name, one in beam.coordinates.items()
        ],
        "records": [
            {"name": name, "scale": one.scale, "dimension": one.dimension, "type": _record_type(name, one)}
            for name, one in beam.records.items()
        ],
    }
    status = np.zeros(len(beam), np.uint8) if beam.status is None else beam.status
    return description, [beam.w, status, *(one.values for one in (*beam.coordinates.values(), *beam.records.values()))]


def decode(description: Json, columns: Columns) -> Beam:
    w, status, *rest = columns
    values = iter(rest)
    unit = next(unit for unit, kind in _WEIGHT_KINDS.items() if kind == description["weight_unit"])
    coordinates = {one["name"]: Column(next(values), one["scale"], one["offset"]) for one in description["coordinates"]}
    records = {
        one["name"]: Column(column, one["scale"], dimension=tuple(one["dimension"]))
        for one, column in zip(description["records"], values, strict=True)
        # Only the format that read an opaque record understands it.
        if one["type"] != "OPAQUE" or one["name"] == SOURCE_ROW
    }
    return Beam(coordinates, w * description["weight_scale"], unit, Facts(**description["facts"]), records, status)


def _record_type(name: str, column: Column) -> str:
    return "OPAQUE" if name == SOURCE_ROW else {"f": "REAL", "u": "UNSIGNED"}.get(column.values.dtype.kind, "SIGNED")
