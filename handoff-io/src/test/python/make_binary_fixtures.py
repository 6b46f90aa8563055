"""Writes files in the layouts of EPOCH and MCPL. Usage: make_binary_fixtures.py [FOLDER [COUNT]]"""

import gzip
import struct
import sys
from pathlib import Path
from typing import Any

import numpy as np
from scipy.constants import c, e, m_e, m_p

FOLDER = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parents[1] / "resources"
COUNT = int(sys.argv[2]) if len(sys.argv) > 2 else 3

# The bunch of make_plasma_fixtures.py: positions in m, momenta in kg m/s, and real particles. It travels along x.
SPREAD = np.outer(np.sqrt([2, 3, 5, 7, 11, 13, 17]), np.arange(1, COUNT + 1)) % 1
POSITION = 1e-6 * (np.c_[[10, 20, 30]] + np.c_[[2, 4, 6]] * SPREAD[:3])
MOMENTUM = m_e * c * (np.c_[[100, -0.5, -1]] + np.c_[[10, 1, 2]] * SPREAD[3:6])
WEIGHT = 1e5 * (1 + SPREAD[6])

PLAIN_VARIABLE, POINT_MESH, POINT_VARIABLE, CONSTANT = 3, 2, 4, 5


def sdf(name: str, order: str, axes: int, blocks: dict[str, Any]) -> None:
    """A name that starts with Grid is a mesh, one with Field is a field, and a plain number is a constant."""

    def pack(form: str, *values: object) -> bytes:
        return struct.pack(order + form, *values)

    content = b""
    for title, given in blocks.items():
        values = np.asarray(given)
        data = values.astype(order + values.dtype.char).tobytes()
        if not values.ndim:
            kind, metadata, data = CONSTANT, data, b""
        elif title.startswith("Grid"):
            kind = POINT_MESH
            metadata = pack(f"{axes}d{64 * axes}xi{16 * axes}xq32x", *[1] * axes, 1, values.shape[1])
        else:
            kind = PLAIN_VARIABLE if "Field" in title else POINT_VARIABLE
            metadata = pack("d64xq32x", 1, len(values))
        start = 112 + len(content) + 136 + len(metadata)
        number = ["int32", "int64", "float32", "float64"].index(values.dtype.name) + 1
        content += pack("qq32sq", start + len(data), start, title.lower().encode(), len(data))
        content += pack("iii64si", kind, number, axes, (title.encode()[:63] + b"\0").ljust(64), len(metadata))
        content += metadata + data
    header = pack("4siii32sqq", b"SDF1", 16911887, 1, 4, b"Epoch%dd\0" % axes, 112, 112 + len(content))
    header += pack("iiiid8xi12x", 0, len(blocks), 136, 250, 1e-12, 64)
    (FOLDER / name).write_bytes(header + content)


def species(name: str, axes: int = 3, precision: str = "f8", **more: Any) -> dict[str, Any]:
    variables = dict(zip(("Px", "Py", "Pz"), MOMENTUM.astype(precision), strict=True), Weight=WEIGHT) | more
    blocks = {f"Particles/{key}/{name}": values for key, values in variables.items() if values is not None}
    return blocks | {f"Grid/Particles/{name}": POSITION[:axes].astype(precision)}


def probe(name: str) -> dict[str, Any]:
    variables = dict(zip(("Px", "Py", "Pz"), MOMENTUM, strict=True), weight=WEIGHT, Time=1e-13 * SPREAD[0])
    return {f"Grid/Probe/{name}": POSITION} | {f"{name}/{key}": values for key, values in variables.items()}


def mcpl(order: str, real: str, rows: list[tuple[int, float, Any, float]], places: Any) -> bytes:
    """Rows of a PDG code, MeV, a direction and a weight, at x, y, z in cm and t in ms. Row i has the flags i + 7."""
    form = f"{order}11{real}iI"
    content = b"MCPL003" + (b"L" if order == "<" else b"B")
    content += struct.pack(order + "Q5IiII", len(rows), 1, 1, 1, 1, real == "f", 0, struct.calcsize(form), 0)
    for text in b"a target", b"a comment", b"deck", b"\xff\x00 bytes":
        content += struct.pack(order + "I", len(text)) + text
    for i, (code, energy, (x, y, z), weight) in enumerate(rows):
        largest = z if abs(z) >= max(abs(x), abs(y)) else x if abs(x) >= abs(y) else y
        inverse = 1 / z if z else np.inf
        a, b = (x, y) if largest == z else (inverse, y) if largest == x else (x, inverse)
        *cm, ms = places[i]
        content += struct.pack(form, y, z, x, *cm, a, b, np.copysign(energy, largest), ms, weight, code, i + 7)
    return content


def target() -> list[tuple[int, float, Any, float]]:
    """Photons over four decades and neutrons over ten, going all ways, and a forward cone of positrons."""
    random = np.random.default_rng(1)
    rows = []
    for _ in range(COUNT):
        for code, decades, forward in (22, (-2, 2), 0), (2112, (-9, 1), 0), (-11, (0, 2), 5):
            direction = random.standard_normal(3) + np.array([0, 0, forward])
            unit = direction / np.linalg.norm(direction)
            rows.append((code, 10 ** random.uniform(*decades), unit, random.uniform(1, 3)))
    return rows


ids = np.arange(COUNT) + 2**40
sdf(
    "0010.sdf",
    "<",
    3,
    {"Electric Field/Ex": np.ones(2)}
    | species("subset_fast/electron", ID=ids, Gamma=SPREAD[0])
    | species("ions", Weight=2.5, Mass=m_p, Charge=e)
    | species("mixed", Mass=np.full(COUNT, m_p), Q=e * np.arange(COUNT))
    | probe("exit"),
)
sdf(
    "big_endian_2d.sdf",
    ">",
    2,
    species("photon", 2, "f4") | species("ejected_" + "long" * 12, 2, Weight=None, Pz=None),
)
sdf("fields.sdf", "<", 3, {"Electric Field/Ex": np.ones(2), "Particles/Mass/electron": m_e})

listed: list[tuple[int, float, Any, float]] = [
    (22, 2.0, (0.36, 0.48, -0.8), 1.0),
    (2112, 2.5e-8, (-0.8, 0.36, 0.48), 2.0),
    (22, 3.0, (0.6, -0.8, 0.0), 3.0),
    (-1000020040, 5.0, (0, 0, 1), 4.0),
    (1000430991, 1.0, (0, 0, 1), 5.0),
    (4122, 7.0, (1, 0, 0), 6.0),
]
in_line = [(i, 2, 3, i / 4) for i in range(len(listed))]
(FOLDER / "double.mcpl").write_bytes(mcpl("<", "d", listed, in_line))
(FOLDER / "single_big_endian.mcpl").write_bytes(mcpl(">", "f", listed, in_line))
if len(sys.argv) > 1:
    inside = np.random.default_rng(2).standard_normal((3 * COUNT, 4)) * [1, 1, 2, 1e-8]
    (FOLDER / "target.mcpl.gz").write_bytes(gzip.compress(mcpl("<", "d", target(), inside)))
