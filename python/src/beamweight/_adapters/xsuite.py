"""Xsuite's Particles."""

from typing import Any

import numpy as np

from .._beam import ALIVE, LOST, Array, Beam, Column, Facts, Rows
from .adapter import EV, C, Tracker, the_one

# The state of the slots that a Particles object keeps free. They come last.
_UNUSED = -999_999_999


class Particles(Tracker):
    weight_unit = "particles"

    def describe(self) -> Beam:
        import xobjects

        particles = self.on_cpu = self.holder.copy(_context=xobjects.context_default)
        particles.unhide_lost_particles()
        used = int(np.max(np.flatnonzero(particles.state > _UNUSED), initial=-1)) + 1

        def column(name: str) -> Array:
            return np.array(getattr(particles, name)[:used])

        live = column("state") > 0
        p0c, beta0, mass_ratio, charge_ratio = (
            the_one(column(name)[live], name) for name in ("p0c", "beta0", "mass_ratio", "charge_ratio")
        )
        p0 = p0c * mass_ratio * EV / C
        coordinates = {
            "x": Column(column("x")),
            "px": Column(column("px"), p0),
            "y": Column(column("y")),
            "py": Column(column("py"), p0),
            "t": Column(column("zeta"), -1 / (beta0 * C)),
            "delta": Column(column("delta")),
        }
        records = {"id": Column(column("particle_id"))}
        records |= {f"spin/{axis}": Column(column(f"spin_{axis}")) for axis in "xyz"}
        facts = Facts(
            mass=float(particles.mass0) * mass_ratio * EV / C**2,
            charge=float(particles.q0) * charge_ratio * EV,
            reference_betagamma=p0c / float(particles.mass0),
            reference_z=float(column("s")[live][0]),
        )
        status = np.where(live, ALIVE, LOST).astype(np.uint8)
        return Beam(coordinates, column("weight"), facts=facts, records=records, status=status)

    def restore(self, new: Beam, parent: Rows) -> tuple[Any, Array]:
        particles = self.on_cpu.filter(parent)
        values = self.values(new)
        for ours, theirs in {"x": "x", "px": "px", "y": "y", "py": "py", "t": "zeta", "delta": "delta"}.items():
            getattr(particles, theirs)[:] = values[ours]
        particles.weight[:] = w = self.weights(new)
        cloned = new["id"] != particles.particle_id
        particles.parent_particle_id[cloned] = particles.particle_id[cloned]
        particles.particle_id[:] = new["id"]
        particles.move(_context=self.holder._context)
        # Clones would radiate and scatter alike. Clearing the seeds would not do: a line that does not seed its
        # particles itself, such as a LineSegmentMap with noise, never returns from a particle without one.
        if self.on_cpu._has_valid_rng_state():
            particles._init_random_number_generator()
        return particles, w
