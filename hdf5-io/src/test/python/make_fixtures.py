"""Writes the HDF5 fixtures in ../resources with h5py, so that the Java tests read files that they did not write.

In every species, x is the row number and the weight is the row number plus one.
"""

from pathlib import Path

import h5py
import hdf5plugin
import numpy as np

FOLDER = Path(__file__).resolve().parent.parent / "resources"
ROWS = 600
X = np.arange(ROWS, dtype=float)

STORAGE: dict[str, dict[str, object]] = {
    "contiguous": {},
    "big_endian": {"dtype": ">f8"},
    "float32": {"dtype": "f4"},
    "float16": {"dtype": "f2"},
    "long_double": {"dtype": np.longdouble},
    "int16": {"dtype": ">i2"},
    "chunked": {"chunks": (70,)},
    "one_chunk": {"chunks": (ROWS,), "compression": "gzip"},
    "resizable": {"chunks": (70,), "maxshape": (None,)},
    "resizable_gzip": {"chunks": (2,), "maxshape": (None,), "compression": "gzip"},
    "gzip": {"chunks": (70,), "compression": "gzip", "shuffle": True, "fletcher32": True},
    "lzf": {"chunks": (70,), "compression": "lzf"},
    "lz4": {"chunks": (200,), **hdf5plugin.LZ4(nbytes=512)},
}


def species(file: h5py.File, name: str, x: bool = True) -> h5py.Group:
    group = file.create_group(f"data/0/particles/{name}")
    group.create_dataset("weighting", data=X + 1, dtype="u2")
    group.create_group("position")
    if x:
        group.create_dataset("position/x", data=X, dtype="u2")
    return group


def storage(libver: str) -> None:
    with h5py.File(FOLDER / f"storage_{libver}.h5", "w", libver=libver, userblock_size=512) as file:
        for name, options in STORAGE.items():
            species(file, name, x=False).create_dataset("position/x", data=X, **options)
        for name, maxshape in (("hole", None), ("resizable_hole", (None,))):
            group = species(file, name, x=False)
            x = group.create_dataset("position/x", (ROWS,), "f8", chunks=(1,), maxshape=maxshape, fillvalue=7)
            x[:7], x[8:] = X[:7], X[8:]
        species(file, "never_written", x=False).create_dataset("position/x", (ROWS,), "f8", fillvalue=7)
        x = species(file, "unfiltered_chunk", x=False).create_dataset("position/x", data=X, chunks=(100,), shuffle=True)
        x.id.write_direct_chunk((100,), X[100:200].tobytes(), filter_mask=1)


def records() -> None:
    with h5py.File(FOLDER / "records.h5", "w", libver="latest") as file:
        group = species(file, "electrons")
        group["id"] = np.uint64(2**63) + np.arange(ROWS, dtype="u8")
        group["level"] = (X % 100).astype("i1")
        group["even"] = X % 2 == 0
        group["label"] = np.array([f"particle {i}" for i in range(ROWS)], "S12")
        group.attrs.update(comment="stage 2 é", flag=True, precise=np.longdouble(1.5), nothing=h5py.Empty("f8"))
        group.attrs.update({f"many{i}": i for i in range(12)})


def refused() -> None:
    with h5py.File(FOLDER / "refused.h5", "w", libver="latest") as file:
        species(file, "good")
        species(file, "lossy", x=False).create_dataset("position/x", data=X, scaleoffset=2)
        layout = h5py.VirtualLayout((ROWS,), "f8")
        layout[:] = h5py.VirtualSource("elsewhere.h5", "x", (ROWS,))
        species(file, "virtual", x=False).create_virtual_dataset("position/x", layout)
        outside = h5py.ExternalLink("records.h5", "/data/0/particles/electrons/position/x")
        species(file, "external", x=False)["position/x"] = outside
        file.create_dataset("data/0/particles/absurd/position/x", (10**12,), "f8", chunks=(1000,), maxshape=(None,))
        x = species(file, "checksum", x=False).create_dataset("position/x", data=X, chunks=(ROWS,), fletcher32=True)
        x.id.write_direct_chunk((0,), X.tobytes() + bytes([1, 2, 3, 4]))
    with h5py.File(FOLDER / "cycle.h5", "w") as file:
        species(file, "electrons")
        file["data/0/again"] = file["data"]


def names() -> None:
    """The library marks a link that it has moved as ASCII, whatever its name."""
    with h5py.File(FOLDER / "names.h5", "w", libver="latest") as file:
        species(file, "beam")
        file.move("data/0/particles/beam", "data/0/particles/\u03b2")
        file.move("data/0/particles/\u03b2/position/x", "\u00e9")
        file["data/0/particles/\u03b2/position/x"] = h5py.SoftLink("/\u00e9")


if __name__ == "__main__":
    storage("earliest")
    storage("latest")
    records()
    refused()
    names()
