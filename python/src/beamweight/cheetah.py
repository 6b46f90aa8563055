"""An element that reweights the beam in the middle of a Cheetah segment. Importing this imports Cheetah."""

import copy
from typing import TYPE_CHECKING, Any

import cheetah
import numpy as np

from . import _triggers
from ._adapters.cheetah import charges_and_survival
from ._calls import reweight
from ._triggers import Firing, ProcessOptions

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["Firing", "Reweight"]


class Reweight(cheetah.Element):  # type: ignore[misc]
    """An element of no length that reweights a ParticleBeam: always, or if it has triggers, when any of them holds.

    A ParameterBeam passes unchanged. `firings` tells afterwards what the element did.

    Args:
        count_above: Trigger: there are more live particles than this, such as 100_000 or "1M".
        equivalent_below: Trigger: the equivalent count over the count, N_eq/N, is below this.
        equal_weights: Trigger: the charges are not all equal, as Cheetah's statistics take them to be.
        name, sanitize_name, metadata: As for Cheetah's own elements.
        options: As for `beamweight.reweight`. Each place in the segment derives its own seed from `seed`.
    """

    # Cheetah merges skippable elements into one matrix, and prunes inactive ones.
    is_skippable = False
    is_active = True

    def __init__(
        self,
        *,
        count_above: int | float | str = 0,
        equivalent_below: float = 0,
        equal_weights: bool = False,
        name: str | None = None,
        sanitize_name: bool | None = None,
        metadata: dict[str, Any] | None = None,
        **options: "Unpack[ProcessOptions]",
    ) -> None:
        super().__init__(name=name, sanitize_name=sanitize_name, metadata=metadata)
        self.count_above: int = _triggers.fixed_count(count_above)
        self.equivalent_below: float = _triggers.share(equivalent_below)
        self.equal_weights: bool = equal_weights
        self.options: dict[str, Any] = _triggers.checked(options)
        self.firings: list[Firing] = []

    @property
    def defining_features(self) -> list[str]:
        return [*super().defining_features, "count_above", "equivalent_below", "equal_weights", "options"]

    def track(self, incoming: Any) -> Any:
        reason = self._reason(incoming) if isinstance(incoming, cheetah.ParticleBeam) else None
        if reason is None:
            return incoming.clone()
        s = incoming.s.item()
        done = reweight(incoming, full_output=True, **_triggers.seeded(self.options, 0, s))
        self.firings.append(Firing(s, reason, done.summary))
        return done.beam

    def clone(self) -> "Reweight":
        twin = copy.deepcopy(self)
        twin.firings = []
        return twin

    def plot(self, s: float, vector_idx: Any = None, ax: Any = None) -> Any:
        """Draws nothing, as a marker does."""
        import matplotlib.pyplot

        return ax or matplotlib.pyplot.subplot(111)

    def _reason(self, beam: Any) -> str | None:
        charges, survival = charges_and_survival(beam)
        charges, survival = np.abs(charges[survival > 0]), survival[survival > 0]
        if not len(charges):
            return None
        if not (self.count_above or self.equivalent_below or self.equal_weights):
            return f"it passes {self.name}"
        if self.equal_weights and charges.min() != charges.max():
            return "Cheetah needs equal weights"
        weights = charges * survival if charges.any() else survival
        return _triggers.reason(weights, self.count_above, self.equivalent_below)
