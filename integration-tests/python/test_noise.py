"""In elegant and in Genesis, a quiet split of a small sample behaves as a bunch that was generated quietly."""

import importlib
import re
import sys

import beamweight
import numpy as np
import pytest
from conftest import ROOT, close
from scipy.constants import c, e, m_e

sys.path.insert(0, str(ROOT / "examples" / "noise"))
bunches, fel_gain, microbunching = map(importlib.import_module, ("bunches", "fel_gain", "microbunching"))
BOTH = (bunches.IDEAL, bunches.QUIET)
SPREAD, GAIN, GAIN_LENGTH = range(3)


def published(tool, column):
    row = re.search(rf"^\| {tool} \|(.*)\|$", (ROOT / "docs" / "noise.md").read_text(), re.MULTILINE)
    return float(row[1].split("|")[column])


def test_space_charge_and_a_chicane_leave_the_slice_energy_spread_of_the_ideal_bunch(tmp_path):
    ideal, quiet, plain = (
        microbunching.slice_spread(microbunching.track(tool, microbunching.BUNCH, tmp_path / str(number)).end)
        for number, tool in enumerate((*BOTH, bunches.PLAIN))
    )

    assert quiet == close(ideal, 0.05)
    assert plain > 10 * ideal
    assert quiet == close(published(bunches.QUIET, SPREAD), 0.05)


def test_a_modulation_of_the_sample_has_the_gain_of_the_ideal_bunchs(tmp_path):
    ideal, quiet = (
        microbunching.gain(microbunching.track(tool, microbunching.SEEDED, tmp_path / str(number)))
        for number, tool in enumerate(BOTH)
    )

    assert ideal > 2
    assert quiet == close(ideal, 0.05)
    assert quiet == close(published(bunches.QUIET, GAIN), 0.05)


def test_an_fel_has_the_gain_length_of_the_ideal_bunch(tmp_path):
    ideal, quiet = (fel_gain.amplify(tool, tmp_path / str(number)) for number, tool in enumerate(BOTH))

    assert ideal.power[-1] > 100 * ideal.power[0]
    # Genesis' own draws scatter by 2%.
    assert quiet.gain_length() == close(ideal.gain_length(), 0.05)
    assert quiet.gain_length() == close(published(bunches.QUIET, GAIN_LENGTH), 0.05)


@pytest.mark.filterwarnings("ignore::beamweight.BeamweightWarning")
@pytest.mark.parametrize(("noise", "least", "most"), [("quiet", 0, 1e-3), ("shot", 0.6, 1.5)])
def test_python_takes_both_options(noise, least, most):
    x = np.random.default_rng(0).standard_normal((3000, 6)) * [1e-4, 1e-4, 1e-4, 0.01, 0.01, 0.1] + [0, 0, 0, 0, 0, 200]
    x[:, 3:] *= m_e * c

    y, _ = beamweight.reweight(
        x, np.ones(3000), count=50_000, particle="electron", charge=1e-10, smooth="100fs", noise=noise
    )

    window = np.exp(-((y[:, 2] / 7e-5) ** 2))
    waves = [window @ np.exp(1j * k * y[:, 2]) for k in np.linspace(6e5, 3e6, 80)]
    assert least < np.mean(np.abs(waves) ** 2) / (window @ window) * 1e-10 / e / len(y) < most
