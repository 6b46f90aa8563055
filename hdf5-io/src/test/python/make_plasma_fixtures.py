"""Writes one bunch as Smilei, OSIRIS, QuickPIC, QPAD and PIConGPU would. The layouts follow the codes' sources.

Usage: make_plasma_fixtures.py [FOLDER [COUNT]]. PlasmaCodesTest computes the same bunch.
"""

import sys
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from scipy.constants import c, e, epsilon_0, m_e

FOLDER = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parents[1] / "resources" / "plasma"
COUNT = int(sys.argv[2]) if len(sys.argv) > 2 else 6

# Positions in m and p/mc, both along the beam first, and the real electrons of each row.
SPREAD = np.outer(np.sqrt([2, 3, 5, 7, 11, 13, 17]), np.arange(1, COUNT + 1)) % 1
POSITION = 1e-6 * (np.c_[[10, 20, 30]] + np.c_[[2, 4, 6]] * SPREAD[:3])
MOMENTUM = np.c_[[100, -0.5, -1]] + np.c_[[10, 1, 2]] * SPREAD[3:6]
ELECTRONS = 1e5 * (1 + SPREAD[6])

DENSITY = 1e24
OMEGA = np.sqrt(DENSITY * e**2 / (epsilon_0 * m_e))
DEPTH = c / OMEGA
WEIGHT = ELECTRONS / (DENSITY * DEPTH**3)


def create(name: str, **attributes: str) -> Any:
    (FOLDER / name).parent.mkdir(parents=True, exist_ok=True)
    file = h5py.File(FOLDER / name, "w", libver="v110")
    file.attrs.update({key: np.bytes_(text) for key, text in attributes.items()})
    return file


def put(group: Any, path: str, values: Any, unit: float, *dimension: float) -> None:
    """An openPMD component. One number is a constant."""
    node = group.create_dataset(path, data=values) if np.ndim(values) else group.create_group(path)
    node.attrs.update({"unitSI": unit} if np.ndim(values) else {"unitSI": unit, "value": values, "shape": [COUNT]})
    group[path.split("/")[0]].attrs["unitDimension"] = np.pad(np.array(dimension, float), (0, 7 - len(dimension)))


def smilei(name: str, omega: float = OMEGA, axes: str = "xyz", weights: bool = True, version: str = "5.1") -> None:
    """As release 5.1 writes it, with a false unit of weight. Without a reference frequency, omega is 1."""
    with create(name, openPMD="1.0.0", software="Smilei", softwareVersion=version, particlesPath="particles/") as file:
        group = file.create_group("data/0000000060/particles/bunch")
        file["data/0000000060"].attrs.update(time=50.0, dt=0.5, timeUnitSI=1 / omega, x_moved=1.0)
        for axis, position, momentum in zip("xyz", POSITION, MOMENTUM, strict=True):
            put(group, f"momentum/{axis}", momentum, 2.7309240656e-22, 1, 1, -1)
            if axis in axes:
                put(group, f"position/{axis}", position / DEPTH, c / omega, 1)
                put(group, f"positionOffset/{axis}", 0.0, c / omega, 1)
        if weights:
            put(group, "weight", WEIGHT, 5.034163 * omega**2, -3, 0, 1, 1)


def sorted_smilei() -> None:
    """Two iterations. The last column's particle is lost before the second, which then holds the bunch."""
    with create("TrackParticles_electrons.h5") as file:
        file.attrs.update(finished_ordering=True, latestOrdered=1)
        columns = zip(("x", "y", "z", "px", "py", "pz", "w"), (*POSITION / DEPTH, *MOMENTUM, WEIGHT), strict=True)
        file.update({name: [np.ones(COUNT + 1), np.append(values, np.nan)] for name, values in columns})
        ids = np.arange(1, COUNT + 2, dtype="u8")
        file.update(Id=np.stack([ids, ids * (ids <= COUNT)]), Times=[0, 60], unique_Ids=ids)
        file["q"] = np.array([[-1] * (COUNT + 1), [-1] * COUNT + [9999]], "i2")


def osiris(
    name: str, positions: Any, low: list[float], cell: list[float], factor: float = 1, old: bool = False
) -> None:
    """An older file has its grid at the root, and here a quarter of the particles."""
    with create(name) as file:
        file.attrs.update(TYPE=[np.bytes_("particles")], NAME=[np.bytes_("electrons")], ITER=[60], TIME=[50.0])
        grid = file if old else file.create_group("SIMULATION")
        grid.attrs.update(XMIN=low, XMAX=np.add(low, np.multiply(cell, 200)), NX=[200] * len(cell))
        if old:
            file.attrs["SELECT FRACTION"] = [0.25]
        file.update({f"x{i + 1}": values / DEPTH for i, values in enumerate(positions)})
        file.update({f"p{i + 1}": values for i, values in enumerate(MOMENTUM)})
        file["q"] = -WEIGHT * factor / np.prod(cell)
        file["tag"] = np.c_[[2, -2] * (COUNT // 2), 1 : COUNT + 1].astype("i4")


def quasi_static(name: str, time_unit: str, count: int = COUNT) -> None:
    with create(name, NAME="raw", TYPE="particles", **{time_unit: r"1 / \omega_p"}) as file:
        file.attrs.update(TIME=[50.0], ITER=[10], DT=[5.0], tp=[count])
        if count:
            file.update(x1=POSITION[1] / DEPTH, x2=POSITION[2] / DEPTH, x3=50 - POSITION[0] / DEPTH, q=-ELECTRONS / 1e7)
            file.update(p1=MOMENTUM[1], p2=MOMENTUM[2], p3=MOMENTUM[0])
            file.update(s1=SPREAD[0], s2=0 * SPREAD[0], s3=-SPREAD[1])


def picongpu(name: str, axes: str) -> None:
    """The beam travels along y. A position is a cell and a place in it, and a momentum is the macro-particle's."""
    with create(name, openPMD="1.1.0", software="PIConGPU", basePath="/data/%T/", particlesPath="particles/") as file:
        group = file.create_group("data/100/particles/e")
        file["data/100"].attrs.update(time=100.0, dt=1.0, timeUnitSI=1e-16)
        for axis, position, momentum, cell in zip("yzx", POSITION, MOMENTUM, (4e-8, 2e-7, 3e-7), strict=True):
            put(group, f"momentum/{axis}", momentum * ELECTRONS / 5e3, 5e3 * m_e * c, 1, 1, -1)
            if axis in axes:
                put(group, f"position/{axis}", position / cell % 1, cell, 1)
                put(group, f"positionOffset/{axis}", (position / cell).astype("i4"), cell, 1)
        group["momentum"].attrs.update(macroWeighted=np.uint32(1), weightingPower=1.0)
        put(group, "weighting", ELECTRONS, 1)
        put(group, "mass", 1 / 5e3, 5e3 * m_e, 0, 1)
        put(group, "charge", -1 / 5e3, 5e3 * e, 0, 0, 1, 1)


smilei("TrackParticlesDisordered_bunch.h5")
smilei("smilei_no_frequency.h5", omega=1)
smilei("smilei_2d.h5", axes="xy")
smilei("smilei_4.1_no_weights.h5", weights=False, version="4.1-20-gabc")
sorted_smilei()
osiris("MS/RAW/electrons/RAW-electrons-000006.h5", POSITION, [0, -1, -2], [0.05, 0.1, 0.2])
osiris("osiris_old.h5", POSITION, [0, -1, -2], [0.05, 0.1, 0.2], 0.25, old=True)
osiris("osiris_2d.h5", POSITION[:2], [0, 0], [0.05, 0.1])
osiris("osiris_cylindrical.h5", POSITION[:2], [0, -0.05], [0.05, 0.1], 1 / (2 * np.pi))
osiris("osiris_quasi_3d.h5", [POSITION[0], np.hypot(*POSITION[1:]), *POSITION[1:]], [0, 0], [0.05, 0.1], 0.5 / np.pi)
quasi_static("Beam0001/Raw/raw_00000010.h5", "TIME UNITS")
quasi_static("Beam0001/Raw/raw_00000020.h5", "TIME UNITS", count=0)
quasi_static("qpad.h5", "TIME UNIT")
picongpu("simData_000100.h5", "xyz")
picongpu("picongpu_2d.h5", "xy")
