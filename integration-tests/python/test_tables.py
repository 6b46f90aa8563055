"""Tables from pandas and NumPy, through files and pipes, and the examples on the format's page."""

import numpy as np
import pandas as pd
import pytest
from conftest import PLASMA, beamweight, close, statistics
from recipe import follow, shell


def test_the_examples(tmp_path):
    follow("docs/formats/tables.md", tmp_path)

    assert statistics(tmp_path / "beam.h5")["charge"] == close(2e-12)
    assert list(pd.read_csv(tmp_path / "right.csv")["x [mm]"]) == [0.12]


def test_numpy_reads_our_table(tmp_path, plasma):
    beamweight("reweight", PLASMA, tmp_path / "out.csv", "-n", 500)

    table = np.genfromtxt(tmp_path / "out.csv", delimiter=",", names=True)

    assert table["x_m"].std() == close(plasma["sigma_x"])
    assert table["weight_C"].sum() == close(plasma["charge"])


@pytest.mark.parametrize(("energy", "options"), [("E [MeV]", ""), ("delta", ""), ("dE/E", "--charge 1pC")])
def test_a_frame_from_pandas_is_conserved_through_a_pipe(tmp_path, energy, options):
    g = np.random.default_rng(0).standard_normal((4, 2000))
    columns = {"x_mm": g[0], "x' (mrad)": g[1] - g[0], energy: 0.9 + 0.01 * g[2]}
    source = pd.DataFrame(columns | {"nmacro": np.exp(g[3])})
    source.to_csv(tmp_path / "in.csv")

    shell(f"cat in.csv | beamweight reweight - - -n 400 {options} > out.csv", tmp_path)

    result = pd.read_csv(tmp_path / "out.csv")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in.csv", "out.csv"]
    assert len(result) == 400
    expected = np.cov(source[list(columns)].T, aweights=source.nmacro, bias=True)
    assert np.cov(result[list(columns)].T, bias=True) == close(expected, 1e-8)


@pytest.mark.parametrize(
    ("name", "start", "told"), [("out.txt", b"x [m]\t", "a table"), ("out.dat", b"\x89HDF", "openpmd")]
)
def test_a_name_that_selects_no_code_is_told_its_format(tmp_path, name, start, told):
    warnings = beamweight("reweight", PLASMA, tmp_path / name, "-n", 200)["warnings"]

    assert (tmp_path / name).read_bytes().startswith(start)
    assert f"{name} is written as {told}" in " ".join(warnings)
