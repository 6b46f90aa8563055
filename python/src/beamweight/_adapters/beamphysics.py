"""The ParticleGroup of openPMD-beamphysics."""

from typing import Any

import numpy as np

from .._beam import ALIVE, LOST, NOT_EMITTED, Array, Beam, Column, Facts, Rows
from .._errors import warn
from .adapter import EV, Adapter, C

_RECORDS = {"id": "id", "spin_x": "spin/x", "spin_y": "spin/y", "spin_z": "spin/z", "charge_state": "chargeState"}

# Where the group's name for a particle is not Beamweight's.
_SPECIES = {"antiproton": "anti-proton"}

# Cathodes emit at a few eV. The readers of files have the same limit.
_CATHODE_EV = 1e3


def _zero_means_lost(group: Any, facts: Facts) -> bool:
    """Status 0 waits at a cathode in this library, and is lost in the groups that Cheetah makes."""
    waiting = np.flatnonzero(group.status == 0)
    if facts.mass is None or not len(waiting) or not np.any(group.status == 1):
        return False
    momentum = np.linalg.norm([group.data[name][waiting[0]] for name in ("px", "py", "pz")])
    return not np.hypot(momentum, group.mass) - group.mass <= _CATHODE_EV


class ParticleGroup(Adapter):
    def describe(self) -> Beam:
        group = self.holder
        data = group.data
        coordinates = {name: Column(data[name]) for name in "xyzt"}
        coordinates |= {name: Column(data[name], EV / C) for name in ("px", "py", "pz")}
        records = {ours: Column(data[theirs]) for theirs, ours in _RECORDS.items() if theirs in data}
        status = np.select([group.status == 1, group.status == 0], [ALIVE, NOT_EMITTED], LOST).astype(np.uint8)
        try:
            facts = Facts(group.species, mass=group.mass * EV / C**2, charge=group.species_charge)
        except ValueError:  # The library knows the mass of a few species only.
            facts = Facts(group.species)
        if _zero_means_lost(group, facts):
            warn("particles of status 0 are taken as lost, since they are too fast to wait at a cathode")
            status[status == NOT_EMITTED] = LOST
        return Beam(coordinates, group.weight, "C", facts, records, status)

    def restore(self, new: Beam, parent: Rows) -> tuple[Any, Array]:
        data = {key: value if key == "species" else value[parent] for key, value in self.holder.data.items()}
        data |= self.values(new)
        data |= {theirs: new[ours] for theirs, ours in _RECORDS.items() if theirs in data}
        data["weight"] = new.w
        if new.particle and (new.facts.mass, new.facts.charge) != (self.beam.facts.mass, self.beam.facts.charge):
            data["species"] = _SPECIES.get(new.particle, new.particle)
        return type(self.holder)(data=data), new.w
