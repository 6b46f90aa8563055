"""Whole-process time and peak memory. Usage: speed.py [TABLE...]

The tables are everyday, peers, text, stores, noise and growth.
The last needs 25 GB in the temporary folder, the others 4 GB.
"""

import json
import sys
import tempfile
from pathlib import Path

import beams
import numpy as np
import openpmd_api as io  # type: ignore[import-untyped]
from timing import BEAMWEIGHT, Command, compare, measure

USUAL_ROWS = 20_000_000
TEXT_ROWS = 2_000_000
NOISES = ("quiet", "shot")
PEER = [sys.executable, Path(__file__).resolve().with_name("peers.py")]
HANDOFF = ("--particle", "electron", "--to", "elegant")


def thin(source: Path, count: int, *options: object) -> Command:
    return [BEAMWEIGHT, "reweight", source, source.with_name("out"), "-n", count, *options]


def everyday_jobs(source: Path, count: int) -> dict[str, Command]:
    return {
        "Thinning, from openPMD to openPMD": thin(source, count),
        "The same for elegant": thin(source, count, *HANDOFF),
        "For elegant, with a cut": thin(source, count, *HANDOFF, "--where", "pz > 90MeV/c"),
        "With `--report`": thin(source, count, "--particle", "electron", "--report", source.with_name("report.html")),
        "`inspect`": [BEAMWEIGHT, "inspect", source, "--particle", "electron"],
    }


def everyday(folder: Path) -> None:
    compare("20M to 200k", everyday_jobs(beams.write(folder / "in.h5", USUAL_ROWS), 200_000))


def peers(folder: Path) -> None:
    large, modest = (beams.write(folder / f"{rows}.h5", rows) for rows in (USUAL_ROWS, 200_000))
    runs = {
        "NumPy, the paper's method": [*PEER, "numpy", large, folder / "peer.h5", 200_000],
        "`--method paper`": thin(large, 200_000, "--method", "paper"),
        "The default method": thin(large, 200_000),
    }
    compare("20M to 200k", runs)
    runs = {
        "openPMD-beamphysics' `resample`": [*PEER, "beamphysics", modest, folder / "peer.h5", 2000],
        "The default method": thin(modest, 2000),
    }
    compare("200k to 2k", runs)


def convert(source: Path, target: Path, *options: object) -> Command:
    return [BEAMWEIGHT, "convert", source, target, "--particle", "electron", *options]


def text(folder: Path) -> None:
    source = beams.write(folder / "in.h5", TEXT_ROWS)
    table, astra = folder / "in.csv", folder / "in.ini"
    runs = {"pandas": [*PEER, "write", source, folder / "peer.csv"], "Beamweight": convert(source, table)}
    compare("Writing 2M rows of CSV", runs)
    compare("Reading 2M rows of CSV", {"pandas": [*PEER, "csv", table], "`inspect`": [BEAMWEIGHT, "inspect", table]})
    measure(convert(source, astra, "--to", "astra"))
    runs = {"pandas": [*PEER, "columns", astra], "`inspect`": [BEAMWEIGHT, "inspect", astra]}
    compare("Reading 2M rows of ASTRA", runs)


def write_series(path: Path, rows: int, block_rows: int, operators: list[object]) -> Path:
    """The linac beam as openPMD-api writes it. The path's extension chooses the store."""
    series = io.Series(str(path), io.Access.create, json.dumps({"adios2": {"dataset": {"operators": operators}}}))
    species = series.iterations[0].particles["electrons"]
    components = [*(species[name.split("/")[0]][name[-1]] for name in beams.COLUMNS), species["weighting"]]
    for component in components:
        component.reset_dataset(io.Dataset(np.dtype("f8"), [rows]))
    for first in range(0, rows, beams.BLOCK):
        x, w = beams.linac(beams.BLOCK, first, beams.SHORT_BUNCH_RAD)
        for component, values in zip(components, [*x, w], strict=True):
            for at in range(0, beams.BLOCK, block_rows):
                component.store_chunk(values[at : at + block_rows], [first + at], [block_rows])
        series.flush('adios2.engine.preferred_flush_target = "disk"')
    series.close()
    return path


def stores(folder: Path) -> None:
    blosc = {"type": "blosc", "parameters": {"compressor": "zstd", "clevel": "1", "doshuffle": "BLOSC_BITSHUFFLE"}}
    sources = {
        "HDF5": write_series(folder / "in.h5", USUAL_ROWS, beams.BLOCK, []),
        "BP5, in 2000 blocks for each record": write_series(folder / "in.bp5", USUAL_ROWS, 10_000, []),
        "BP5, blosc with zstd and bit shuffle": write_series(folder / "blosc.bp5", USUAL_ROWS, beams.BLOCK, [blosc]),
    }
    compare("20M to 200k in a heap of 384 MB", {name: thin(one, 200_000) for name, one in sources.items()}, "384m")


def noise(folder: Path) -> None:
    source = beams.write(folder / "in.h5", 100_000)
    for count in (1_000_000, 5_000_000):
        runs = {f"`--noise {kind}`": thin(source, count, "--noise", kind, "--particle", "electron") for kind in NOISES}
        compare(
            f"100k to {count // 1_000_000}M", {"A plain split": thin(source, count, "--particle", "electron")} | runs
        )


def growing_jobs(folder: Path, scale: int) -> dict[str, Command]:
    large = beams.write(folder / "large.h5", scale * USUAL_ROWS)
    medium = beams.write(folder / "medium.h5", scale * TEXT_ROWS)
    small = beams.write(folder / "small.h5", 100_000)
    return everyday_jobs(large, scale * 200_000) | {
        "Writing CSV": convert(medium, folder / "in.csv"),
        "Reading CSV": [BEAMWEIGHT, "inspect", folder / "in.csv"],
        "Splitting": thin(small, scale * 5_000_000),
        "Splitting quietly": thin(small, scale * 5_000_000, "--noise", "quiet"),
    }


def growth(folder: Path) -> None:
    """Single runs, at the usual size and at ten times that, in a heap of 2 GB."""
    usual, tenfold = ({name: measure(job, "2g") for name, job in growing_jobs(folder, n).items()} for n in (1, 10))
    print("| Ten times the size | Seconds | Over the usual size | Peak MB | At the usual size |\n|---|---|---|---|---|")
    for name, large in tenfold.items():
        print(
            f"| {name} | {large.seconds:.1f} | {large.seconds / usual[name].seconds:.1f} "
            f"| {large.peak_megabytes:.0f} | {usual[name].peak_megabytes:.0f} |"
        )


if __name__ == "__main__":
    measure([BEAMWEIGHT, "--version"])  # builds, if it has to
    tables = {table.__name__: table for table in (everyday, peers, text, stores, noise, growth)}
    for chosen in sys.argv[1:] or tables:
        with tempfile.TemporaryDirectory() as scratch:
            tables[chosen](Path(scratch))
