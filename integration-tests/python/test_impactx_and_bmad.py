"""The recipes for ImpactX and Bmad, run in those codes. Each also loads the other's polarised protons."""

import shutil

import h5py
import numpy as np
import pytest
from agreement import Report, assert_agree, deck_for
from conftest import PLASMA, beamweight, close
from recipe import follow, shell
from scipy.constants import c, e
from tracking import ELECTRON_EV, PROTON_EV, assert_pasted, read

IMPACTX, BMAD = "docs/recipes/impactx.md", "docs/recipes/bmad.md"


def monitor(path):
    """The statistics that ImpactX stores with a beam."""
    with h5py.File(path) as file:
        (iteration,) = file["data"].values()
        return dict(iteration["particles/beam"].attrs)


def impactx_report(path):
    found = monitor(path)
    rest, beta_gamma = found["mass_ref"] * c**2 / e, found["beta_gamma_ref"]
    return Report(
        abs(found["charge_C"]),
        (found["gamma_ref"] - beta_gamma * found["mean_pt"] - 1) * rest,
        (found["mean_x"], found["mean_y"], (found["t_ref"] + found["mean_t"]) / c),
        found["emittance_x"] * beta_gamma,
        found["alpha_t"] / found["beta_t"] * beta_gamma * rest * c,
    )


def impactx_spin(path):
    return [monitor(path)[f"mean_s{axis}"] for axis in "xyz"]


def bmad_report(path, rest):
    """From Tao's bunch_params. Its z is -beta c t, and its momenta are over p0c."""
    cells = (line.split(";") for line in path.read_text().splitlines())
    found = {name: float(value) for name, kind, _, value in cells if kind == "REAL"}
    p0c = found["centroid_p0c"]
    momentum = p0c * (1 + found["centroid_vec_6"])
    energy = np.hypot(momentum, rest)
    return Report(
        found["charge_live"],
        energy - rest,
        (found["centroid_vec_1"], found["centroid_vec_3"], found["centroid_t"]),
        np.sqrt(found["sigma_11"] * found["sigma_22"] - found["sigma_12"] ** 2) * p0c / rest,
        -found["sigma_56"] / found["sigma_55"] * p0c * c * (momentum / energy) ** 2,
    )


def bmad_bunches(path):
    """The live count, the mean arrival time and the polarisation of each bunch in a file that Bmad wrote."""
    bunches = []
    with h5py.File(path) as file:
        for iteration in file["data"].values():
            (bunch,) = iteration["particles"].values()

            def column(name, bunch=bunch):
                node = bunch[name]
                return (
                    node[()]
                    if isinstance(node, h5py.Dataset)
                    else np.repeat(node.attrs["value"], node.attrs["shape"][0])
                )

            live = column("particleStatus") == 1
            time = (column("time") + column("timeOffset"))[live]
            bunches.append((live.sum(), time.mean(), [column(f"spin/{axis}")[live].mean() for axis in "xyz"]))
    return bunches


def followed(page, folder):
    shutil.copy(PLASMA, folder / "source.h5")
    follow(page, folder)
    return folder


@pytest.fixture(scope="module")
def impactx(tmp_path_factory):
    return followed(IMPACTX, tmp_path_factory.mktemp("impactx"))


@pytest.fixture(scope="module")
def bmad(tmp_path_factory):
    return followed(BMAD, tmp_path_factory.mktemp("bmad"))


def load_in_impactx(recipe, folder, *words):
    """Converts a beam, and runs the page's script on it with the printed lines in place of its own."""
    lines = deck_for("ImpactX", beamweight("convert", words[0], folder / "beam.h5", *words[1:])["deck"])
    script = (recipe / "load.py").read_text()
    assert lines[0] in script
    (folder / "load.py").write_text(script.replace(lines[0], "\n".join(lines)))
    shell("python load.py", folder)
    return folder / "diags/openPMD/start.h5"


def load_in_bmad(recipe, folder, *words):
    """Converts a beam, and runs the page's lattice on it with the printed lines. Tao must have no complaint."""
    lines = deck_for("Bmad", beamweight("convert", words[0], folder / "beam.h5", *words[1:])["deck"])
    for name in ("line.bmad", "tao.init"):
        shutil.copy(recipe / name, folder)
    (folder / "beam.bmad").write_text("\n".join([*lines, ""]))
    (folder / "run.tao").write_text("write beam -at beginning start.h5\n" + (recipe / "run.tao").read_text())
    printed = shell("tao -noplot -startup run.tao", folder)
    assert "WARNING" not in printed and "ERROR" not in printed, printed
    return lines


def test_both_load_a_plasma_beam_at_a_plane(impactx, bmad, tmp_path):
    source = read(bmad / "source.h5")

    assert_agree(impactx_report(impactx / "diags/openPMD/start.h5"), source, 1e-4, at_plane=True)
    assert_agree(bmad_report(bmad / "start.txt", ELECTRON_EV), source, 1e-3, at_plane=True)
    assert_pasted(BMAD, load_in_bmad(bmad, tmp_path, PLASMA, "--to", "bmad"))


def test_impactxs_bent_protons_stay_on_their_orbit_and_go_back_in(impactx, tmp_path):
    end = impactx / "line/diags/openPMD/end.h5"
    theirs = impactx_report(end)
    assert monitor(end)["x_ref"] < -0.5
    assert theirs.energy > 210e6
    assert theirs.charge < 45e-12

    assert_agree(theirs, read(impactx / "line/thin.h5"), 1e-4, at_plane=True)
    start = load_in_impactx(impactx, tmp_path, impactx / "line/thin.h5")

    assert_agree(impactx_report(start), read(end), 1e-4, at_plane=True)
    assert monitor(start)["x_ref"] == monitor(end)["x_ref"]


def test_impactxs_lost_particles_need_their_reference(impactx, tmp_path):
    lost = impactx / "line/diags/openPMD/particles_lost.h5"
    end = monitor(impactx / "line/diags/openPMD/end.h5")
    kinetic = (end["gamma_ref"] - 1) * PROTON_EV

    warnings = beamweight("reweight", lost, tmp_path / "few.h5", "-n", 100)["warnings"]
    bunch = read(tmp_path / "few.h5", "--particle", "proton", "--reference-energy", f"{kinetic}eV")

    assert any("--particle" in warning for warning in warnings)
    assert bunch.charges.sum() == close(50e-12 - end["charge_C"], 1e-6)
    assert bunch.energy.mean() - bunch.rest == close(kinetic, 1e-3)


def test_bmad_loads_impactxs_protons_with_their_spin(impactx, bmad, tmp_path):
    end = impactx / "line/diags/openPMD/end.h5"

    lines = load_in_bmad(bmad, tmp_path, end, "--to", "bmad")

    assert "bmad_com[spin_tracking_on] = T" in lines
    assert_agree(
        bmad_report(tmp_path / "start.txt", PROTON_EV), read(impactx / "line/for_bmad.h5"), 1e-2, at_plane=True
    )
    ((_, _, spin),) = bmad_bunches(tmp_path / "start.h5")
    assert spin == close(impactx_spin(end), 1e-6)


def test_bmads_train_is_thinned_bunch_by_bunch_and_goes_back_in(bmad, tmp_path):
    train = bmad / "train"
    before = bmad_bunches(train / "end.h5")
    first = read(train / "thin.h5", "--iteration", 1)
    assert all(count < 1500 for count, _, _ in before)

    assert_agree(bmad_report(train / "end.txt", PROTON_EV), first, 1e-2, at_plane=True)
    load_in_bmad(bmad, tmp_path, train / "thin.h5")

    assert_agree(bmad_report(tmp_path / "start.txt", PROTON_EV), first, 1e-2, at_plane=True)
    after = bmad_bunches(tmp_path / "start.h5")
    assert [count for count, _, _ in after] == [500] * 3
    for (_, time, spin), (_, source_time, source_spin) in zip(after, before, strict=True):
        assert time == pytest.approx(source_time, abs=1e-14)
        assert spin == pytest.approx(source_spin, abs=1e-3)


def test_impactx_loads_bmads_protons_with_their_spin(impactx, bmad, tmp_path):
    train = bmad / "train"

    start = load_in_impactx(impactx, tmp_path, train / "end.h5", "--iteration", 1, "--to", "impactx")

    assert_agree(impactx_report(start), read(train / "for_impactx.h5"), 1e-4, at_plane=True)
    assert impactx_spin(start) == close(bmad_bunches(train / "end.h5")[0][2], 1e-6)


def test_impactx_keeps_particles_whose_ids_come_from_elegant(impactx, tmp_path):
    beamweight("reweight", PLASMA, tmp_path / "beam.sdds", "-n", 500)

    start = load_in_impactx(impactx, tmp_path, tmp_path / "beam.sdds", "--to", "impactx")

    assert impactx_report(start).charge == close(30e-12, 1e-8)
