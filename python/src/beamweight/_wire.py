"""The messages between this client and the worker. The Java class `Wire` describes them."""

import json
from collections.abc import Sequence
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

Json = dict[str, Any]
Columns = list[NDArray[Any]]

RECORD_TYPES = {"REAL": "<f8", "SIGNED": "<i8", "UNSIGNED": "<u8", "OPAQUE": "<i8"}

_MARK = b"\nbeamweight message 1\n"


class Garbled(Exception):
    """What came from the worker is not a whole message of this version."""


def write(pipe: IO[bytes], header: Json, beams: Sequence[Columns]) -> None:
    text = json.dumps(header, allow_nan=False).encode()
    _put(pipe, _MARK + len(text).to_bytes(4, "little") + text)
    for description, columns in zip(header["beams"], beams, strict=True):
        for dtype, column in zip(_types(description), columns, strict=True):
            _put(pipe, np.ascontiguousarray(column, dtype).view(np.uint8).data)
    _put(pipe, _MARK)


def read(pipe: IO[bytes]) -> tuple[Json, list[Columns]]:
    """The next message. Raises EOFError if the worker has ended."""
    while (line := pipe.readline()) != _MARK[1:]:
        if not line:
            raise EOFError
        if line.startswith(_MARK[1:-2]):
            raise Garbled("it belongs to another version of Beamweight than this package")
    header = json.loads(_take(pipe, int(_take(pipe, 1, "<u4")[0]), "u1").tobytes())
    beams = [[_take(pipe, beam["count"], dtype) for dtype in _types(beam)] for beam in header["beams"]]
    if _take(pipe, len(_MARK), "u1").tobytes() != _MARK:
        raise Garbled("something else prints to its standard output; see to JAVA_OPTS")
    return header, beams


def _types(beam: Json) -> list[str]:
    records = [RECORD_TYPES[record["type"]] for record in beam["records"]]
    return ["<f8", "u1", *["<f8"] * len(beam["coordinates"]), *records]


def _put(pipe: IO[bytes], data: bytes | memoryview) -> None:
    rest = memoryview(data)
    while rest:
        rest = rest[pipe.write(rest) :]


def _take(pipe: IO[bytes], count: int, dtype: str) -> NDArray[Any]:
    values = np.empty(count, dtype)
    rest = values.view(np.uint8).data
    while rest:
        got = pipe.readinto(rest)  # type: ignore[attr-defined]
        if not got:
            raise EOFError
        rest = rest[got:]
    return values
