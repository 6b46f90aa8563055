"""The HTML report, in headless Chromium."""

import base64
import html
import json
import os
import re
import shutil
import subprocess

import h5py
import numpy as np
import pytest
from conftest import PLASMA, ROOT, beamweight
from matplotlib.image import imread

NAME = "<img src=x onerror=alert(1)>&amp;"
WIDTHS = [600, 800, 1024, 1300, 1920]

CLIPPED = """[...document.querySelectorAll("iframe")].map(frame => {
    const page = frame.contentDocument;
    const boxes = [page.documentElement, ...page.querySelectorAll(".scroll")];
    const clipped = boxes.filter(box => box.scrollWidth > box.clientWidth + 1).length;
    return {width: frame.width, tables: boxes.length - 1, clipped};
})"""

COVERED = """[...document.querySelectorAll("svg")].flatMap(svg => {
    const meet = (a, b) => a.right > b.left && b.right > a.left && a.bottom > b.top && b.bottom > a.top;
    const within = (a, b) => a.left >= b.left && a.right <= b.right && a.top >= b.top && a.bottom <= b.bottom;
    const things = [...svg.querySelectorAll("text, .frame")];
    return [...svg.querySelectorAll("text")].map(text => {
        const box = text.getBoundingClientRect();
        const touches = things.some(other => other !== text && meet(box, other.getBoundingClientRect()));
        return [text.textContent, within(box, svg.getBoundingClientRect()) && !touches];
    });
})"""


def chromium(folder, *words):
    quiet = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-sync"]
    root = ["--no-sandbox"] if os.geteuid() == 0 else []
    command = [shutil.which("chromium") or "chromium", "--headless", "--disable-component-update", *quiet, *root]
    done = subprocess.run(
        [*command, f"--user-data-dir={folder}/profile", *words], capture_output=True, text=True, timeout=120, check=True
    )
    return done.stdout


def evaluate(folder, body, expression):
    """The value of a JavaScript expression in a page with this body. The report itself allows no script."""
    script = f'onload = () => document.body.textContent = "RESULT" + JSON.stringify({expression})'
    (folder / "probe.html").write_text(f'<meta charset="utf-8"><script>{script}</script>{body}', encoding="utf-8")
    dom = chromium(folder, "--dump-dom", (folder / "probe.html").as_uri())
    return json.loads(html.unescape(re.search(r"<body>RESULT(.*)</body>", dom)[1]))


def figures(page):
    found = re.findall(r'<img alt="([^"]*)" src="data:image/svg\+xml;base64,([^"]*)"', page)
    return [(caption, base64.b64decode(data).decode()) for caption, data in found]


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    """The reports of a pipeline, which compares beams that are alike and beams that are not, and of a plasma."""
    folder = tmp_path_factory.mktemp("pages")
    shutil.copy(PLASMA, folder)
    beamweight("run", shutil.copy(ROOT / "examples" / "transport.toml", folder), "--report", folder / "pipeline.html")

    random = np.random.default_rng(0)
    rows = np.c_[
        random.uniform(-20, 20, (20_000, 2)), random.uniform(1000, 1040, 20_000), random.normal(0, 0.1, (20_000, 3))
    ]
    rows[:20, 2], rows[:20, 5] = random.normal(1030, 0.2, 20), random.normal(200, 2, 20)
    np.savetxt(folder / "plasma.csv", rows, delimiter=",", header="x_um,y_um,z_um,ux,uy,uz", comments="")
    beamweight("inspect", folder / "plasma.csv", "--particle", "electron", "--report", folder / "plasma.html")
    return {name: (folder / f"{name}.html").read_text(encoding="utf-8") for name in ("pipeline", "plasma")}


def test_no_table_is_cut_off(pages, tmp_path):
    frames = [
        f'<iframe width="{width}" srcdoc="{html.escape(page)}"></iframe>' for page in pages.values() for width in WIDTHS
    ]

    found = evaluate(tmp_path, "".join(frames), CLIPPED)

    assert [frame["tables"] for frame in found] == [7] * len(WIDTHS) + [2] * len(WIDTHS)
    assert [frame for frame in found if frame["clipped"]] == []


def test_no_label_touches_the_data_another_label_or_the_edge(pages, tmp_path):
    labels = evaluate(tmp_path, "".join(svg for page in pages.values() for _, svg in figures(page)), COVERED)

    assert len(labels) > 500
    assert [text for text, free in labels if not free] == []


def test_a_bunch_with_a_thousandth_of_the_charge_shows_above_its_plasma(pages, tmp_path):
    (tmp_path / "plot.svg").write_text(dict(figures(pages["plasma"]))["Longitudinal phase space"], encoding="utf-8")

    chromium(tmp_path, "--window-size=1400,900", f"--screenshot={tmp_path}/plot.png", (tmp_path / "plot.svg").as_uri())

    # The image is 1280 by 640. This is the upper half of the plot, without the colour bar.
    upper = imread(tmp_path / "plot.png")[:300, :1120, :3]
    columns = np.nonzero(np.ptp(upper, axis=2) > 0.3)[1]
    assert len(columns) > 50, "a cell is 11 by 5 pixels"
    assert 780 < columns.min() < columns.max() < 900, "the bunch is three quarters of the way along"


def test_the_page_needs_no_fonts(tmp_path, monkeypatch):
    (tmp_path / "fonts.conf").write_text("<fontconfig></fontconfig>")
    monkeypatch.setenv("FONTCONFIG_FILE", str(tmp_path / "fonts.conf"))

    beamweight("inspect", PLASMA, "--report", tmp_path / "report.html")

    assert "Energy spectrum" in dict(figures((tmp_path / "report.html").read_text(encoding="utf-8")))


def test_the_page_draws_its_figures_and_shows_names_as_text(tmp_path):
    source, page = shutil.copy(PLASMA, tmp_path / "in.h5"), tmp_path / "report.html"
    with h5py.File(source, "r+") as file:
        file.move("data/1/particles/electrons", "data/1/particles/" + NAME)
    beamweight("reweight", source, tmp_path / "out.h5", "-n", "5k", "--report", page)

    dom = chromium(tmp_path, "--dump-dom", page.as_uri())
    chromium(tmp_path, "--window-size=1400,1000", f"--screenshot={tmp_path}/page.png", page.as_uri())

    assert dom.count("<img ") == dom.count('src="data:image/svg+xml;base64,') == 18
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
