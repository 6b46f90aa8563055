"""Writes parallel.bp5 and parallel.bp4 in ../resources, with the values that make_bp_fixtures.py describes.

    mpiexec -n 5 python make_parallel_fixtures.py      needs mpi4py and the MPI build of adios2

The writers fill three subfiles in reverse order, in two flushes. The first has no particles.
"""

from pathlib import Path

import numpy as np
from mpi4py.MPI import COMM_WORLD  # type: ignore[import-not-found]

from adios2 import bindings  # type: ignore[attr-defined]

FOLDER = Path(__file__).resolve().parent.parent / "resources"
ROWS = 300
SERIES = {
    "openPMD": "1.1.0",
    "openPMDextension": np.array(0, "u4"),
    "basePath": "/data/%T/",
    "particlesPath": "particles/",
    "iterationEncoding": "groupBased",
    "iterationFormat": "/data/%T/",
    **{f"data/10/{name}": np.array(1.0) for name in ("time", "dt", "timeUnitSI")},
}
ARRAYS = {"position/x": np.arange(ROWS) + 10.0, "weighting": np.arange(ROWS) + 1.0}
SPECIES = "/data/10/particles/electrons"


def write(version: int) -> None:
    adios = bindings.ADIOS(COMM_WORLD)
    io = adios.DeclareIO("beam")
    io.SetEngine(f"BP{version}")
    io.SetParameters({"NumAggregators": "3", "NumSubFiles": "3", "Profile": "off", "StripeSize": "8"})
    engine = io.Open(str(FOLDER / f"parallel.bp{version}"), bindings.Mode.Write)
    engine.BeginStep()
    for name, value in SERIES.items():
        io.DefineAttribute(f"/{name}", value)
    share = ROWS // (COMM_WORLD.size - 1)
    for name, values in ARRAYS.items():
        io.DefineAttribute(f"{SPECIES}/{name}/unitSI", np.array(1.0))
        io.DefineAttribute(f"{SPECIES}/{name.split('/')[0]}/unitDimension", np.eye(7)[0] * (name == "position/x"))
        io.DefineAttribute(f"{SPECIES}/{name.split('/')[0]}/timeOffset", np.array(0, "f4"))
        if COMM_WORLD.rank > 0:
            first = ROWS - share * COMM_WORLD.rank
            variable = io.DefineVariable(f"{SPECIES}/{name}", values, [ROWS], [first], [share])
            if version == 4:
                variable.AddOperation("bzip2", {})
            engine.Put(variable, values[first : first + share].copy(), bindings.Mode.Sync)
        if version == 5:
            engine.PerformDataWrite()
    engine.EndStep()
    engine.Close()


if __name__ == "__main__":
    write(5)
    write(4)
