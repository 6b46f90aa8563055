"""A physics process that reweights the beam in the middle of an Ocelot lattice. Importing this imports Ocelot."""

import itertools
import numbers
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from ocelot.cpbd.physics_proc import PhysProc

from . import _options, _worker
from ._calls import reweight
from ._options import MethodOptions
from ._summary import Summary

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["Firing", "Reweight"]

# Ocelot's navigator takes two places that are closer than this for one.
_SAME_PLACE_M = 1e-9


class Firing(NamedTuple):
    """One time that the beam was reweighted, `s` metres from the start of the lattice."""

    s: float
    reason: str
    summary: Summary


class ProcessOptions(MethodOptions, total=False):
    """The options of `reweight` that apply in a lattice."""

    where: str | list[str]
    threads: int


class Reweight(PhysProc):  # type: ignore[misc]
    """Reweights the beam at each of its steps at which any trigger holds.

    Add it with `navigator.add_physics_proc(process, start, stop)`. It then looks at the beam every `step` unit steps
    between those two elements, or once if they are the same marker. `firings` tells afterwards what it did.

    Args:
        after: Trigger: the first step at or past the end of these elements, given as such or by their ids.
        every: Trigger: every so many steps.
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
        if not 0 <= equivalent_below <= 1:
            raise ValueError(f"equivalent_below must be from 0 to 1, not {equivalent_below!r}")
        if not (self.after or every or count_above or equivalent_below or equal_weights):
            raise ValueError(
                "it would never fire; give it after, every, count_above, equivalent_below or equal_weights"
            )
        self.every: int = every
        self.equivalent_below: float = equivalent_below
        self.equal_weights: bool = equal_weights
        self.count_above: int = _fixed_count(count_above) if count_above else 0
        self.options: dict[str, Any] = _options.given(options, ProcessOptions.__annotations__)
        _check(self.options)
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
            if element.id in self.after and self.s_start - _SAME_PLACE_M <= s <= self.s_stop + _SAME_PLACE_M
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
        place = round(self.z0 / _SAME_PLACE_M)
        entropy = [self.options.get("seed", 0) % 2**64, self._steps, place]
        seed = int(np.random.SeedSequence(entropy).generate_state(1)[0])
        done = reweight(p_array, full_output=True, **{**self.options, "seed": seed})
        # The navigator holds on to this very object.
        vars(p_array).update(vars(done.beam))
        self.firings.append(Firing(float(self.z0), reason, done.summary))

    def _reason(self, charges: Any) -> str | None:
        passed = [name for s, name in self._ends_ahead if s <= self.z0 + _SAME_PLACE_M]
        del self._ends_ahead[: len(passed)]
        if passed:
            return f"it follows {passed[-1]}"
        if self.every and self._steps % self.every == 0:
            return f"it fires every {self.every} steps"
        if self.equal_weights and charges.min() != charges.max():
            return "Ocelot needs equal weights"
        live = np.count_nonzero(charges) or len(charges)
        if self.count_above and live > self.count_above:
            return f"the count {live} is above {self.count_above}"
        ratio = charges.sum() ** 2 / (charges @ charges) / live if charges.any() else 1
        # Rounding leaves equal charges a ratio just below 1.
        if ratio < self.equivalent_below and charges.min() != charges.max():
            return f"N_eq/N = {ratio:.3g} is below {self.equivalent_below}"
        return None


def _check(options: dict[str, Any]) -> None:
    """Finds a bad value now, and not after hours of tracking."""
    names = options.keys() - {"where", "exact_moments", "keep_lost"}
    texts = {name: _options.texts(name, options[name])[0] for name in names}
    _worker.ask("check", (), where=_options.texts("where", options.get("where", [])), **texts)


def _fixed_count(count: int | float | str) -> int:
    answer, _ = _worker.ask("count", text=str(count))
    if "count" not in answer:
        raise ValueError(f"count_above must be a number, not {count!r}")
    return int(answer["count"])
