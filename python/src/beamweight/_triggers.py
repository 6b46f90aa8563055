"""What the elements that reweight inside a tracker's lattice share."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from . import _options, _worker
from ._beam import Array
from ._keywords import EditKeywords, ExecutionKeywords, MethodKeywords
from ._summary import Summary

# Two places along a lattice that are closer than this are one, as for Ocelot's navigator.
SAME_PLACE_M = 1e-9


class Firing(NamedTuple):
    """One time that the beam was reweighted, `s` metres from the start of the lattice."""

    s: float
    reason: str
    summary: Summary


class ProcessOptions(MethodKeywords, EditKeywords, ExecutionKeywords, total=False):
    """The options of `reweight` that apply in a lattice."""


def checked(options: Mapping[str, object]) -> dict[str, Any]:
    """The options that are given. A bad value is found now, and not after hours of tracking."""
    given = _options.given(options, ProcessOptions.__annotations__)
    _worker.ask("check", options=_options.settings(given))
    return given


def fixed_count(count: int | float | str) -> int:
    """The number that `count_above` stands for."""
    if not count:
        return 0
    answer, _ = _worker.ask("count", text=str(count))
    if "count" not in answer:
        raise ValueError(f"count_above must be a number, not {count!r}")
    return int(answer["count"])


def share(equivalent_below: float) -> float:
    if not 0 <= equivalent_below <= 1:
        raise ValueError(f"equivalent_below must be from 0 to 1, not {equivalent_below!r}")
    return equivalent_below


def reason(weights: Array, count_above: int, equivalent_below: float) -> str | None:
    """Why these weights call for a reweighting, if they do."""
    live = np.count_nonzero(weights) or len(weights)
    if count_above and live > count_above:
        return f"the count {live} is above {count_above}"
    ratio = weights.sum() ** 2 / (weights @ weights) / live if weights.any() else 1
    # Rounding leaves equal weights a ratio just below 1.
    if ratio < equivalent_below and weights.min() != weights.max():
        return f"N_eq/N = {ratio:.3g} is below {equivalent_below}"
    return None


def seeded(options: Mapping[str, Any], step: int, s: float) -> dict[str, Any]:
    """The options with a seed of their own for this step and place, so that a run can be repeated."""
    entropy = [options.get("seed", 0) % 2**64, step, round(s / SAME_PLACE_M) % 2**64]
    return {**options, "seed": int(np.random.SeedSequence(entropy).generate_state(1)[0])}
