"""Makes plasma_beam.h5: an electron bunch after 1 cm of laser-plasma acceleration in Wake-T.

As in a particle-in-cell code, particles are loaded more evenly than the charge is spread, and their
weights carry the difference. Usage: make_plasma_beam.py [OUT.h5 [COUNT]]
"""

import shutil
import sys
import tempfile
from pathlib import Path

import numpy as np
from scipy.constants import elementary_charge
from wake_t import GaussianPulse, ParticleBunch, PlasmaStage

CHARGE_C = 30e-12
GAMMA = 200.0
SIZE_M = 1.5e-6
EMITTANCE_M = 1e-6
LENGTH_M = 1e-6
DENSITY_PER_M3 = 1e23


def injected_bunch(count: int) -> ParticleBunch:
    rng = np.random.default_rng(0)
    wider = 1.3
    x, y, ux, uy = wider * rng.standard_normal((4, count))
    z = rng.uniform(-3, 3, count)
    weight = np.exp(-0.5 * (z**2 + (x**2 + y**2 + ux**2 + uy**2) * (1 - wider**-2)))
    return ParticleBunch(
        w=weight * CHARGE_C / elementary_charge / weight.sum(),
        x=x * SIZE_M,
        y=y * SIZE_M,
        xi=z * LENGTH_M,
        px=ux * EMITTANCE_M / SIZE_M,
        py=uy * EMITTANCE_M / SIZE_M,
        pz=GAMMA * (1 + 1e-3 * rng.standard_normal(count)),
        name="electrons",
    )


def simulate(out: Path, count: int) -> None:
    laser = GaussianPulse(xi_c=55e-6, l_0=800e-9, w_0=50e-6, a_0=3, tau=25e-15, z_foc=0.0)
    stage = PlasmaStage(
        length=1e-2,
        density=DENSITY_PER_M3,
        wakefield_model="quasistatic_2d",
        n_out=1,
        laser=laser,
        laser_evolution=False,
        r_max=160e-6,
        xi_min=-15e-6,
        xi_max=85e-6,
        n_r=160,
        n_xi=200,
        dz_fields=1e-3,
        field_diags=[],
    )
    with tempfile.TemporaryDirectory() as folder:
        stage.track(injected_bunch(count), opmd_diag=True, diag_dir=folder, show_progress_bar=False)
        shutil.copyfile(max(Path(folder).rglob("*.h5")), out)


if __name__ == "__main__":
    simulate(
        Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).with_name("plasma_beam.h5"),
        int(sys.argv[2]) if len(sys.argv) > 2 else 30_000,
    )
