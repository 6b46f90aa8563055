"""A physics process that reweights the beam in the middle of an Ocelot lattice. Importing this imports Ocelot."""

import itertools
import numbers
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np
from ocelot.cpbd.physics_proc import PhysProc

from . import _triggers
from ._calls import reweight
from ._triggers import SAME_PLACE_M, Firing, ProcessOptions

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["Firing", "Reweight"]


class Reweight(PhysProc):  # type: ignore[misc]
    """Reweights the beam at each of its steps at which any trigger holds.

    Add it with `navigator.add_physics_proc(process, start, stop)`. It then looks at the beam every `step` unit steps
    between those two elements, or once if they are the same marker. `firings` tells afterwards what it did.

    Args:
        after: Trigger: the first step at or past the end of these elements, given as such or by their ids.
        every: Trigger: the number of steps between two firings.
        count_above: Trigger: there are more particles than this, such as 100_000 or "1M".
        equivalent_below: Trigger: the equivalent count over the count, N_eq/N, is below this.
        equal_weights: Trigger: the charges are not all equal, as Ocelot's Twiss output takes them to be.
        step: The number of the navigator's unit steps in one step of this process.
        options: As for `beamweight.reweight`. Each firing derives its own seed from `seed`.
    """

    def __init__(
        self,
        *,
        after: Any = (),
        every: int = 0,
        count_above: int | float | str = 0,
        equivalent_below: float = 0,
        equal_weights: bool = False,
        step: int = 1,
        **options: "Unpack[ProcessOptions]",
    ) -> None:
        super().__init__(step)
        elements = after if isinstance(after, Iterable) and not isinstance(after, str) else [after]
        self.after = [getattr(element, "id", element) for element in elements]
        if not (isinstance(every, numbers.Integral) and every >= 0):
            raise ValueError(f"every must be a whole number from 0 up, not {every!r}")
        if not (self.after or every or count_above or equivalent_below or equal_weights):
            raise ValueError(
                "it would never fire; give it after, every, count_above, equivalent_below or equal_weights"
            )
        self.every: int = every
        self.equivalent_below: float = _triggers.share(equivalent_below)
        self.equal_weights: bool = equal_weights
        self.count_above: int = _triggers.fixed_count(count_above)
        self.options: dict[str, Any] = _triggers.checked(options)
        self.firings: list[Firing] = []
        self._steps: int = 0
        self._ends_ahead: list[tuple[float, str]] = []

    def prepare(self, lat: Any) -> None:
        super().prepare(lat)
        self._steps = 0
        ends = zip(itertools.accumulate(element.l for element in lat.sequence), lat.sequence, strict=True)
        self._ends_ahead = [
            (s, element.id)
            for s, element in ends
            if element.id in self.after and self.s_start - SAME_PLACE_M <= s <= self.s_stop + SAME_PLACE_M
        ]
        for name in set(self.after) - {name for _, name in self._ends_ahead}:
            raise ValueError(
                f"after names {name}, but no such element ends between {self.start_elem.id} and {self.end_elem.id}"
            )

    def apply(self, p_array: Any, dz: float) -> None:
        self._steps += 1
        reason = self._reason(np.abs(p_array.q_array)) if p_array.n else None
        if reason is None:
            return
        done = reweight(p_array, full_output=True, **_triggers.seeded(self.options, self._steps, self.z0))
        # The navigator holds on to this very object.
        vars(p_array).update(vars(done.beam))
        self.firings.append(Firing(float(self.z0), reason, done.summary))

    def _reason(self, charges: Any) -> str | None:
        passed = [name for s, name in self._ends_ahead if s <= self.z0 + SAME_PLACE_M]
        del self._ends_ahead[: len(passed)]
        if passed:
            return f"it follows {passed[-1]}"
        if self.every and self._steps % self.every == 0:
            return f"it fires every {self.every} steps"
        if self.equal_weights and charges.min() != charges.max():
            return "Ocelot needs equal weights"
        return _triggers.reason(charges, self.count_above, self.equivalent_below)
