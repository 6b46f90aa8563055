"""Tracks a beam with ImpactX through a chromatic plasma lens and a chicane with CSR. Usage: chicane.py IN.h5 OUT.h5"""

import os
import shutil
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from impactx import ImpactX, elements

BOOSTER_LENGTH_M = 1e-3
FOCAL_LENGTH_M = 0.05
LENS_LENGTH_M = 0.005
BEND_LENGTH_M = 0.1
BEND_ANGLE_RAD = 0.01
SLICES = 10


def chicane() -> list[Any]:
    def bend(sign: int) -> Any:
        return elements.ExactSbend(ds=BEND_LENGTH_M, phi=np.degrees(sign * BEND_ANGLE_RAD), nslice=SLICES)

    def edge(sign: int) -> Any:
        return elements.DipEdge(psi=sign * BEND_ANGLE_RAD, rc=sign * BEND_LENGTH_M / BEND_ANGLE_RAD, g=0, K2=0)

    arm, middle = elements.ExactDrift(ds=0.2), elements.ExactDrift(ds=0.1)
    return [bend(1), edge(1), arm, edge(-1), bend(-1), middle, bend(-1), edge(-1), arm, edge(1), bend(1)]


def booster(gain_mc2: float) -> list[Any]:
    """A uniform field that stands for a second plasma stage."""
    return [elements.ChrAcc(ds=BOOSTER_LENGTH_M, ez=gain_mc2 / BOOSTER_LENGTH_M, bz=1e-9)] if gain_mc2 else []


def track(source: Path, target: Path, gain_mc2: float = 0) -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        sim = ImpactX()
        sim.particle_shape = 2
        sim.space_charge = False
        sim.csr = True
        sim.csr_bins = 60
        sim.slice_step_diagnostics = False
        sim.init_grids()
        sim.lattice.extend(
            [
                elements.Source("openPMD", str(source)),
                *booster(gain_mc2),
                elements.ExactDrift(ds=FOCAL_LENGTH_M - LENS_LENGTH_M / 2),
                elements.ChrPlasmaLens(ds=LENS_LENGTH_M, k=1 / (FOCAL_LENGTH_M * LENS_LENGTH_M)),
                *chicane(),
                elements.BeamMonitor("end", backend="h5"),
            ]
        )
        sim.track_particles()
        sim.finalize()
        shutil.move("diags/openPMD/end.h5", target)


if __name__ == "__main__":
    track(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve())
