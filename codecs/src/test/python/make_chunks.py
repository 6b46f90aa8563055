"""Writes the chunks in ../resources with the filters' own libraries, through h5py and hdf5plugin.

Each holds 1101 doubles, of which the i-th is i modulo 300. That count is no multiple of 8, so a bit shuffle leaves
some values over.
"""

import io
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from hdf5plugin import LZ4, Bitshuffle, Blosc, Blosc2, BZip2, Zstd

FILTERS: dict[str, Any] = {
    "zlib": {"compression": "gzip"},
    "lzf": {"compression": "lzf"},
    "zstd": Zstd(),
    "bzip2": BZip2(),
    "lz4": LZ4(nbytes=4096),
    "bitshuffle": Bitshuffle(512, "lz4"),
    **{f"blosc_{codec}": Blosc(codec) for codec in ("blosclz", "lz4", "snappy", "zlib", "zstd")},
    "blosc_bits": Blosc(shuffle=Blosc.BITSHUFFLE),
    "frame_delta": Blosc2("lz4", filters=Blosc2.DELTA),
}

if __name__ == "__main__":
    values = np.arange(1101.0) % 300
    with h5py.File(io.BytesIO(), "w") as file:
        for name, options in FILTERS.items():
            skipped, chunk = file.create_dataset(
                name, data=values, chunks=values.shape, **options
            ).id.read_direct_chunk((0,))
            assert not skipped, name
            (Path(__file__).resolve().parent.parent / "resources" / f"{name}.bin").write_bytes(chunk)
