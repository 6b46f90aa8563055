"""Amplifies a seed of 1 kW at 5 nm in Genesis. The slice energy spread is large enough to slow the gain."""

import shutil
from pathlib import Path
from typing import NamedTuple

import bunches
import h5py
import numpy as np
from bunches import PLAIN, QUIET, Array, Design

BUNCH = Design(
    charge=5e-10, momentum=2000, spread=2.5, length=3e-5, chirp=1e-3, curvature=2e-4, emittance=5e-7, beta=6, alpha=0.5
)

# What Beamweight prints for this bunch. The other tools' bunches get it too.
SLICEWIDTH = "0.01"


class Amplified(NamedTuple):
    """Along the undulator: the place in m, and the power in W as a geometric mean over the bunch's middle."""

    z: Array
    power: Array

    def gain_length(self) -> float:
        """In m, over the second half."""
        late = self.z >= self.z[-1] / 2
        return float(1 / np.polyfit(self.z[late], np.log(self.power[late]), 1)[0])


def amplify(tool: str, folder: Path) -> Amplified:
    folder.mkdir(parents=True)
    slicewidth = SLICEWIDTH
    if tool in (QUIET, PLAIN):
        deck = bunches.split(
            folder, BUNCH, "beam.h5", "--to", "genesis", *(["--noise", "quiet"] if tool == QUIET else [])
        )
        (slicewidth,) = (line.removeprefix("slicewidth=") for line in deck if line.startswith("slicewidth="))
    else:
        with h5py.File(folder / "beam.h5", "w") as file:
            file.update(zip(bunches.COLUMNS, bunches.made_by(tool, folder, BUNCH), strict=True))
            file["charge"] = [BUNCH.charge]
    shutil.copy(bunches.HERE / "fel.lat", folder)
    (folder / "fel.in").write_text((bunches.HERE / "fel.in").read_text().replace("SLICEWIDTH", slicewidth))
    bunches.run(folder, "genesis4", "fel.in")
    with h5py.File(folder / "fel.out.h5") as file:
        # Genesis draws its own particles for each slice, so a single slice's gain length scatters by several percent.
        current, s = file["Beam/current"][0], file["Global/s"][:]
        middle = abs(s - np.average(s, weights=current)) < BUNCH.length
        return Amplified(file["Lattice/zplot"][:], np.exp(np.log(file["Field/power"][:][:, middle]).mean(axis=1)))
