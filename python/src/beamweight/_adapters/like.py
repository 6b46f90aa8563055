"""Makes a tracker's own object from any beam, for `like=`.

Given the previous object, the new one keeps its reference particle. Given a name, it takes the beam's.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

from .._beam import NOT_EMITTED, Array, Beam, with_weights_in
from .._errors import warn
from .._wire import Json
from .adapter import EV, C
from .cheetah import UNEQUAL_CHARGES, charges_and_survival

_SPIN = ("spin/x", "spin/y", "spin/z")

# Codes agree on a particle's mass and charge to this.
_SAME_PARTICLE = 1e-4

# Beyond this mean momentum deviation, a tracker's expansion about its reference particle is in doubt.
_FAR_FROM_REFERENCE = 0.1


@dataclass(frozen=True)
class Maker:
    """The coordinates in which a tracker takes a beam, and how its object is made of a beam in those."""

    sampling: Literal["SCREEN", "SNAPSHOT", "ANY"]
    coordinates: tuple[str, ...]
    records: tuple[str, ...]
    build: Callable[[Beam, Any], Any]


@dataclass(frozen=True)
class Like:
    """What `like=` asks for. `previous` is None if it gave a name."""

    name: str
    maker: Maker
    previous: Any

    @classmethod
    def of(cls, like: object) -> "Like":
        if isinstance(like, str):
            name = like.lower().replace("-", "_")
            name = _ALIASES.get(name, name)
            if name == "impactx":
                raise TypeError("ImpactX's container belongs to a simulation; give it, as in like=sim.beam")
            if name not in _MAKERS:
                raise ValueError(f"like= takes a tracker's beam, or one of {', '.join(_MAKERS)}; not {like!r}")
            return cls(name, _MAKERS[name], None)
        for kind in type(like).__mro__:
            package = kind.__module__.partition(".")[0]
            name = _ALIASES.get(package, package)
            if name in _MAKERS and kind.__name__ in _CLASSES:
                return cls(name, _MAKERS[name], like)
        raise TypeError(f"like= takes a tracker's beam or its name, not a {type(like).__name__}")

    def layout(self) -> Json:
        return {"name": self.name, "sampling": self.maker.sampling, "coordinates": list(self.maker.coordinates)}

    def make(self, beam: Beam) -> Any:
        if dropped := [name for name in beam.records if name not in (*self.maker.records, "id", "parentId")]:
            warn(f"left out on the way to {self.name}: {', '.join(dropped)}")
        return self.maker.build(beam, self.previous)


@dataclass(frozen=True)
class _Reference:
    """A reference particle, with its rest energy and its p0 c in J."""

    rest: float
    charge: float
    p0c: float
    s: float

    @classmethod
    def of(cls, beam: Beam) -> "_Reference":
        facts = beam.facts
        rest = (facts.mass or 0) * C**2
        return cls(rest, facts.charge or 0, (facts.reference_betagamma or 0) * rest, facts.reference_z or 0)

    @property
    def energy(self) -> float:
        return math.hypot(self.p0c, self.rest)

    def checked(self, beam: Beam) -> "_Reference":
        """Refuses a beam of another particle, and warns of one with another energy."""
        _require_particle(beam, self.rest, self.charge)
        if not self.p0c > 0:
            raise ValueError("the reference particle has no momentum; give it an energy first")
        ratio = np.average(beam["p"], weights=beam.w) * C / self.p0c
        if abs(ratio - 1) > _FAR_FROM_REFERENCE:
            warn(
                f"the beam has {ratio:.3g} times its reference particle's momentum; "
                "set another reference in the tracker, or give like= the tracker's name and reference_energy="
            )
        return self

    def columns(self, beam: Beam) -> list[Array]:
        """x, px/p0, y, py/p0, c times the delay behind the reference particle, and (E - E0)/(p0 c)."""
        p0 = self.p0c / C
        return [
            beam["x"],
            beam["px"] / p0,
            beam["y"],
            beam["py"] / p0,
            C * _delay(beam),
            (beam["E"] - self.energy) / self.p0c,
        ]


def _require_particle(beam: Beam, rest: float, charge: float) -> None:
    own = _Reference.of(beam)
    if abs(own.rest - rest) > _SAME_PARTICLE * rest or abs(own.charge - charge) > _SAME_PARTICLE * EV:
        raise ValueError(
            f"the beam's particle is {beam.particle}, and like= holds one of {rest / EV / 1e6:.6g} MeV "
            f"with the charge state {charge / EV:+.3g}"
        )


def _delay(beam: Beam) -> Array:
    return beam.coordinates["t"].measured(offset=beam.facts.reference_t or 0)


def _ocelot(beam: Beam, previous: Any) -> Any:
    import ocelot
    from ocelot.common.globals import m_e_GeV

    reference = replace(_Reference.of(beam), rest=m_e_GeV * 1e9 * EV, charge=-EV)
    if previous is not None:
        p0c = math.sqrt(max(0, previous.E**2 - m_e_GeV**2)) * 1e9 * EV
        reference = replace(reference, p0c=p0c, s=previous.s)
    made = ocelot.ParticleArray(len(beam))
    made.rparticles[:] = reference.checked(beam).columns(beam)
    made.q_array[:] = with_weights_in("C", beam).w
    made.E = reference.energy / (1e9 * EV) if previous is None else previous.E
    made.s = reference.s
    return made


def _cheetah(beam: Beam, previous: Any) -> Any:
    import cheetah
    import torch

    reference = _Reference.of(beam)
    kind: dict[str, Any] = {"dtype": torch.get_default_dtype()}
    if previous is not None:
        charges_and_survival(previous)
        kind = {"dtype": previous.particles.dtype, "device": previous.particles.device}
        species = previous.species.clone()
        rest, energy = species.mass_eV.item() * EV, previous.energy.item() * EV
        p0c = math.sqrt(max(0, energy**2 - rest**2))
        reference = _Reference(rest, species.num_elementary_charges.item() * EV, p0c, previous.s.item())
    elif beam.particle in cheetah.Species.known:
        species = cheetah.Species(beam.particle, **kind)
    elif reference.rest and reference.charge:
        state, mass = (torch.tensor(value / EV, **kind) for value in (reference.charge, reference.rest))
        species = cheetah.Species(beam.particle, num_elementary_charges=state, mass_eV=mass)
    else:
        raise ValueError(f"Cheetah tracks only charged particles, and this beam's is {beam.particle}")
    charges = with_weights_in("C", beam).w
    if charges.min() != charges.max():
        warn(UNEQUAL_CHARGES)
    values = {
        "particles": np.column_stack([*reference.checked(beam).columns(beam), np.ones(len(beam))]),
        "energy": reference.energy / EV,
        "particle_charges": math.copysign(1, reference.charge) * charges,
        "s": reference.s,
    }
    tensors = {name: torch.tensor(value, **kind) for name, value in values.items()}
    return cheetah.ParticleBeam(**tensors, species=species, **kind)


def _impactx(beam: Beam, container: Any) -> Any:
    ref = container.ref
    if container.coord_system.name != "s":
        raise ValueError("the particle container is in the middle of a space-charge step; fill it between steps")
    rest = ref.mass * C**2
    x, px, y, py, t, p = _Reference(rest, ref.charge, ref.beta_gamma * rest, ref.s).checked(beam).columns(beam)
    spin = {"s" + name[-1]: beam[name] for name in _SPIN} if set(_SPIN) <= beam.records.keys() else {}
    container.clear_particles()
    container.add_n_particles(x, y, t, px, py, -p, ref.qm_ratio_SI, w=with_weights_in("particles", beam).w, **spin)
    return container


def _xsuite(beam: Beam, previous: Any) -> Any:
    import xobjects
    import xtrack

    reference = _Reference.of(beam)
    kept: dict[str, Any] = {}
    if previous is not None:
        old = previous.copy(_context=xobjects.context_default)
        row = int(np.argmax(old.state > 0))
        if (old.mass_ratio[row], old.charge_ratio[row]) != (1, 1):
            raise ValueError("like= takes Particles of the reference species only")
        reference = _Reference(old.mass0 * EV, old.q0 * EV, old.p0c[row] * EV, old.s[row])
        kept = {"_context": previous._context, "at_turn": old.at_turn[row], "at_element": old.at_element[row]}
    x, px, y, py, delay, _ = reference.checked(beam).columns(beam)
    return xtrack.Particles(
        mass0=reference.rest / EV,
        q0=reference.charge / EV,
        p0c=reference.p0c / EV,
        s=reference.s,
        x=x,
        px=px,
        y=y,
        py=py,
        zeta=-reference.p0c / reference.energy * delay,
        delta=beam["p"] * C / reference.p0c - 1,
        weight=with_weights_in("particles", beam).w,
        **{name.replace("/", "_"): beam[name] for name in _SPIN if name in beam.records},
        **kept,
    )


def _wake_t(beam: Beam, previous: Any) -> Any:
    import wake_t

    seconds = beam.facts.reference_t or 0
    kept = {"name": beam.facts.name, "prop_distance": C * seconds}
    if previous is not None:
        _require_particle(beam, previous.m_species * C**2, previous.q_species)
        kept = {name: getattr(previous, name) for name in ("name", "prop_distance", "t_flight", "z_injection")}
    made = wake_t.ParticleBunch(
        with_weights_in("particles", beam).w,
        beam["x"],
        beam["y"],
        beam.coordinates["z"].measured(offset=C * seconds),
        *(beam[name] for name in ("ux", "uy", "uz")),
        tags=beam["id"] if "id" in beam.records else None,
        q_species=beam.facts.charge,
        m_species=beam.facts.mass,
        **kept,
    )
    if previous is not None:
        made.x_ref, made.theta_ref = previous.x_ref, previous.theta_ref
    return made


def _beamphysics(beam: Beam, previous: Any) -> Any:
    if previous is None:
        try:
            from beamphysics import ParticleGroup
        except ImportError:  # The library's earlier name.
            from pmd_beamphysics import ParticleGroup
    else:
        ParticleGroup = type(previous)
    data: dict[str, Any] = {name: beam[name] for name in "xyzt"}
    data |= {name: beam[name] * C / EV for name in ("px", "py", "pz")}
    data |= {name.replace("/", "_"): beam[name] for name in (*_SPIN, "id") if name in beam.records}
    data["status"] = np.ones(len(beam), int) if beam.status is None else np.where(beam.status == NOT_EMITTED, 0, 1)
    data["weight"] = with_weights_in("C", beam).w
    data["species"] = "anti-proton" if beam.particle == "antiproton" else beam.particle
    return ParticleGroup(data=data)


_AT_A_PLANE = ("x", "px", "y", "py", "t", "E")
_MAKERS = {
    "ocelot": Maker("SCREEN", _AT_A_PLANE, (), _ocelot),
    "cheetah": Maker("SCREEN", _AT_A_PLANE, (), _cheetah),
    "impactx": Maker("SCREEN", _AT_A_PLANE, _SPIN, _impactx),
    "xsuite": Maker("SCREEN", ("x", "px", "y", "py", "t", "p"), _SPIN, _xsuite),
    "wake_t": Maker("SNAPSHOT", ("x", "y", "z", "ux", "uy", "uz"), (), _wake_t),
    "beamphysics": Maker("ANY", ("x", "y", "z", "t", "px", "py", "pz"), _SPIN, _beamphysics),
}
_ALIASES = {
    "xtrack": "xsuite",
    "waket": "wake_t",
    "pmd_beamphysics": "beamphysics",
    "openpmd_beamphysics": "beamphysics",
}
_CLASSES = ("ParticleArray", "ImpactXParticleContainer", "Particles", "ParticleBunch", "ParticleGroup", "ParticleBeam")
