"""Carries plain arrays to the command and back, in a minimal openPMD file."""

from collections.abc import Sequence
from pathlib import Path

import h5py
import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]

_COMPONENTS = {
    "x": "position/x",
    "y": "position/y",
    "z": "position/z",
    "t": "time",
    "px": "momentum/x",
    "py": "momentum/y",
    "pz": "momentum/z",
}


def write(path: Path, coordinates: ArrayLike, w: ArrayLike | None, columns: Sequence[str]) -> None:
    x = np.asarray(coordinates, dtype=np.float64)
    if len(set(columns)) != len(columns) or not set(columns) <= set(_COMPONENTS) or set(columns).isdisjoint("xyz"):
        raise ValueError(f"columns must be distinct names among {', '.join(_COMPONENTS)}, with at least one position")
    if x.ndim != 2 or x.shape[1] != len(columns):
        raise ValueError(f"expected one row for each particle and the columns {', '.join(columns)}, not {x.shape}")
    weights = np.ones(len(x)) if w is None else np.asarray(w, dtype=np.float64)
    if weights.shape != (len(x),):
        raise ValueError(f"expected {len(x)} weights, not {weights.shape}")
    with h5py.File(path, "w") as file:
        file["beam/weighting"] = weights
        for name, values in zip(columns, x.T, strict=True):
            file["beam/" + _COMPONENTS[name]] = values


def read(path: Path, columns: Sequence[str]) -> tuple[Array, Array]:
    with h5py.File(path, "r") as file:
        beam = file["beam"]
        return np.column_stack([beam[_COMPONENTS[name]][()] for name in columns]), beam["weighting"][()]
