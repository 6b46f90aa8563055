"""What users would run instead. Usage: peers.py numpy|beamphysics IN OUT COUNT, write IN OUT, or csv|columns IN"""

import sys
from pathlib import Path

import beams
import numpy as np
from beams import Array

EV_PER_C = 5.344286e-28
DRAWS_PER_CALL = 1000


def numpy_paper(x: Array, w: Array, count: int) -> tuple[Array, Array]:
    """The paper's method to equal weights."""
    rng = np.random.default_rng(0)
    sigma = np.cov(x, aweights=w, bias=True)
    sizes = np.sqrt(sigma.diagonal())
    copies = np.floor(count * w / w.sum() + rng.random(w.size)).astype(np.intp)
    y = x.repeat(copies, axis=1)
    noise = rng.normal(0, 0.01 / np.sqrt(2 * y.shape[1]), y.shape)
    y += sizes[:, None] * (np.linalg.cholesky(sigma / sizes / sizes[:, None]) @ noise)
    return y, np.full(y.shape[1], w.sum() / y.shape[1])


def beamphysics_resample(x: Array, w: Array, count: int) -> tuple[Array, Array]:
    from beamphysics import ParticleGroup

    names = ["x", "y", "z", "px", "py", "pz"]
    units = np.array([1, 1, 1, EV_PER_C, EV_PER_C, EV_PER_C])
    data = {name: values / unit for name, values, unit in zip(names, x, units, strict=True)}
    group = ParticleGroup(data={**data, "t": 0, "status": 1, "weight": w, "species": "electron"})
    # One call takes a byte for each pair of old and new particles. Its draws are independent, so calls can be joined.
    parts = [group.resample(min(DRAWS_PER_CALL, count - done)) for done in range(0, count, DRAWS_PER_CALL)]
    y = np.array([np.concatenate([part[name] for part in parts]) for name in names])
    return y * units[:, None], np.full(count, w.sum() / count)


def with_pandas(job: str, source: str, target: str = "") -> None:
    import pandas  # type: ignore[import-untyped]

    if job == "write":
        x, w = beams.read(Path(source))
        pandas.DataFrame(dict(zip([*beams.COLUMNS, "weight"], [*x, w], strict=True))).to_csv(target, index=False)
    elif job == "csv":
        pandas.read_csv(source, comment="#").cov()
    else:
        pandas.read_csv(source, sep=r"\s+", header=None).cov()


if __name__ == "__main__":
    if sys.argv[1] in ("write", "csv", "columns"):
        with_pandas(*sys.argv[1:])
    else:
        method = numpy_paper if sys.argv[1] == "numpy" else beamphysics_resample
        result = method(*beams.read(Path(sys.argv[2])), int(sys.argv[4]))
        beams.write(Path(sys.argv[3]), len(result[1]), result)
