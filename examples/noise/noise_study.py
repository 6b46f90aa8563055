"""Runs both noise studies with every tool, prints their table, and draws their plot. Usage: noise_study.py PLOT

It needs beamweight, elegant, genesis4 and tclsh on the PATH, and takes a few minutes.
"""

import sys
import tempfile
from pathlib import Path

import fel_gain
import microbunching
import numpy as np
from bunches import TOOLS, Array
from matplotlib.figure import Figure
from microbunching import BUNCH, SEEDED
from scipy.constants import c

COLOURS = ("#000000", "#0b62a4", "#c8571b", "#8a6bb8", "#3c9d5a")
EDGES = np.linspace(-1e-4, 1e-4, 201)
MIDDLES = (EDGES[1:] + EDGES[:-1]) / 2


def current(bunch: Array) -> Array:
    """In A, over the middle of the bunch."""
    counts, _ = np.histogram(microbunching.places(bunch), EDGES)
    return np.asarray(counts / bunch.shape[1] * BUNCH.charge * c / (EDGES[1] - EDGES[0]))


def main(folder: Path, plot: Path) -> None:
    figure = Figure(figsize=(11, 3.6), layout="constrained")
    ripple, spread, power = figure.subplots(1, 3, width_ratios=[3, 2, 3])
    print("| Made by | Slice spread [keV] | Gain at 40 um | Gain length [m] |\n|---|---|---|---|")
    for number, (tool, colour) in enumerate(zip(TOOLS, COLOURS, strict=True)):
        end = microbunching.track(tool, BUNCH, folder / f"plain{number}").end
        gain = microbunching.gain(microbunching.track(tool, SEEDED, folder / f"seeded{number}"))
        light = fel_gain.amplify(tool, folder / f"fel{number}")
        kev = microbunching.slice_spread(end)
        print(f"| {tool} | {kev:.3g} | {gain:.2f} | {light.gain_length():.3f} |", flush=True)
        # The ideal bunch is a dashed line on top, since the quiet split would hide it.
        dashes, layer = ("--" if number == 0 else "-"), len(TOOLS) - number
        ripple.plot(
            MIDDLES * 1e6, current(end), dashes, color=colour, linewidth=1.6 if number < 2 else 0.7, zorder=layer
        )
        spread.bar_label(spread.barh(tool, kev, color=colour), fmt="%.3g", padding=2)
        power.semilogy(light.z, light.power, dashes, color=colour, label=tool, zorder=layer)
    ripple.set(title="elegant: behind the chicane", xlabel="Place along the bunch [um]", ylabel="Current [A]")
    spread.set(title="elegant: at the end", xlabel="Slice energy spread [keV]", xscale="log", xlim=(1, 1000))
    spread.invert_yaxis()
    power.set(title="Genesis: a seeded FEL", xlabel="Place in the undulator [m]", ylabel="Power [W]")
    power.legend(frameon=False)
    figure.savefig(plot, dpi=110)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), Path(sys.argv[1]))
