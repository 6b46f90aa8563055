"""Writes filters.h5 in ../resources with hdf5plugin: one species for each filter and option.

In every species, x is the row number, except in those named constant, where it is 2.5, and zeros.
"""

from pathlib import Path
from typing import Any

import h5py
import numpy as np
from hdf5plugin import Bitshuffle, Blosc, Blosc2, BZip2, Zstd

ROWS = 1500

# No multiple of 8, so that a bit shuffle leaves some values over.
CHUNK = 1101

FILTERS: dict[str, Any] = {
    "zstd": Zstd(),
    "zstd_checked": {**Zstd(), "shuffle": True, "fletcher32": True},
    "bzip2": BZip2(),
    **{f"blosc_{codec}": Blosc(codec) for codec in ("blosclz", "lz4", "snappy", "zlib", "zstd")},
    "blosc_bits": Blosc(shuffle=Blosc.BITSHUFFLE),
    "blosc_stored": Blosc(clevel=0),
    "blosc2_blosclz": Blosc2(),
    "blosc2_bits": Blosc2("zstd", filters=Blosc2.BITSHUFFLE),
    "blosc2_delta": Blosc2("lz4", filters=Blosc2.DELTA),
    **{f"bitshuffle_{codec}": Bitshuffle(512, codec) for codec in ("none", "lz4", "zstd")},
}
TIGHTEST: dict[str, Any] = {"zstd": Zstd(), "bzip2": BZip2(), "blosc": Blosc("zstd"), "blosc2": Blosc2("zstd")}

if __name__ == "__main__":
    with h5py.File(Path(__file__).resolve().parent.parent / "resources/filters.h5", "w") as file:
        for name, options in FILTERS.items():
            x = np.arange(ROWS, dtype="f4" if name == "bitshuffle_none" else "f8")
            file.create_dataset(f"{name}/position/x", data=x, chunks=(CHUNK,), **options)
        for name, options in TIGHTEST.items():
            for prefix, value in ("constant", 2.5), ("zeros", 0.0):
                x = np.full(200_000, value)
                file.create_dataset(f"{prefix}_{name}/position/x", data=x, chunks=x.shape, **options)
