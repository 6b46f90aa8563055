import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PLASMA = ROOT / "examples" / "plasma_beam.h5"
os.environ["BEAMWEIGHT"] = str(ROOT / "beamweight")
os.environ["MPLBACKEND"] = "Agg"
# Importing Ocelot sets the first from the second, and Numba refuses a change once Wake-T has started its threads.
os.environ["NUMBA_NUM_THREADS"] = os.environ["OCELOT_NUM_THREADS"] = "1"


def beamweight(*words):
    """The command's JSON result."""
    done = subprocess.run(
        [ROOT / "beamweight", *map(str, words), "--json"], capture_output=True, text=True, timeout=300
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def statistics(path, *options):
    return beamweight("inspect", path, *options)["beams"][0]["statistics"]


def close(value, rel=1e-9):
    """pytest.approx without its absolute tolerance, which would swallow any value in SI units."""
    return pytest.approx(value, rel=rel, abs=0)


@pytest.fixture(scope="session")
def plasma():
    return statistics(PLASMA)
