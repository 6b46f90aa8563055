"""Cheetah's ParticleBeam."""

import math
from typing import Any, NoReturn

import numpy as np

from .._beam import ALIVE, LOST, Array, Beam, Column, Facts, Rows
from .._errors import warn
from .adapter import EV, C, Tracker

# The columns x, px/p0, y, py/p0, c times the delay behind the reference particle, and (E - E0)/(p0 c).
_COLUMNS = ("x", "px", "y", "py", "t", "E")

UNEQUAL_CHARGES = "Cheetah leaves the charges out of its means, sizes and emittances, so these need equal weights"


class ParticleBeam(Tracker):
    """A row's weight is its charge times its survival probability. One that cannot have survived is lost."""

    def describe(self) -> Beam:
        beam = self.holder
        charges, survival = charges_and_survival(beam)
        self.sign = -1 if charges.sum() < 0 else 1
        self.weight_unit = "C" if charges.any() else "relative"
        whole = self.sign * charges if charges.any() else np.ones(len(charges))
        energy, rest = beam.energy.item() * EV, beam.species.mass_eV.item() * EV
        if not rest < energy:
            raise ValueError(
                f"the ParticleBeam's energy is {energy / EV:g} eV, which is no more than the rest energy; "
                "Cheetah takes it for the total energy"
            )
        p0c = math.sqrt(energy**2 - rest**2)
        x, px, y, py, tau, p = _array(beam.particles).reshape(-1, 7).T[:6]
        columns = (
            *(Column(x), Column(px, p0c / C), Column(y), Column(py, p0c / C)),
            *(Column(tau, 1 / C), Column(p, p0c, energy)),
        )
        facts = Facts(
            mass=rest / C**2,
            charge=beam.species.num_elementary_charges.item() * EV,
            reference_betagamma=p0c / rest,
            reference_z=beam.s.item(),
        )
        lost = survival == 0
        return Beam(
            dict(zip(_COLUMNS, columns, strict=True)),
            np.where(lost, whole, whole * survival),
            facts=facts,
            status=np.where(lost, LOST, ALIVE).astype(np.uint8),
        )

    def restore(self, new: Beam, parent: Rows) -> tuple[Any, Array]:
        old = self.holder
        values = self.values(new)
        rows = np.column_stack([*(values[name] for name in _COLUMNS), np.ones(len(new))])
        charges = self.sign * self.weights(new)
        live = new.w[~new.lost]
        # Without charges, only the survival probabilities can hold unequal weights.
        survival = np.where(new.lost, 0, 1 if charges.any() else new.w / live.max())
        if charges.any() and live.min() != live.max():
            warn(UNEQUAL_CHARGES)
        if any(tensor.requires_grad for tensor in (old.particles, old.particle_charges, old.survival_probabilities)):
            warn("gradients do not pass through a reweighting, so nothing before it can be optimised for what follows")
        tensor = old.particles.new_tensor
        beam = type(old)(
            particles=tensor(rows).reshape(*old.particles.shape[:-2], -1, 7),
            energy=old.energy.clone(),
            particle_charges=tensor(charges),
            survival_probabilities=tensor(survival),
            s=old.s.clone(),
            species=old.species.clone(),
        )
        return beam, charges * survival


class ParameterBeam(ParticleBeam):
    def describe(self) -> NoReturn:
        raise TypeError("a ParameterBeam has no particles; track a ParticleBeam")


def charges_and_survival(beam: Any) -> tuple[Array, Array]:
    """One value of each for every row. Refuses a vectorised beam, whose members would need different particles."""
    vectors = {
        "particles": beam.particles.shape[:-2],
        "particle_charges": beam.particle_charges.shape[:-1],
        "survival_probabilities": beam.survival_probabilities.shape[:-1],
        "energy": beam.energy.shape,
        "s": beam.s.shape,
    }
    for name, shape in vectors.items():
        if math.prod(shape) != 1:
            raise ValueError(
                f"the ParticleBeam is vectorised: its {name} has the vector shape {tuple(shape)}; "
                "take one beam at a time, as in beam[0], or reweight before the vectorised element"
            )
    rows = beam.particles.shape[-2]
    charges, survival = (
        np.broadcast_to(_array(tensor).ravel(), rows) for tensor in (beam.particle_charges, beam.survival_probabilities)
    )
    return charges, survival


def _array(tensor: Any) -> Array:
    return np.array(tensor.detach().cpu().numpy(), np.float64)
