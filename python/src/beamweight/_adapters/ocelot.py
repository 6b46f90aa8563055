"""Ocelot's ParticleArray."""

import copy
import math
from typing import Any

import numpy as np

from .._beam import Array, Beam, Column, Facts, Rows
from .adapter import EV, C, Tracker

_GEV = 1e9 * EV

# The rows x, px/p0, y, py/p0, c times the delay behind the reference particle, and the energy less its own over p0 c.
_ROWS = ("x", "px", "y", "py", "t", "E")


class ParticleArray(Tracker):
    weight_unit = "C"

    def describe(self) -> Beam:
        from ocelot.common.globals import m_e_GeV

        beam = self.holder
        if not m_e_GeV < beam.E:
            raise ValueError(f"the ParticleArray's energy E is {beam.E} GeV, which is no more than an electron's mass")
        p0c = math.sqrt(beam.E**2 - m_e_GeV**2) * _GEV
        x, px, y, py, tau, p = beam.rparticles
        columns = (
            *(Column(x), Column(px, p0c / C), Column(y), Column(py, p0c / C)),
            *(Column(tau, 1 / C), Column(p, p0c, float(beam.E) * _GEV)),
        )
        rest = m_e_GeV * _GEV
        facts = Facts(mass=rest / C**2, charge=-EV, reference_betagamma=p0c / rest, reference_z=float(beam.s))
        return Beam(dict(zip(_ROWS, columns, strict=True)), self._sign() * np.asarray(beam.q_array), facts=facts)

    def restore(self, new: Beam, parent: Rows) -> tuple[Any, Array]:
        beam = copy.copy(self.holder)
        values = self.values(new)
        beam.rparticles = np.array([values[name] for name in _ROWS])
        beam.q_array = self._sign() * self.weights(new)
        # Ocelot records a lost particle by its index at the start, which a new particle takes from its parent.
        recorder = beam.lost_particle_recorder = copy.deepcopy(beam.lost_particle_recorder)
        in_step = len(recorder._current_particle) == self.holder.n
        recorder._current_particle = recorder._current_particle[parent] if in_step else parent.copy()
        return beam, beam.q_array

    def _sign(self) -> int:
        """Charges are usually positive, but Ocelot takes negative ones too."""
        return -1 if np.sum(self.holder.q_array) < 0 else 1
