"""Finds the adapter for whatever holds a beam. No tracker is imported: a beam is known by the name of its class."""

from collections.abc import Sequence
from typing import Any

from numpy.typing import ArrayLike

from .._beam import Beam
from . import arrays
from .adapter import Adapter, OwnBeam, Tracker
from .beamphysics import ParticleGroup
from .cheetah import ParameterBeam, ParticleBeam
from .impactx import ParticleContainer
from .ocelot import ParticleArray
from .wake_t import ParticleBunch
from .xsuite import Particles

_BY_PACKAGE_AND_CLASS: dict[tuple[str, str], type[Adapter]] = {
    ("beamweight", Beam.__name__): OwnBeam,
    ("beamphysics", "ParticleGroup"): ParticleGroup,
    ("pmd_beamphysics", "ParticleGroup"): ParticleGroup,
    ("cheetah", "ParticleBeam"): ParticleBeam,
    ("cheetah", "ParameterBeam"): ParameterBeam,
    ("ocelot", "ParticleArray"): ParticleArray,
    ("wake_t", "ParticleBunch"): ParticleBunch,
    ("impactx", "ImpactXParticleContainer"): ParticleContainer,
    ("xtrack", "Particles"): Particles,
}


def adapt(beam: Any, w: ArrayLike | None, columns: Sequence[str] | str | None) -> Adapter:
    adapter = _adapter_of(beam)
    if adapter is None:
        return arrays.Arrays(beam, w, columns)
    refuse_weights(w)
    return adapter(beam)


def is_plain_array(beam: object) -> bool:
    """Whether `columns` has to name its columns."""
    return _adapter_of(beam) is None and not arrays.names_itself(arrays.unpaired(beam, None)[0])


def counts_time_from_reference(beam: object) -> bool:
    """Whether it is a tracker's object, whose t is the delay behind its reference particle."""
    return issubclass(_adapter_of(beam) or Adapter, Tracker)


def refuse_weights(w: object, advice: str = "") -> None:
    if w is not None:
        raise TypeError(f"only an array takes weights as a second argument{advice}")


def _adapter_of(beam: object) -> type[Adapter] | None:
    keys = ((kind.__module__.partition(".")[0], kind.__name__) for kind in type(beam).__mro__)
    return next((_BY_PACKAGE_AND_CLASS[key] for key in keys if key in _BY_PACKAGE_AND_CLASS), None)
