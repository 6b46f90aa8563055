"""The HTML report, in headless Chromium."""

import os
import shutil
import subprocess

import h5py
import numpy as np
from conftest import PLASMA, beamweight
from matplotlib.image import imread

NAME = "<img src=x onerror=alert(1)>&amp;"


def chromium(folder, *words):
    quiet = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-sync"]
    root = ["--no-sandbox"] if os.geteuid() == 0 else []
    command = [shutil.which("chromium") or "chromium", "--headless", "--disable-component-update", *quiet, *root]
    done = subprocess.run(
        [*command, f"--user-data-dir={folder}/profile", *words], capture_output=True, text=True, timeout=120, check=True
    )
    return done.stdout


def test_the_page_draws_its_figures_and_shows_names_as_text(tmp_path):
    source, page = shutil.copy(PLASMA, tmp_path / "in.h5"), tmp_path / "report.html"
    with h5py.File(source, "r+") as file:
        file.move("data/1/particles/electrons", "data/1/particles/" + NAME)
    beamweight("reweight", source, tmp_path / "out.h5", "-n", "5k", "--report", page)

    dom = chromium(tmp_path, "--dump-dom", page.as_uri())
    chromium(tmp_path, "--window-size=1400,1000", f"--screenshot={tmp_path}/page.png", page.as_uri())

    assert dom.count("<img ") == dom.count('src="data:image/png;base64,') == 8
    assert "&lt;img src=x onerror=alert(1)&gt;&amp;amp;" in dom
    pixels = imread(tmp_path / "page.png")[..., :3]
    assert np.mean(pixels[..., 2] - pixels[..., 0] > 0.3) > 0.02, "the densities' blue is missing"


def test_the_page_stays_small_for_many_beams(tmp_path):
    source, page = shutil.copy(PLASMA, tmp_path / "in.h5"), tmp_path / "report.html"
    with h5py.File(source, "r+") as file:
        for iteration in range(2, 10):
            file.copy("data/1", f"data/{iteration}")

    beamweight("compare", source, source, "--report", page)

    assert page.stat().st_size < 5e6
    assert "the first 5 of 9 beams" in page.read_text()
