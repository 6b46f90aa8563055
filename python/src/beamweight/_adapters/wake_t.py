"""Wake-T's ParticleBunch."""

from dataclasses import replace
from typing import Any

import numpy as np

from .._beam import Array, Beam, Column, Facts, Rows
from .adapter import C, Tracker

# Its z is xi, which moves with the speed of light, and its momenta are in units of mc.
_NAMES = {"x": "x", "y": "y", "z": "xi", "ux": "px", "uy": "py", "uz": "pz"}


class ParticleBunch(Tracker):
    weight_unit = "particles"

    def describe(self) -> Beam:
        bunch = self.holder
        coordinates = {ours: Column(np.asarray(getattr(bunch, theirs))) for ours, theirs in _NAMES.items()}
        records = {} if bunch.tags is None else {"id": Column(np.asarray(bunch.tags))}
        facts = Facts(bunch.name, mass=float(bunch.m_species), charge=float(bunch.q_species))
        return Beam(coordinates, np.asarray(bunch.w), facts=facts, records=records)

    def placed(self) -> Beam:
        """As in Wake-T's own files, z is xi plus the distance that light has travelled."""
        metres = float(self.holder.prop_distance)
        if not metres:
            return self.beam
        coordinates = self.beam.coordinates | {"z": replace(self.beam.coordinates["z"], offset=metres)}
        return replace(self.beam, coordinates=coordinates, facts=replace(self.beam.facts, reference_t=metres / C))

    def restore(self, new: Beam, parent: Rows) -> tuple[Any, Array]:
        old = self.holder
        # A copy would keep the work arrays of the old length.
        bunch = type(old)(
            w=self.weights(new),
            **{_NAMES[name]: values for name, values in self.values(new).items()},
            tags=None if old.tags is None else new["id"],
            prop_distance=old.prop_distance,
            t_flight=old.t_flight,
            z_injection=old.z_injection,
            name=old.name,
            q_species=old.q_species,
            m_species=old.m_species,
        )
        bunch.x_ref, bunch.theta_ref = old.x_ref, old.theta_ref
        return bunch, bunch.w
