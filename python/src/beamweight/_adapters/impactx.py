"""ImpactX's particle container. It belongs to a simulation, so it is refilled and not copied."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._beam import Array, Beam, Column, Facts, Rows
from .adapter import C, Tracker, the_one

_SPIN = {"spin/x": "spin_x", "spin/y": "spin_y", "spin/z": "spin_z"}

# AMReX clears this bit of the id of a particle that is about to be removed.
_VALID = np.uint64(1 << 63)


class ParticleContainer(Tracker):
    weight_unit = "particles"
    fate_of_test_particles = "are put back as they were, behind the new particles"

    def describe(self) -> Beam:
        ref = self.holder.ref
        if self.holder.coord_system.name != "s":
            raise ValueError("the particle container is in the middle of a space-charge step; reweight between steps")
        real = self._columns()
        # In a bunch without charge, every weight is 0 and no particle is a test particle.
        is_test = (real["weighting"] == 0) & real["weighting"].any()
        self.test_particles = {name: column[is_test] for name, column in real.items()}
        self.charge_over_mass = the_one(real["qm"][~is_test], "charge over mass")
        p0 = ref.beta_gamma * ref.mass * C
        coordinates = {
            "x": Column(real["position_x"]),
            "y": Column(real["position_y"]),
            "t": Column(real["position_t"], 1 / C),
            "px": Column(real["momentum_x"], p0),
            "py": Column(real["momentum_y"], p0),
            "E": Column(real["momentum_t"], -p0 * C, ref.gamma * ref.mass * C**2),
        }
        records = {ours: Column(real[theirs]) for ours, theirs in _SPIN.items() if theirs in real}
        facts = Facts(mass=ref.mass, charge=ref.charge, reference_betagamma=ref.beta_gamma, reference_z=ref.s)
        return Beam(coordinates, real["weighting"], facts=facts, records=records)

    def restore(self, new: Beam, parent: Rows) -> tuple[Any, Array]:
        values, w = self.values(new), self.weights(new)
        spin = {"s" + name[-1]: new[name] for name in _SPIN if name in new.records}
        self.holder.clear_particles()
        self.holder.add_n_particles(
            *(values[name] for name in ("x", "y", "t", "px", "py", "E")), self.charge_over_mass, w=w, **spin
        )
        self._put_back_test_particles()
        return self.holder, w

    def _put_back_test_particles(self) -> None:
        for charge_over_mass in np.unique(self.test_particles["qm"]):
            alike = self.test_particles["qm"] == charge_over_mass
            real = {name: column[alike] for name, column in self.test_particles.items()}
            spin = {"s" + name[-1]: real[name] for name in _SPIN.values() if name in real}
            self.holder.add_n_particles(
                *(real[f"{record}_{axis}"] for record in ("position", "momentum") for axis in "xyt"),
                float(charge_over_mass),
                w=real["weighting"],
                **spin,
            )

    def _columns(self) -> dict[str, NDArray[Any]]:
        """The particles of this process, in the order of `to_df()`."""
        container = self.holder
        if container.num_runtime_real_comps or container.num_runtime_int_comps:
            raise ValueError("the particle container has added components, which could not be put back")
        tiles = [
            tile.soa().to_numpy(copy=True)
            for level in range(container.finest_level + 1)
            for tile in container.Iterator(container, level=level)
        ]
        if not tiles:
            raise ValueError("the particle container is empty")
        valid = np.concatenate([tile.idcpu for tile in tiles]) & _VALID != 0
        return {name: np.concatenate([tile.real[name] for tile in tiles])[valid] for name in tiles[0].real}
