"""Times options and formats at two sizes, a factor of ten apart, and flags whatever grows faster than the work.

The calls go through Python's warm Java process, since a start of Java would hide the growth. It ends with 1 if a job
is flagged or fails.
"""

import argparse
import os
import re
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import beams
import beamweight
from timing import BEAMWEIGHT

# Ten times the rows take up to this much longer in a job that sorts them, or that outgrows a cache.
MOST_GROWTH = 15

FACTS: dict[str, Any] = {"particle": "electron", "frequency": "1.3GHz"}
EDITS: dict[str, dict[str, Any]] = {
    "`--where` with `Jx`": {"where": "Jx < 8 and Jy < 8"},
    "`--set`": {"set": ["x = x + 10um", "pz = pz - slope(pz, z)*(z - mean(z))"]},
    "`--match`": {"match": "beta=2.5m,alpha_x=-1,eta_x=0"},
    "`--recentre x,xp`": {"recentre": "x,xp"},
    "`--drift-to`": {"drift_to": "30mm"},
}
INSPECTIONS: dict[str, dict[str, Any]] = {
    "`inspect`": {},
    "`inspect --slices`": {"slices": 50},
    "`inspect --bunching`": {"bunching": "1um:100um"},
}
SPLITS: dict[str, dict[str, Any]] = {
    "Splitting": {},
    "`--smooth 10um`": {"smooth": "10um"},
    "`--smooth auto`": {"smooth": "auto"},
    "`--noise shot`": {"smooth": "10um", "noise": "shot"},
}
DENSITY = {"plasma_density": "1e18/cm^3"}
# What a format needs beyond FACTS, to be written and read.
NEEDS: dict[str, dict[str, Any]] = {
    "impact-z": {"reference_energy": "100MeV"},
    **dict.fromkeys(("smilei", "osiris", "qpad"), DENSITY),
}
CELLS = {"osiris": "1um,1um,1um", "qpad": "1um,1um"}
# The tests' scripts imitate the dumps that Beamweight reads and does not write.
IMITATORS = ("handoff-io/src/test/python/make_binary_fixtures.py", "hdf5-io/src/test/python/make_plasma_fixtures.py")
DUMPS: dict[str, tuple[str, dict[str, Any]]] = {
    "Smilei's tracks": ("TrackParticlesDisordered_bunch.h5", {}),
    "Smilei's sorted tracks": ("TrackParticles_electrons.h5", DENSITY | {"iteration": "last"}),
    "OSIRIS's dump": ("MS/RAW/electrons", DENSITY),
    "QuickPIC's dump": ("Beam0001/Raw/raw_00000010.h5", DENSITY),
    "EPOCH's dump": ("0010.sdf", {"species": "subset_fast/electron"}),
    "PIConGPU's dump": ("simData_000100.h5", {}),
}

Job = Callable[[], object]


def written_formats() -> list[str]:
    """From the manual's table, which a test holds to the product."""
    lines = (BEAMWEIGHT.parent / "docs/formats.md").read_text().splitlines()
    return re.findall(
        r"\[`([a-z-]+)`\]", " ".join(row for row in lines if row.startswith("| [") and "only read" not in row)
    )


def jobs(folder: Path, rows: int) -> Iterator[tuple[str, Job]]:
    """The jobs' sizes follow `rows`. One that reads a format follows the one that writes it."""
    folder.mkdir()
    source, out = beams.write(folder / "in.h5", rows), folder / "out.h5"
    few = beams.write(folder / "few.h5", rows // 10)
    x, w = beams.linac(rows, length_rad=beams.SHORT_BUNCH_RAD)
    equal = beams.write(folder / "equal.h5", rows, (x, 0 * w + 1000))
    thin = partial(beamweight.reweight, source, out=out, count=rows // 100, **FACTS)

    yield "Thinning", thin
    yield "`--weights` with `Jx`", partial(thin, weights="exp(-0.8*min(Jx, 15))")
    yield "`--report`", partial(thin, report=folder / "report.html")
    for name, options in SPLITS.items():
        yield name, partial(beamweight.reweight, few, out=out, count=rows // 2, **FACTS, **options)
    for name, options in EDITS.items():
        yield name, partial(beamweight.convert, source, out, **FACTS, **options)
    beamweight.convert(equal, phases := folder / "phases.dst", **FACTS)
    yield "`--wrap-phase`, `--current`", partial(beamweight.convert, phases, out, wrap_phase=True, current="62.5mA")
    yield "`--join`, `--add`", partial(beamweight.convert, source, out, join=True, add=equal, **FACTS)
    for name, options in INSPECTIONS.items():
        yield name, partial(beamweight.inspect, source, **FACTS, **options)
    yield "`compare`", partial(beamweight.compare, source, equal, **FACTS)
    yield "`converge`", partial(beamweight.converge, few, **FACTS)
    for name in written_formats():
        facts = FACTS | NEEDS.get(name, {})
        write = partial(beamweight.convert, equal, folder / "file", to=name, **facts)
        yield f"Writing `{name}`", partial(write, cell_size=CELLS[name]) if name in CELLS else write
        yield f"Reading `{name}`", partial(beamweight.inspect, folder / "file", from_=name, **facts)
    for script in IMITATORS:
        subprocess.run([sys.executable, BEAMWEIGHT.parent / script, folder, str(rows // 10 * 2)], check=True)
    for name, (file, options) in DUMPS.items():
        yield f"Reading {name}", partial(beamweight.inspect, folder / file, particle="electron", **options)


def seconds(job: Job) -> float:
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def timed(small: Job, large: Job) -> tuple[float, float]:
    """The large job comes first, so that Java is warm for the small one. A flagged job gets a second try."""
    long, short = seconds(large), min(seconds(small), seconds(small))
    return short, min(long, seconds(large)) if long > MOST_GROWTH * short else long


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", help="runs only the jobs whose names hold one of these")
    parser.add_argument("--rows", type=int, default=100_000, help="the smaller size")
    options = parser.parse_args()
    os.environ.setdefault("BEAMWEIGHT", str(BEAMWEIGHT))
    warnings.simplefilter("ignore", beamweight.BeamweightWarning)
    sizes, faults = (options.rows, 10 * options.rows), 0
    print(f"| Job | Seconds at a size of {sizes[0]:,} | At {sizes[1]:,} | Ratio | |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        for (name, small), (_, large) in zip(*(jobs(Path(scratch, str(n)), n) for n in sizes), strict=True):
            if options.words and not any(word in name for word in options.words):
                continue
            try:
                short, long = timed(small, large)
                fault = "grows faster than the work" * (long > MOST_GROWTH * short)
                print(f"| {name} | {short:.3f} | {long:.2f} | {long / short:.1f} | {fault} |", flush=True)
            except beamweight.BeamweightError as error:
                fault = f"failed: {error}"
                print(f"| {name} | | | | {fault} |", flush=True)
            faults += bool(fault)
    return faults > 0


if __name__ == "__main__":
    sys.exit(main())
