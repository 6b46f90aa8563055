"""The Python calls on arrays, files and ParticleGroups."""

import gzip
import pickle
import pydoc
import re
import shutil
import warnings

import beamweight
import h5py
import numpy as np
import pandas as pd
import pytest
from beamphysics import ParticleGroup
from conftest import PLASMA, ROOT, close, statistics
from conftest import beamweight as command
from recipe import shell
from scipy.constants import c, e, m_e

FILES = ROOT / "integration-tests/release/1.0.1/recorded/files"
MEV = 1e6 * e

pytestmark = pytest.mark.filterwarnings("ignore::beamweight.BeamweightWarning")


@pytest.fixture
def electrons():
    """Rows of x, y, z, px, py and pz in SI units, at about 100 MeV, and their weights."""
    rng = np.random.default_rng(0)
    x = rng.standard_normal((5000, 6)) * [1e-4, 2e-4, 1e-5, 0.1, 0.1, 4] + [0, 0, 0, 0, 0, 200]
    x[:, 3:] *= m_e * c
    return x, rng.uniform(0.5, 1.5, 5000)


def gamma_of(x):
    return np.sqrt(1 + np.sum((x[:, 3:6] / (m_e * c)) ** 2, axis=1))


def assert_same_moments(x, w, y, v):
    sigma = np.sqrt(np.diag(np.cov(x.T, aweights=w, bias=True)))
    np.testing.assert_allclose((np.average(y, 0, v) - np.average(x, 0, w)) / sigma, 0, atol=1e-7)
    change = np.cov(y.T, aweights=v, bias=True) - np.cov(x.T, aweights=w, bias=True)
    np.testing.assert_allclose(change / np.outer(sigma, sigma), 0, atol=1e-7)


def test_the_version_is_mavens():
    assert beamweight.__version__ == command("inspect", PLASMA)["version"]


def test_every_option_of_the_command_is_a_keyword():
    flags = set(re.findall(r"^ +(?:-\w, )?--([a-z-]+)", shell("beamweight reweight --help", ROOT), re.MULTILINE))
    names = {flag.removeprefix("no-").replace("-", "_") for flag in flags} - {"json", "quiet", "debug", "help"}

    assert len(names) > 20
    assert names <= {name.rstrip("_") for name in beamweight.Options.__annotations__} | {"columns"}


def test_the_help_explains_every_keyword():
    shown = pydoc.render_doc(beamweight.reweight, renderer=pydoc.plaintext)

    for name in beamweight.Options.__annotations__:
        assert f"{name}=None" in shown
        assert re.search(rf"^ +{name}: \w", shown, re.MULTILINE), name
    assert "charge: The charge of the bunch, after any cuts. A plain number is in C." in shown


def test_an_error_carries_its_keyword_and_leaves_a_file_name_alone(electrons, tmp_path):
    with pytest.raises(beamweight.BeamweightError, match=r"^reference_energy= must be") as raised:
        beamweight.inspect(*electrons, reference_energy="5m")
    assert raised.value.option == "reference_energy"

    with pytest.raises(beamweight.BeamweightError, match=r"\(frequency='352.2MHz'\)") as raised:
        beamweight.convert(PLASMA, tmp_path / "out.dst")
    assert raised.value.option == "frequency"

    with pytest.raises(beamweight.BeamweightError, match="run --charge 1pC") as raised:
        beamweight.inspect(tmp_path / "run --charge 1pC.h5")
    assert raised.value.option is None


def test_arrays_keep_their_moments_and_are_not_changed(electrons):
    x, w = electrons
    before = x.copy(), w.copy()

    with warnings.catch_warnings():
        warnings.simplefilter("error")
        y, v = beamweight.reweight(x, w=w, count="20%", weights="sqrt")

    assert y.shape == (1000, 6) and v.sum() == close(w.sum())
    assert_same_moments(x, w, y, v)
    assert np.array_equal(x, before[0]) and np.array_equal(w, before[1])


def test_the_layout_of_an_array_in_memory_does_not_matter(electrons):
    x, w = electrons
    expected = beamweight.reweight(x, w, count=100)

    for same in (np.asfortranarray(x), x.astype(">f8"), np.repeat(x, 2, axis=0)[::2], x.tolist()):
        assert np.array_equal(beamweight.reweight(same, w, count=np.int64(100))[0], expected[0])
    assert np.array_equal(beamweight.reweight((x, w), count=1e2)[0], expected[0])


def test_parents_are_rows_of_the_given_array_even_after_cuts(electrons):
    x, w = electrons
    kept = (x[:, 0] > 0) & (gamma_of(x) > 200)

    done = beamweight.reweight(
        x,
        w,
        particle="electron",
        where=["x > 0", "gamma > 200"],
        count=300,
        jitter="none",
        exact_moments=False,
        full_output=True,
    )

    assert np.array_equal(done.beam, x[done.parent]) and kept[done.parent].all()
    assert done.w.sum() == close(w[kept].sum())
    assert [cut["kept_count"] for cut in done.summary["cuts"]] == [np.sum(x[:, 0] > 0), kept.sum()]
    assert done.summary["after"]["live_count"] == 300


def test_numbers_are_in_si_units(electrons):
    done = beamweight.reweight(
        *electrons, count=100, particle="electron", charge=np.float32(2**-33), frequency=352.2e6, full_output=True
    )
    read = beamweight.read(*electrons, particle="electron", frequency=352.2e6, reference_energy=100 * MEV)

    assert done.w.sum() == close(2**-33) == done.summary["after"]["charge"]
    assert read.facts.frequency == 352.2e6
    assert read.facts.reference_betagamma == close(np.sqrt((1 + 100 * MEV / (m_e * c**2)) ** 2 - 1), 1e-8)


def test_columns_of_the_vocabulary_in_named_units_and_extra_ones():
    rng = np.random.default_rng(1)
    x = np.column_stack([rng.standard_normal((4000, 3)), rng.uniform(90, 110, 4000), np.arange(4000), rng.random(4000)])
    columns = ["x [mm]", "xp [mrad]", "t [ps]", "Ekin [MeV]", "id", "spin"]
    kept = (x[:, 3] > 100) & (x[:, 5] < 0.5)

    done = beamweight.reweight(
        x, columns=columns, particle="proton", where="Ekin > 100MeV and spin < 0.5", count=400, full_output=True
    )

    assert_same_moments(x[kept, :4], None, done.beam[:, :4], done.w)
    assert np.array_equal(done.beam[:, 4:], x[done.parent, 4:])


def test_a_dict_and_a_structured_array_name_their_own_columns(electrons):
    x, w = electrons
    tags = np.array([f"n{i}" for i in range(len(x))])
    table = {"x": x[:, 0], "px": x[:, 3], "w": w, "tag": tags, "big": 2**60 + np.arange(len(x))}

    done = beamweight.reweight(table, count=200, full_output=True)
    rows, v = beamweight.reweight(np.rec.fromarrays(list(table.values()), names=list(table)), count=200)

    assert_same_moments(x[:, [0, 3]], w, np.column_stack([done.beam["x"], done.beam["px"]]), done.beam["w"])
    assert np.array_equal(done.beam["tag"], tags[done.parent])
    assert np.array_equal(done.beam["big"] - 2**60, done.parent)
    assert all(np.array_equal(rows[name], done.beam[name]) for name in table) and np.array_equal(v, done.w)


def test_a_column_that_follows_from_the_others_stays_true(electrons):
    x, w = electrons
    x = np.column_stack([x, gamma_of(x), np.hypot(x[:, 0], x[:, 1])])
    columns = "x, y, z, px, py, pz, gamma, rho"

    y, _ = beamweight.reweight(x, w, columns=columns, particle="electron", count=1000)
    with pytest.warns(beamweight.BeamweightWarning, match="gamma keeps its parent's.*particle='electron'") as caught:
        beamweight.reweight(x, w, columns=columns, count=1000)

    assert y[:, 6] == close(gamma_of(y), 1e-8) and y[:, 7] == close(np.hypot(y[:, 0], y[:, 1]))
    assert {warning.filename for warning in caught} == {__file__}


@pytest.mark.parametrize("name", ["tau", "pz_MeV_c", "status"])
def test_a_column_that_may_mean_more_is_not_taken_for_an_extra_in_silence(electrons, name):
    with pytest.warns(beamweight.BeamweightWarning, match=f"{name} only follows"):
        beamweight.reweight(electrons[0][:, :3], columns=["x", "y", name], count=100)


@pytest.mark.parametrize("label", ["y_mm", "y (mm)", "y/mm"])
def test_a_unit_is_written_as_in_a_table(electrons, label):
    x = electrons[0]

    with warnings.catch_warnings():
        warnings.simplefilter("error")
        found = beamweight.inspect({"x": x[:, 0], label: 1e3 * x[:, 1], "y_start": x[:, 2]})

    assert found["sigma_y"] == close(x[:, 1].std())


def test_a_frames_labels_name_its_columns(electrons):
    x, w = electrons
    frame = pd.DataFrame(x[:, [0, 3, 1, 4, 2, 5]], columns=["x", "px", "y", "py", "z", "pz"])

    with pytest.warns(beamweight.BeamweightWarning, match="taken as x, y, z, px, py, pz"):
        y, v = beamweight.reweight(frame.rename(columns={"z": "zeta"}), w, count=500)

    assert_same_moments(frame.to_numpy(), w, y, v)
    assert beamweight.inspect(frame)["sigma_y"] == close(x[:, 1].std())
    assert beamweight.inspect(frame.assign(w=w))["mean_y"] == close(np.average(x[:, 1], weights=w))


def test_turning_and_recentring_reach_the_returned_array(electrons):
    x, w = electrons
    along_x = x[:, [2, 0, 1, 5, 3, 4]] + [0.5, 0, 0, 0, 0, 0]

    y, v = beamweight.reweight(along_x, w, axis="x", recentre=["z"], count=500)

    assert_same_moments(x - [0, 0, np.average(x[:, 2], weights=w), 0, 0, 0], w, y, v)


@pytest.mark.parametrize(
    ("change", "error", "words"),
    [
        ({"count": 0}, beamweight.BeamweightError, "^the count must be at least 1"),
        ({"cuont": 3}, TypeError, "cuont; did you mean count"),
        ({"weights": np.ones(5000)}, TypeError, "as w="),
        ({"where": np.ones(5000, bool)}, TypeError, "where= takes cuts as text"),
        ({"where": "Ekin > 1MeV"}, beamweight.BeamweightError, "particle='electron'"),
        ({"where": "x > 1m"}, beamweight.BeamweightError, "leaves no particle"),
        ({"seed": 0.5}, beamweight.BeamweightError, "seed="),
        ({"reference_energy": 100e6}, ValueError, "reference_energy=.* in J"),
        ({"from_": "csv"}, TypeError, "only to a file"),
        ({"w": np.resize([1.0, -1.0], 5000)}, beamweight.BeamweightError, "mixed signs"),
        ({"w": np.ma.masked_greater(np.arange(5000), 9)}, ValueError, "w has masked values"),
        ({"w": None, "columns": "x,y,z,px,py,q"}, ValueError, "if the column q holds the weights"),
        ({"w": None, "columns": "x,y,z,px,py,weight_pC"}, ValueError, "if the column weight_pC holds"),
        ({"w": None, "columns": "x,y,z,px,py,n_macro"}, ValueError, "if the column n_macro holds"),
        ({"exact_moments": "False"}, TypeError, "exact_moments= takes True or False"),
        ({"weights": np.sqrt}, TypeError, "weights= takes no Python function"),
        ({"report": "-"}, ValueError, "report cannot be -"),
        ({"columns": "x [MeV],y,z,px,py,pz"}, beamweight.BeamweightError, "'MeV' is not a unit of x"),
        ({"columns": "x,y,t,time,py,pz"}, ValueError, "t twice"),
        ({"columns": "a,b,c,d,f,g"}, ValueError, "no coordinate"),
    ],
)
def test_an_error_names_the_argument(electrons, change, error, words):
    with pytest.raises(error, match=words) as raised:
        beamweight.reweight(electrons[0], **{"w": electrons[1], **change})

    assert not re.search(r"\.h5|--\w", str(raised.value))


def test_a_value_that_is_not_finite_is_named(electrons):
    x, w = electrons
    x[17, 4] = np.nan

    with pytest.raises(beamweight.BeamweightError, match=r"py.*17|17.*py"):
        beamweight.reweight(x, w)


def test_read_gives_what_the_file_holds():
    beam = beamweight.read(PLASMA)

    with h5py.File(PLASMA) as file:
        stored = file["data/1/particles/electrons"]
        u = np.array([stored[f"momentum/{axis}"] for axis in "xyz"]) / (m_e * c)
        assert np.array_equal(beam["x"], stored["position/x"])
        assert beam["z [um]"] == close((stored["position/z"][()] + stored["positionOffset/z"].attrs["value"]) * 1e6)
        assert beam.w == close(stored["weighting"][()] * e)
    assert beam.array("gamma", "xp") == close(np.column_stack([np.sqrt(1 + np.sum(u**2, 0)), u[0] / u[2]]), 1e-7)
    assert (len(beam), beam.particle, beam.weight_unit) == (30_000, "electron", "C")
    with pytest.raises(KeyError, match="x, y, z"):
        beam["nonsense"]


def test_read_leaves_out_lost_particles_unless_asked():
    group = ParticleGroup(str(FILES / "beamphysics.h5"))

    live, everything = (beamweight.read(FILES / "beamphysics.h5", keep_lost=keep) for keep in (False, True))

    assert group.n_dead > 0 and np.array_equal(everything.lost, group.status != 1)
    assert live["px [eV/c]"] == close(group.px[group.status == 1])


def test_a_beam_goes_from_a_file_through_numpy_to_a_file(tmp_path, plasma):
    beam = pickle.loads(pickle.dumps(beamweight.read(PLASMA)))
    beam["x"] += 1e-3
    beam["colour"] = np.sign(beam["y"])

    thin = beamweight.reweight(beam, count=2000)
    summary = beamweight.convert(thin, tmp_path / "thin.csv")

    found = statistics(tmp_path / "thin.csv")
    assert (summary["format"], found["live_count"]) == ("csv", 2000)
    assert found["mean_x"] == close(plasma["mean_x"] + 1e-3)
    for key in ("charge", "mean_z", "sigma_z", "norm_emit_y"):
        assert found[key] == close(plasma[key], 1e-6)
    assert set(beamweight.read(tmp_path / "thin.csv")["colour"]) == {-1, 1}


def test_inspect_gives_the_commands_figures_for_files_and_arrays(electrons, plasma):
    x, w = electrons

    of_arrays = beamweight.inspect(x, w, particle="electron", charge=1e-9)

    assert beamweight.inspect(PLASMA)["beams"][0]["statistics"] == plasma
    assert of_arrays["sigma_y"] == close(np.sqrt(np.cov(x[:, 1], aweights=w, bias=True)))
    assert of_arrays["charge"] == close(1e-9)


def test_compare_takes_files_arrays_and_objects(electrons, tmp_path, plasma):
    x, w = electrons

    arrays = beamweight.compare((x, w), (x * [1.5, 1, 1, 1, 1, 1], w), report=tmp_path / "page.html")
    mixed = beamweight.compare(PLASMA, beamweight.reweight(beamweight.read(PLASMA), count=1000))

    assert arrays["b"]["sigma_x"] == close(1.5 * arrays["a"]["sigma_x"])
    assert arrays["significance"]["sigma_x"] > 10 and abs(arrays["significance"]["sigma_y"]) < 1e-6
    assert "<html" in (tmp_path / "page.html").read_text()
    assert (mixed["b"]["live_count"], mixed["b"]["sigma_x"]) == (1000, close(plasma["sigma_x"]))


def test_lists_pick_several_species(tmp_path):
    with h5py.File(shutil.copy(PLASMA, tmp_path / "three.h5"), "r+") as file:
        for name in ("second", "third"):
            file["data/1/particles"].copy("electrons", name)

    summary = beamweight.inspect(tmp_path / "three.h5", species=["electrons", "third"], iteration=[1])

    assert [beam["name"] for beam in summary["beams"]] == ["electrons", "third"]
    with pytest.raises(KeyError, match="there are 2 beams"):
        summary["charge"]
    with pytest.raises(beamweight.BeamweightError, match="holds 3 beams"):
        beamweight.read(tmp_path / "three.h5")


@pytest.mark.parametrize(
    ("source", "name", "to", "expected", "written"),
    [
        ("native.h5", "beam.h5", "csv", "beam_reweighted.csv", "csv"),
        ("native.h5", "beam.h5", "sdds", "beam_reweighted.sdds", "elegant"),
        ("native.h5", "beam.h5", "bmad", "beam_reweighted.h5", "bmad"),
        ("native.h5", "beam.h5", "bmad-text", "beam_reweighted.txt", "bmad-text"),
        ("elegant.sdds", "beam.sdds", "genesis", "beam_reweighted.h5", "genesis"),
        ("elegant.sdds", "beam.out", None, "beam_reweighted.out", "elegant"),
        ("elegant.sdds", "beam.sdds.gz", None, "beam_reweighted.sdds.gz", "elegant"),
    ],
)
def test_the_default_name_fits_the_format(tmp_path, monkeypatch, source, name, to, expected, written):
    content = (FILES / source).read_bytes()
    (tmp_path / name).write_bytes(gzip.compress(content) if name.endswith(".gz") else content)
    monkeypatch.chdir(tmp_path)

    done = beamweight.reweight(name, count=20, to=to, full_output=True)

    assert str(done.beam) == expected and done.summary["format"] == written
    assert beamweight.inspect(tmp_path / expected)["live_count"] == 20


def test_columns_and_from_describe_a_table_without_a_header(tmp_path, electrons):
    np.savetxt(tmp_path / "ä b.txt", electrons[0][:, :2])

    beam = beamweight.read(tmp_path / "ä b.txt", from_="csv", columns=["x [mm]", "y [mm]"])

    assert beam["y"] == close(electrons[0][:, 1] * 1e-3)


def test_a_group_keeps_its_records_and_gets_unique_ids(electrons):
    x, w = electrons
    data = dict(zip(["x", "y", "z", "px", "py", "pz"], (x * [1, 1, 1, c / e, c / e, c / e]).T, strict=True))
    data |= {"t": 0, "status": 1, "weight": w * 1e-15, "species": "electron", "id": np.arange(5000), "spin_x": w}
    group = ParticleGroup(data=data)

    done = beamweight.reweight(group, count=8000, where="gamma > 190", full_output=True)

    new, kept = done.beam, group[group.gamma > 190]
    assert len(set(new.id)) == 8000 and np.array_equal(new.spin_x, w[done.parent])
    for key in ("charge", "sigma_z", "mean_pz"):
        assert new[key] == close(kept[key], 1e-7)
    assert beamweight.inspect(new)["norm_emit_x"] == close(kept.norm_emit_x, 1e-3)


def test_a_group_takes_a_stated_particle_and_charge():
    with pytest.warns(beamweight.BeamweightWarning, match="replaces"):
        new = beamweight.reweight(
            ParticleGroup(str(FILES / "beamphysics.h5")), count=20, particle="positron", charge=5e-12
        )

    assert (new.species, new.charge) == ("positron", close(5e-12))
