"""Writes ADIOS2 fixtures in ../resources with openPMD-api, so that the Java tests read files that they did not write.

    python make_bp_fixtures.py          with the wheel, which has blosc
    python make_bp_fixtures.py bzip2    with conda-forge's build, which has bzip2

In every species, x is the iteration plus the row number, and the weight is the row number plus one.
"""

import json
import shutil
import sys
from pathlib import Path
from typing import Any

import numpy as np
import openpmd_api as io  # type: ignore[import-untyped]

FOLDER = Path(__file__).resolve().parent.parent / "resources"
ROWS = 300
BLOSC = {"type": "blosc", "parameters": {"compressor": "zstd", "doshuffle": "BLOSC_SHUFFLE", "blocksize": "256"}}
BZIP2 = {"type": "bzip2"}


def create(name: str, encoding: str, operator: object = None, **parameters: str) -> Any:
    adios2: dict[str, object] = {"engine": {"parameters": {"Profile": "off", **parameters}}}
    if operator:
        adios2["dataset"] = {"operators": [operator]}
    options = json.dumps({"adios2": adios2, "iteration_encoding": encoding})
    shutil.rmtree(FOLDER / name, ignore_errors=True)
    series = io.Series(str(FOLDER / name), io.Access.create, options)
    series.date = "2026-01-01 00:00:00 +0000"
    return series


def store(species: Any, iteration: int, first: int, end: int, rows: int = ROWS) -> None:
    row = np.arange(first, end)
    for component, values in (species["position"]["x"], row + float(iteration)), (species["weighting"], row + 1.0):
        component.reset_dataset(io.Dataset(values.dtype, [rows]))
        component.store_chunk(values, [first], [end - first])


def two_iterations(series: Any) -> None:
    """The blocks are out of order. Only the first iteration has ions, and only the second a mesh."""
    series.set_attribute("checked", True)
    series.set_attribute("words", ["µ", "beam"])
    for number in 10, 20:
        iteration = series.write_iterations()[number]
        iteration.time = float(number)
        for first, end in (200, ROWS), (0, 70), (70, 200):
            store(iteration.particles["electrons"], number, first, end)
        if number == 10:
            store(iteration.particles["ions"], number, 0, 50, 50)
        else:
            iteration.meshes["rho"].reset_dataset(io.Dataset(np.dtype("f8"), [4, 4]))
            iteration.meshes["rho"].store_chunk(np.ones((4, 4)))
        iteration.close()
    series.close()


def growing(series: Any) -> None:
    """As a back-transformed dump is written."""
    species = series.iterations[10].particles["electrons"]
    for first, end in (0, 4), (4, 87), (87, ROWS):
        store(species, 10, first, end, end)
        series.flush('adios2.engine.preferred_flush_target = "new_step"')
    series.close()


def constant(series: Any) -> None:
    """One block of 80 MB, which is more than the tests' heap. It is zeros and a last 7."""
    x = series.iterations[10].particles["electrons"]["position"]["x"]
    x.reset_dataset(io.Dataset(np.dtype("f8"), [10_000_000]))
    x.store_chunk(np.append(np.zeros(9_999_999), 7.0))
    series.close()


if __name__ == "__main__":
    if sys.argv[1:] == ["bzip2"]:
        two_iterations(create("bzip2.bp5", "group_based", BZIP2))
        constant(create("constant_bzip2.bp5", "group_based", BZIP2))
    else:
        two_iterations(create("groups.bp5", "group_based"))
        two_iterations(create("groups.bp4", "group_based", StatsLevel="1", StatsBlockSize="50"))
        two_iterations(create("steps.bp5", "variable_based"))
        two_iterations(create("blosc.bp5", "variable_based", BLOSC))
        two_iterations(create("blosc.bp4", "group_based", BLOSC))
        growing(create("growing.bp5", "group_based", FlattenSteps="on"))
        constant(create("constant_blosc.bp5", "group_based", {"type": "blosc", "parameters": {"compressor": "zstd"}}))
