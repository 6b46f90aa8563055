"""Whole-process time and peak memory, as Markdown tables. Usage: speed.py [large | stores]

It needs 2 GB in the temporary folder, 4 GB for the stores, or 17 GB for the large runs.
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import beams
import numpy as np
import openpmd_api as io  # type: ignore[import-untyped]

HERE = Path(__file__).resolve().parent
BEAMWEIGHT = HERE.parents[1] / "beamweight"
PEAK = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL);"
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


def measure(command: list[object], java_options: str = "") -> tuple[float, float]:
    """Seconds and peak MB. A small process stands between, because a child starts with its parent's peak."""
    start = time.perf_counter()
    kilobytes = subprocess.check_output(
        [sys.executable, "-S", "-c", PEAK, *map(str, command)],
        env=os.environ | {"JAVA_OPTS": java_options},
        stderr=subprocess.DEVNULL,
    )
    return time.perf_counter() - start, int(kilobytes) / 1024


def ours(source: Path, count: int, *options: str) -> list[object]:
    return [BEAMWEIGHT, "reweight", source, source.with_name("out.h5"), "-n", count, *options]


def beside_peers(folder: Path) -> None:
    large, medium, modest, small = (
        beams.write(folder / f"{n}.h5", n) for n in (20_000_000, 2_000_000, 200_000, 10_000)
    )
    os.sync()
    peer = [sys.executable, HERE / "peers.py"]
    runs: dict[str, list[object]] = {
        "20M to 200k: NumPy, the paper's method": [*peer, "numpy", large, folder / "peer.h5", 200_000],
        "20M to 200k: `--method paper`": ours(large, 200_000, "--method", "paper"),
        "20M to 200k: `balanced`": ours(large, 200_000),
        "20M: a plain read of the file": [*peer, "read", large],
        "2M to 20k: `balanced`": ours(medium, 20_000),
        "200k to 2k: `balanced`": ours(modest, 2000),
        "200k to 2k: openPMD-beamphysics `resample`": [*peer, "beamphysics", modest, folder / "peer.h5", 2000],
        "10k to 1k: `balanced`": ours(small, 1000),
        "Python imports h5py, SciPy and Matplotlib": [
            sys.executable,
            "-c",
            "import h5py, scipy.stats, matplotlib.pyplot",
        ],
    }
    rounds = [[measure(command) for command in runs.values()] for _ in range(3)]
    print_medians("Run", "NumPy", list(runs), rounds)


def print_medians(title: str, first: str, names: list[str], rounds: list[list[tuple[float, float]]]) -> None:
    """Each run is also compared with the first of its round, because the machine's speed drifts."""
    print(f"| {title} | Seconds | Over {first} | Peak MB |\n|---|---|---|---|")
    for i, name in enumerate(names):
        ratio = statistics.median(one[i][0] / one[0][0] for one in rounds)
        seconds, megabytes = (statistics.median(one[i][k] for one in rounds) for k in (0, 1))
        print(f"| {name} | {seconds:.2f} | {ratio:.2f} | {megabytes:.0f} |")


def large_runs(folder: Path) -> None:
    print("| Run | Heap limit | Seconds | Peak MB |\n|---|---|---|---|")
    for name, rows, count, heap in [
        ("20M to 100k", 20_000_000, 100_000, "384m"),
        ("20M to 200k, gzip with shuffle", 20_000_000, 200_000, "1g"),
        ("100k to 10M", 100_000, 10_000_000, "2g"),
        ("200M to 1M", 200_000_000, 1_000_000, "1g"),
        ("280M to 1M, each dataset 2.09 GiB", 280_000_000, 1_000_000, "1g"),
    ]:
        source = beams.write(folder / "in.h5", rows, gzip="gzip" in name)
        os.sync()
        seconds, megabytes = measure(ours(source, count), "-Xmx" + heap)
        print(f"| {name} | {heap} | {seconds:.1f} | {megabytes:.0f} |", flush=True)


def write_series(path: Path, rows: int, block_rows: int, operators: list[object]) -> Path:
    """The linac beam as openPMD-api writes it. The path's extension chooses the store."""
    series = io.Series(str(path), io.Access.create, json.dumps({"adios2": {"dataset": {"operators": operators}}}))
    species = series.iterations[0].particles["electrons"]
    components = [*(species[name.split("/")[0]][name[-1]] for name in beams.COLUMNS), species["weighting"]]
    for component in components:
        component.reset_dataset(io.Dataset(np.dtype("f8"), [rows]))
    for first in range(0, rows, beams.BLOCK):
        x, w = beams.linac(beams.BLOCK, first)
        for component, values in zip(components, [*x, w], strict=True):
            for at in range(0, beams.BLOCK, block_rows):
                component.store_chunk(values[at : at + block_rows], [first + at], [block_rows])
        series.flush('adios2.engine.preferred_flush_target = "disk"')
    series.close()
    return path


def processor_time(command: list[object], java_options: str) -> tuple[float, float]:
    """CPU seconds of all threads, which other work on the machine disturbs less than the clock, and peak MB."""
    before = os.times()
    _, megabytes = measure(command, java_options)
    after = os.times()
    return after.children_user + after.children_system - before.children_user - before.children_system, megabytes


def stores(folder: Path) -> None:
    blosc = {"type": "blosc", "parameters": {"compressor": "zstd", "clevel": "1", "doshuffle": "BLOSC_BITSHUFFLE"}}
    sources = {
        "HDF5": write_series(folder / "in.h5", 20_000_000, beams.BLOCK, []),
        "BP5, in 2000 blocks for each record": write_series(folder / "in.bp5", 20_000_000, 10_000, []),
        "BP5, blosc with zstd and bit shuffle": write_series(folder / "blosc.bp5", 20_000_000, beams.BLOCK, [blosc]),
    }
    os.sync()
    rounds = [[processor_time(ours(source, 100_000), "-Xmx384m") for source in sources.values()] for _ in range(3)]
    print_medians("20M to 100k in a heap of 384 MB, CPU time", "HDF5", list(sources), rounds)


if __name__ == "__main__":
    measure([BEAMWEIGHT, "--version"])  # builds, if it has to
    with tempfile.TemporaryDirectory() as scratch:
        {"": beside_peers, "large": large_runs, "stores": stores}["".join(sys.argv[1:])](Path(scratch))
