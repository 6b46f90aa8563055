"""Writes ../resources/codes: species of three rows, each laid out as one simulation code lays its own out."""

from collections.abc import Sequence
from pathlib import Path

import h5py
import numpy as np
from numpy.typing import ArrayLike

FOLDER = Path(__file__).resolve().parent.parent / "resources" / "codes"
C, E, M_E, M_P, HBAR = 299792458.0, 1.602176634e-19, 9.1093837139e-31, 1.67262192595e-27, 1.054571817e-34
LENGTH, MASS, TIME, CHARGE = (1,), (0, 1), (0, 0, 1), (0, 0, 1, 1)
MOMENTUM, VELOCITY, ACTION = (1, 1, -1), (1, 0, -1), (2, 1, -1)
ROW = np.array([1.0, 2.0, 3.0])


def start(name: str, **root: str) -> h5py.File:
    file = h5py.File(FOLDER / f"{name}.h5", "w", libver="latest")
    file.attrs.update({key: np.bytes_(text) for key, text in root.items()})
    return file


def put(
    group: h5py.Group, path: str, values: ArrayLike, dimension: Sequence[int] | None = None, unit: float = 1.0
) -> h5py.AttributeManager:
    """Adds or replaces a dataset, or a constant if there is one value, and returns the attributes of its record."""
    group.pop(path, None)
    if np.ndim(values):
        group.create_dataset(path, data=values, track_times=False)
    else:
        group.create_group(path).attrs.update(value=values, shape=np.array([3], "u8"))
    group[path].attrs["unitSI"] = unit
    record = group[path.split("/")[0]].attrs
    if dimension is not None:
        record["unitDimension"] = np.pad(np.array(dimension, float), (0, 7 - len(dimension)))
    return record


def electrons(file: h5py.File, name: str, without: Sequence[str] = ()) -> h5py.Group:
    """At 1, 2 and 3 um on each axis, with 100, 200 and 300 mc, and with weights of 1000, 2000 and 3000."""
    group = file.create_group(name if name.startswith("/") else f"data/7/particles/{name}")
    for axis in "xyz":
        put(group, f"position/{axis}", ROW, LENGTH, 1e-6)
        put(group, f"momentum/{axis}", 100 * ROW * M_E * C, MOMENTUM)
    put(group, "weighting", 1000 * ROW, ())
    put(group, "mass", M_E, MASS)
    put(group, "charge", -E, CHARGE)
    for record in without:
        del group[record]
    return group


def standard() -> None:
    with start("standard", openPMD="1.1.0") as file:
        group = electrons(file, "macro_charge", ["weighting"])
        put(group, "charge", -1000 * ROW * E, CHARGE)
        put(group, "mass", 1000 * ROW * M_E, MASS)
        electrons(file, "no_weighting", ["weighting"])
        put(electrons(file, "per_metre"), "weighting", ROW, (-1,))
        put(electrons(file, "density"), "weighting", ROW, (-3,))
        put(electrons(file, "zero_weights"), "weighting", 0 * ROW, ())
        put(electrons(file, "ionisable"), "charge", ROW * E, CHARGE)
        electrons(file, "nameless", ["mass", "charge"])
        electrons(file, "positrons", ["mass", "charge"])
        electrons(file, "protons", ["charge"])
        for name, dimension, unit in ("velocity", VELOCITY, C), ("pure_number", (), 1), ("force", (1, 1, -2), 1):
            group = electrons(file, name)
            for axis in "xyz":
                put(group, f"momentum/{axis}", 100 * ROW, dimension, unit)


def records() -> None:
    with start("records", openPMD="1.1.0") as file:
        group = electrons(file, "electrons")
        put(group, "birthTime", 5.0, TIME, 1e-15)
        put(group, "work", 1000 * ROW * ROW, (2, 1, -2), E).update(macroWeighted=1, weightingPower=1)
        put(group, "spin/z", np.full(3, 0.8 * HBAR), ACTION)


def plasma_codes() -> None:
    with start("warpx", openPMD="1.1.0", software="WarpX") as file:
        electrons(file, "flat", ["position/y"]).attrs["particleShapes"] = [1.0, 1.0]
        electrons(file, "round").attrs["particleShapes"] = [1.0, 1.0]
        for name, levels in ("stripped", [2, 2, 2]), ("mixed", [1, 2, 2]):
            group = electrons(file, name)
            put(group, "mass", 6.644657345e-27, MASS)
            put(group, "charge", E, CHARGE)
            put(group, "ionizationLevel", np.array(levels, "i4"))
    with start("warp", openPMD="1.1.0", software="warp", meshesPath="fields/") as file:
        electrons(file, "electrons")
        file.create_group("data/7/fields/E").attrs.update(geometry=np.bytes_("cartesian"), gridSpacing=[1.0, 1.0])
    with start("fbpic", openPMD="1.0.0", software="fbpic 0.27.1", meshesPath="fields/") as file:
        put(electrons(file, "electrons"), "mass", M_E, LENGTH)
    with start("hipace", openPMD="1.1.0") as file:
        group, skin_depth = electrons(file, "beam"), 5314093.261582
        group.attrs.update({"HiPACE++_Plasma_Density": 1.0, "HiPACE++_use_reference_unitSI": True})
        stored = {f"position/{axis}": (ROW, 1.0, skin_depth) for axis in "xyz"}
        stored |= {f"momentum/{axis}": (100 * ROW, C, M_E * C) for axis in "xyz"}
        for path, (values, unit, true_unit) in (stored | {"weighting": (ROW, 1.0, skin_depth**3)}).items():
            put(group, path, values, None, unit)
            group[path].attrs["HiPACE++_reference_unitSI"] = true_unit
        for path, value, true_unit in ("mass", 1.0, M_E), ("charge", -1.0, E):
            put(group, path, value)["HiPACE++_reference_unitSI"] = true_unit
    with start("by_hand") as file:
        group = electrons(file, "/bunch")
        put(group, "positionOffset/z", 0.25, LENGTH)
        for axis in "xyz":
            put(group, f"momentum/{axis}", 100 * ROW, VELOCITY, C)


def impactx() -> None:
    reference = {"beta_gamma_ref": 0.75, "mass_ref": M_P, "charge_ref": E, "s_ref": 3.0, "x_ref": -0.5}
    with start("impactx", openPMD="1.1.0") as file:
        for name, weights, known in ("bent", 1000 * ROW, 1), ("uncharged", 0 * ROW, 1), ("lost", 1000 * ROW, 0):
            group = file.create_group(f"data/7/particles/{name}")
            group.attrs.update({key: known * value for key, value in reference.items()})
            for axis, offset in zip("xyt", (-0.5, 0.0, 5.0), strict=True):
                put(group, f"position/{axis}", 1e-3 * ROW, LENGTH)
                put(group, f"positionOffset/{axis}", known * offset, LENGTH)
                put(group, f"momentum/{axis}", 1e-3 * ROW, ())
            put(group, "weighting", weights, ())


def bmad() -> None:
    """The first row was lost upstream of a cavity."""
    with start("bmad", openPMD="2.0.0", openPMDextension="BeamPhysics;SpeciesType", software="Bmad") as file:
        for k, (name, state) in enumerate([("anti-proton", None), ("#12C", 6), ("H", -1), ("He", None)]):
            group = file.create_group(f"data/{k + 1:05}/particles/{name}")
            group.attrs["speciesType"] = np.bytes_(name)
            for axis in "xyz":
                put(group, f"position/{axis}", 0.0 if axis == "z" else 1e-3 * ROW, LENGTH)
                put(group, f"momentum/{axis}", [1e8, 2e8, 2e8] if axis == "z" else ROW, MOMENTUM, E / C)
            put(group, "spin/z", 0.8, ACTION, HBAR)
            put(group, "time", 1e-12 * ROW, TIME)
            put(group, "timeOffset", [1e-9, 4e-9, 4e-9], TIME)
            put(group, "sPosition", [0.2, 1.2, 1.2], LENGTH)
            put(group, "totalMomentumOffset", [1e8, 2e8, 2e8], MOMENTUM, E / C)
            put(group, "particleStatus", np.array([3, 1, 1], "i4"))
            put(group, "weight", 1e-12, ())
            if state:
                put(group, "chargeState", np.int32(state))


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    standard()
    records()
    plasma_codes()
    impactx()
    bmad()
