"""Slices, bunching, tails, worth and convergence through Python, and how they show in a notebook."""

import html
import json
import re

import beamweight
import numpy as np
import pytest
from conftest import PLASMA
from conftest import beamweight as command

pytestmark = pytest.mark.filterwarnings("ignore::beamweight.BeamweightWarning")

COLUMNS = ["x", "xp", "y", "yp", "z", "gamma"]
FACTS = {"columns": COLUMNS, "particle": "electron", "charge": 1e-10}


def flat_top(count):
    """300 A over 0.1 mm, with a bunching factor of 0.1 at 5 um."""
    x = np.random.default_rng(0).normal([0, 0, 0, 0, 0, 1000], [1e-4, 1e-5, 1e-4, 1e-5, 0, 1], (count, 6))
    x[:, 4] = (np.arange(count) + 0.5) / count * 1e-4
    return x, 1 + 0.2 * np.cos(2 * np.pi * x[:, 4] / 5e-6)


def test_slices_and_bunching_are_numbers():
    x, w = flat_top(20_000)
    found = beamweight.inspect(x, w, slices=10, bunching=(2e-6, "10um"), **FACTS)

    assert [part["current"] for part in found["slices"]] == pytest.approx([299.8] * 10, rel=0.01)
    assert [part["norm_emit_x"] for part in found["slices"]] == pytest.approx([1e-6] * 10, rel=0.08)
    peak = max(found["bunching"], key=lambda entry: entry["factor"])
    assert peak["wavelength"] == pytest.approx(5e-6, rel=0.01)
    assert peak["factor"] == pytest.approx(abs(w @ np.exp(2j * np.pi * x[:, 4] / peak["wavelength"])) / w.sum(), 1e-3)


def test_a_split_is_worth_its_source_in_memory_and_in_a_file(tmp_path):
    split = beamweight.reweight(beamweight.read(flat_top(1000)[0], **FACTS), count=20_000)
    beamweight.convert(split, tmp_path / "split.sdds")

    assert beamweight.inspect(split)["independent_count"] == pytest.approx(1000)
    half = beamweight.inspect(tmp_path / "split.sdds", where="x > mean(x)")
    assert half["independent_count"] == pytest.approx(500, rel=0.1)


def test_converge_recommends_a_count():
    study = beamweight.converge(*flat_top(8000), tolerance=0.15, **FACTS)

    errors = study["figures"]["slice_emittance_x"]["errors"]
    assert 0.03 < np.exp(np.interp(np.log(study["recommended_count"]), np.log(study["counts"]), np.log(errors))) < 0.15
    assert f"recommended count: {study['recommended_count']:,}" in study._repr_html_()


def test_a_summary_is_a_table_and_the_report_shows_inline(tmp_path):
    done = beamweight.reweight(PLASMA, out=tmp_path / "a.h5", count=2000, report=tmp_path / "a.html", full_output=True)
    shown = done._repr_html_()

    assert "<td>particles</td><td>30,000</td><td>2,000</td>" in shown
    assert "<td>charge [pC]</td><td>30</td><td>30</td>" in shown
    assert "tails, after / before" in shown
    assert html.unescape(re.search('srcdoc="([^"]*)"', shown)[1]) == (tmp_path / "a.html").read_text("utf-8")
    assert json.loads(json.dumps(done.summary))["tail_advice"]["weights"].startswith("1/min(")
    assert "Bunching spectrum" in beamweight.report(PLASMA, tmp_path / "a.h5")._repr_html_()


def test_a_name_from_a_file_stays_text():
    assert (
        "<b>"
        not in beamweight.Summary.of(
            {"warnings": ["<b>"], "beams": [{"path": "<b>", "after": {"charge": 1}}]}
        )._repr_html_()
    )


def test_a_hook_shows_its_tails(tmp_path):
    stages = f'[[stage]]\ntype = "read"\nfile = "{PLASMA}"\n[[stage]]\ntype = "drift"\nlength = 0.001\n'
    (tmp_path / "run.toml").write_text(stages + '[[hook]]\nafter = "read"\ncount = 5000\n')

    hook = command("run", tmp_path / "run.toml")["steps"][1]

    assert hook["tails"][0]["after"] == pytest.approx(0.01, rel=0.25)
