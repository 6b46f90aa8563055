"""What every adapter does, and what those of the trackers share."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._beam import Array, Beam, Rows, WeightUnit, in_coordinates_of, with_weights_in
from .._errors import warn

C = 299_792_458.0
EV = 1.602176634e-19
"""In J, and also the elementary charge in C."""


class Adapter(ABC):
    """Shows what a user holds as a `Beam`, and makes the same kind of thing from the new one.

    The beam has the holder's own values, and a scale and an offset that say what they mean. So the moments that are
    kept exactly are those that the holder's code computes.
    """

    weights_apart = False
    """Whether `reweight` returns the weights beside the beam."""

    def __init__(self, holder: Any) -> None:
        self.holder = holder
        beam = self.describe()
        # Weights that are the charges of electrons are all negative. Mixed signs are refused by the worker.
        self._negated = bool(np.any(beam.w < 0) and not np.any(beam.w > 0))
        self.beam = replace(beam, w=-beam.w) if self._negated else beam

    @abstractmethod
    def describe(self) -> Beam: ...

    @abstractmethod
    def restore(self, new: Beam, parent: Rows) -> tuple[Any, Array]:
        """The new beam as the kind of thing that went in, and its weights."""

    def returned(self, new: Beam, parent: Rows) -> tuple[Any, Array]:
        """What `restore` gives, with the sign that the holder's weights had."""
        return self.restore(replace(new, w=-new.w) if self._negated else new, parent)

    def placed(self) -> Beam:
        """The beam at its place on the line, for a result that the holder's own attributes do not follow."""
        return self.beam

    def check(self, options: Mapping[str, object]) -> None:  # noqa: B027
        """Refuses an option whose effect the result could not hold."""

    def values(self, new: Beam) -> dict[str, Array]:
        """The new coordinates, in the holder's variables and units."""
        return {name: column.values for name, column in in_coordinates_of(self.beam, new).coordinates.items()}


class OwnBeam(Adapter):
    def describe(self) -> Beam:
        beam: Beam = self.holder
        return beam

    def restore(self, new: Beam, parent: Rows) -> tuple[Beam, Array]:
        return new, new.w


class Tracker(Adapter):
    """The beam of a tracking code. One without charge has weights of zero, and counts as equally weighted."""

    weight_unit: WeightUnit
    fate_of_test_particles = "are left out"

    def __init__(self, holder: Any) -> None:
        super().__init__(holder)
        self.beam = replace(self.beam, weight_unit=self.weight_unit)
        if not self.beam.w.any():
            self.beam = replace(self.beam, w=np.ones(len(self.beam)), weight_unit="relative")

    def check(self, options: Mapping[str, object]) -> None:
        for name in options.keys() & {"axis", "particle", "reference_energy"}:
            raise TypeError(f"{name}= does not apply to a {type(self.holder).__name__}, which states its own")

    def returned(self, new: Beam, parent: Rows) -> tuple[Any, Array]:
        if count := np.count_nonzero((self.beam.w == 0) & ~self.beam.lost):
            warn(f"{count} test particles of weight 0 {self.fate_of_test_particles}")
        return super().returned(new, parent)

    def weights(self, new: Beam) -> Array:
        return np.zeros(len(new)) if new.weight_unit == "relative" else with_weights_in(self.weight_unit, new).w


def the_one(values: NDArray[Any], what: str) -> float:
    """The value that all particles share. Moments over a mixture would mean nothing."""
    if not len(values):
        raise ValueError("the beam has no live particle")
    if not np.allclose(values, values[0], rtol=1e-12, atol=0):
        raise ValueError(f"the beam's particles differ in {what}; reweight each kind on its own")
    return float(values[0])
