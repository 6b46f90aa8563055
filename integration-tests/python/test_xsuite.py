"""The loss on a collimator, from a few thousand reweighted particles, against the ring's exact loss."""

import runpy

import numpy as np
import pytest
from conftest import ROOT, close
from recipe import blocks, follow
from scipy.stats import norm

PAGE = "docs/recipes/xsuite.md"
TUNE = 0.31
DAMPING = 0.02


def exact_loss(half_gap):
    """The share that is lost in each turn once the halo has filled, for a half gap in sigmas.

    On successive turns, x2 = (2 - d) cos(mu) x1 - (1 - d) x0 plus Gaussian noise. The density of (x1, x0) is carried
    from turn to turn on Gauss-Legendre nodes between the jaws, until its shape stays.
    """
    cos, sin = np.cos(2 * np.pi * TUNE), np.sin(2 * np.pi * TUNE)
    x, dx = half_gap * np.array(np.polynomial.legendre.leggauss(100))
    x1, x0 = x[:, None], x[None, :]
    mean, noise = (2 - DAMPING) * cos * x1 - (1 - DAMPING) * x0, sin * np.sqrt(1 - (1 - DAMPING) ** 2)
    step = norm.pdf(x[None, :, None], mean[:, None, :], noise) * dx[None, :, None]
    shares = np.exp(-(x1**2 - 2 * cos * x1 * x0 + x0**2) / (2 * sin**2)) * np.outer(dx, dx)
    for _ in range(300):
        shares = (step @ shares[:, :, None])[:, :, 0].T
        shares /= shares.sum()
    return np.sum(shares * (norm.sf(half_gap, mean, noise) + norm.cdf(-half_gap, mean, noise)))


def test_plain_tracking_finds_the_exact_loss_on_a_nearer_collimator(tmp_path):
    (tmp_path / "ring.py").write_text(next(text for marks, text in blocks(PAGE) if marks.endswith("ring.py")))
    recipe = runpy.run_path(str(tmp_path / "ring.py"))
    np.random.seed(0)
    line, particles = recipe["ring"](3.5 * recipe["SIGMAS"]["x"]), recipe["bunch"](20_000)

    line.track(particles, num_turns=100)
    before = np.sum(particles.state > 0)
    line.track(particles, num_turns=300)

    # About 1000 particles are lost, so chance is 3%.
    assert np.log(before / np.sum(particles.state > 0)) / 300 == close(exact_loss(3.5), 0.1)


def test_the_recipe(tmp_path):
    exact = exact_loss(5)

    printed = follow(PAGE, tmp_path)

    assert f"{1e7 * exact:.2f}e-7" in (ROOT / PAGE).read_text()
    assert float(printed.split("loss per turn:")[1]) / exact == pytest.approx(1, abs=0.35)
