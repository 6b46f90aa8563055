"""What the start-to-end study reads off a tracked beam, and how it shows the errors."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray

Array = NDArray[np.float64]

X, PX, Y, PY, T, PT = range(6)
NAMES = (
    "Emittance x",
    "Emittance y",
    "Energy spread",
    "Bunch length",
    "Peak current",
    "Slice emittance x",
    "Current profile",
    "Energy spectrum",
    "Profile on a screen",
    "Charge on a collimator",
)
COLOURS = ("#0b62a4", "#c8571b", "#777777")
BINS = 20
SLICES = 5
SCRAPED_SHARE = 0.05


def quantiles(values: Array, w: Array, shares: Array) -> Array:
    return np.asarray(np.quantile(values, shares, weights=w, method="inverted_cdf"))


def bin_edges(values: Array, w: Array, bins: int, share_beyond: float) -> Array:
    """Equal bins that leave out this share of the charge at each end."""
    low, high = quantiles(values, w, np.array([share_beyond, 1 - share_beyond]))
    return np.linspace(float(low), float(high), bins + 1)


def sigma(values: Array, w: Array) -> float:
    return float(np.sqrt(np.cov(values, aweights=w, bias=True)))


def emittance(plane: Array, w: Array) -> float:
    return float(np.sqrt(np.linalg.det(np.cov(plane, aweights=w, bias=True))))


class Figures:
    """Measures beams with the slices, bins and collimator that suit the full one."""

    def __init__(self, beam: Array, w: Array) -> None:
        self.slices = quantiles(beam[T], w, np.linspace(0.05, 0.95, SLICES + 1))
        self.edges = {c: bin_edges(beam[c], w, BINS, 0.01) for c in (T, PT, X)}
        self.centre = np.average(beam[[X, Y]], axis=1, weights=w)
        self.aperture = quantiles(self.radius(beam), w, np.array([1 - SCRAPED_SHARE]))[0]
        self.smoothing = sigma(beam[T], w) / 10
        self.truth = self.measure(beam, w)

    def errors(self, beam: Array, w: Array) -> Array:
        """The relative error of each figure. That of a profile is the rms over its bins, relative to the rms bin."""
        pairs = zip(self.measure(beam, w), self.truth, strict=True)
        return np.array([np.linalg.norm(found - true) / np.linalg.norm(true) for found, true in pairs])

    def radius(self, beam: Array) -> Array:
        return np.asarray(np.hypot(beam[X] - self.centre[0], beam[Y] - self.centre[1]))

    def measure(self, beam: Array, w: Array) -> list[Array]:
        places = np.linspace(self.slices[0], self.slices[-1], 200)
        slice_of = np.digitize(beam[T], self.slices)
        values = [
            emittance(beam[[X, PX]], w),
            emittance(beam[[Y, PY]], w),
            sigma(beam[PT], w),
            sigma(beam[T], w),
            max(w @ np.exp(-0.5 * ((beam[T] - place) / self.smoothing) ** 2) for place in places),
            [emittance(beam[[X, PX]][:, slice_of == s], w[slice_of == s]) for s in range(1, SLICES + 1)],
            *(np.histogram(beam[c], edges, weights=w)[0] for c, edges in self.edges.items()),
            w[self.radius(beam) > self.aperture].sum(),
        ]
        return [np.atleast_1d(value) for value in values]


def rms(errors: Array) -> Array:
    return np.asarray(np.sqrt(np.mean(np.square(errors), axis=0)))


def table(found: dict[str, Array]) -> str:
    """The rms errors in Markdown. The ratio sets the first way against the others together."""
    ours, *others = found.values()
    ratios = rms(ours) / rms(np.concatenate(others))
    lines = [f"| Error in | {' | '.join(found)} | Ratio |", "|---" * (len(found) + 2) + "|"]
    for f, name in enumerate(NAMES):
        cells = (f"{100 * rms(errors)[f]:#.2g}".rstrip(".") + "%" for errors in found.values())
        lines.append(f"| {name} | {' | '.join(cells)} | {ratios[f]:.2f} |")
    lines.append(f"| Geometric mean |{' |' * len(found)} {np.exp(np.log(ratios).mean()):.2f} |")
    return "\n".join(lines)


def draw(found: dict[str, Array], path: Path) -> None:
    figure = Figure(figsize=(8, 5), layout="constrained")
    axes = figure.subplots()
    for way, ((name, errors), colour) in enumerate(zip(found.items(), COLOURS, strict=True)):
        places = np.arange(len(NAMES)) + 0.24 * (way - 1)
        axes.plot(100 * errors.ravel(), np.tile(places, len(errors)), ".", color=colour, alpha=0.3, markeredgewidth=0)
        axes.plot(100 * rms(errors), places, "D", color=colour, markersize=5, label=name)
    axes.set(xscale="log", xlabel="Error at the end of the line [%]: each seed (dots) and their rms (diamonds)")
    axes.set_xlim(left=0.01)
    axes.xaxis.set_major_formatter("{x:g}")
    axes.set_yticks(range(len(NAMES)), NAMES)
    axes.invert_yaxis()
    axes.grid(axis="x", alpha=0.3)
    figure.legend(loc="outside upper center", ncols=len(found), frameon=False)
    figure.savefig(path, dpi=110)
