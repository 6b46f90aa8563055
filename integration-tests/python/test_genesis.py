"""Genesis 4 imports our distribution and finds the source's figures, and we find its figures in its dump."""

import h5py
import numpy as np
from conftest import close, statistics
from recipe import follow
from scipy.constants import c
from tracking import ELECTRON_EV, Figures, assert_pasted, correlation, deck_of, plasma_bunch, read

PAGE = "docs/recipes/genesis.md"


def own_figures(folder):
    """Genesis gives the moments of each slice, which add up to the bunch's in proportion to their currents."""
    with h5py.File(folder / "run.out.h5") as file:
        s, current = file["Global/s"][:], file["Beam/current"][0]
        slices = {name: data[0] for name, data in file["Beam"].items() if isinstance(data, h5py.Dataset)}

    def mean(values):
        return np.average(values, weights=current)

    def covariance(a, b):
        return np.cov(a, b, aweights=current, bias=True)

    gamma, size, emittance = slices["energy"], slices["xsize"], slices["emitx"]
    longitudinal = covariance(s, gamma) + np.diag([0, mean(slices["energyspread"] ** 2)])
    x_ux = mean(-slices["alphax"] * emittance)
    within = [[mean(size**2), x_ux], [x_ux, mean((1 + slices["alphax"] ** 2) * (emittance / size) ** 2)]]
    return Figures(
        charge=current.sum() * (s[1] - s[0]) / c,
        energy=(mean(gamma) - 1) * ELECTRON_EV,
        spread=np.sqrt(longitudinal[1, 1]) * ELECTRON_EV,
        emittance=np.sqrt(np.linalg.det(within + covariance(slices["xposition"], slices["pxposition"]))),
        length=np.sqrt(longitudinal[0, 0]) / c,
        chirp=correlation(longitudinal),
    )


def test_the_recipe(tmp_path):
    source = plasma_bunch(tmp_path)

    printed = follow(PAGE, tmp_path)

    assert "HDF5-DIAG" not in printed
    with h5py.File(tmp_path / "beam.h5") as file:
        assert "beamweightMethod" in file.attrs
    own = own_figures(tmp_path)
    # Genesis draws 128 beamlets for each slice, which leaves errors of about 1%.
    assert own == source.screen().approx(0.03, charge=0.01, energy=5e-4)
    # It gives emittances only at the start, so the dump is drifted back there.
    dump = read(tmp_path / "end.par.h5")
    assert own == dump.at(dump.r[2] - 0.002).screen().approx(2e-3, charge=1e-9, energy=1e-9)
    assert statistics(tmp_path / "end.sdds")["charge"] == close(own.charge)
    assert_pasted(PAGE, deck_of("reweight", tmp_path / "plasma.h5", tmp_path / "beam.h5", "-n", 500, "--to", "genesis"))
