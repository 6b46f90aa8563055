"""Compressed files and long series, beside Python's own gzip and lzma and under tight limits."""

import bz2
import gzip
import io
import json
import lzma
import os
import resource
import subprocess
import tarfile
import zipfile

import h5py
import numpy as np
import pytest
from conftest import ROOT, beamweight, close

FILES = ROOT / "integration-tests/release/1.0.1/recorded/files"
HEADER = b"x [m], y [m], z [m]\n"


def limited(folder, *words, heap="48m"):
    """Runs in a small heap, with few open files, and with a temporary folder that it has to leave empty."""
    scratch = folder / "scratch"
    scratch.mkdir(exist_ok=True)
    done = subprocess.run(
        [ROOT / "beamweight", *map(str, words)],
        cwd=folder,
        env=os.environ | {"JAVA_OPTS": f"-Xmx{heap} -Djava.io.tmpdir={scratch}"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_NOFILE, (128, 128)),
        capture_output=True,
        text=True,
        timeout=600,
    )
    assert not list(scratch.iterdir())
    scratch.rmdir()
    return done


@pytest.fixture(scope="module", autouse=True)
def built():
    """A build, and the launcher's first start, need more open files."""
    subprocess.run([ROOT / "beamweight", "--version"], check=True, capture_output=True)


@pytest.mark.parametrize(
    ("name", "suffix", "library"),
    [
        ("elegant.sdds", ".gz", gzip),
        ("astra.ini", ".xz", lzma),
        ("tracewin.dst", ".gz", gzip),
        ("csv.csv", ".xz", lzma),
    ],
)
def test_a_wrapper_changes_no_byte(tmp_path, name, suffix, library):
    (tmp_path / "no extension").write_bytes(library.compress((FILES / name).read_bytes()))

    beamweight("convert", FILES / name, tmp_path / name)
    result = beamweight("convert", tmp_path / "no extension", tmp_path / (name + suffix))

    assert library.decompress((tmp_path / (name + suffix)).read_bytes()) == (tmp_path / name).read_bytes()
    assert ".beamweight-" not in json.dumps(result)
    assert (name + suffix in str(result["deck"])) == (name == "elegant.sdds")
    assert len(list(tmp_path.iterdir())) == 3


def archive(kind):
    packed = io.BytesIO()
    if kind == "zip":
        with zipfile.ZipFile(packed, "w") as file:
            file.write(FILES / "csv.csv", "beam.csv")
    else:
        with tarfile.open(fileobj=packed, mode="w:gz") as file:
            file.add(FILES / "csv.csv", "beam.csv")
    return packed.getvalue()


REFUSED = {
    "wrapped in bzip2": lambda: bz2.compress(HEADER + b"1, 2, 3\n"),
    "wrapped in zip": lambda: archive("zip"),
    "wrapped in tar": lambda: archive("tar"),
    "wrapped in xz": lambda: gzip.compress(lzma.compress(HEADER + b"1, 2, 3\n")),
    "truncated": lambda: lzma.compress((FILES / "csv.csv").read_bytes(), preset=1)[:-100],
    "none of the formats": lambda: gzip.compress(bytes(1 << 24)) * 640,
    "more than 1 GiB": lambda: gzip.compress(HEADER) + gzip.compress(b"1, 2, 3\n" * (1 << 21)) * 640,
}


@pytest.mark.parametrize("cause", REFUSED)
def test_another_wrapper_or_a_bomb_gives_one_line(tmp_path, cause):
    """The last two would unpack to 10 GiB."""
    (tmp_path / "in").write_bytes(REFUSED[cause]())

    done = limited(tmp_path, "convert", "in", "out.csv")

    assert done.returncode == 1
    assert cause in done.stderr and len(done.stderr.splitlines()) == 1
    assert [path.name for path in tmp_path.iterdir()] == ["in"]


@pytest.fixture(scope="module")
def long_series(tmp_path_factory):
    """Each file has 200 kB of attributes, which are 40 MB in all, and x is its number."""
    folder = tmp_path_factory.mktemp("series")
    (folder / "in").mkdir()
    for number in range(200):
        with h5py.File(folder / f"in/data{number}.h5", "w") as file:
            file.attrs.update({f"deck{i}": np.zeros(50_000, "u1") for i in range(4)})
            file[f"data/{number}/particles/e/position/x"] = number + np.linspace(-1, 1, 40)
    return folder


@pytest.mark.parametrize("words", [["inspect"], ["reweight", "out%T.h5", "-n", 10]])
def test_neither_memory_nor_open_files_grow_with_a_series(long_series, words):
    done = limited(long_series, words[0], "in", *words[1:], "--json", heap="32m")

    assert done.returncode == 0, done.stderr[-500:]
    assert [beam["iteration"] for beam in json.loads(done.stdout)["beams"]] == list(range(200))
    for number in (0, 123, 199) if words[1:] else ():
        with h5py.File(long_series / f"out{number}.h5") as file:
            assert file[f"data/{number}/particles/e/position/x"][()].mean() == pytest.approx(number, abs=1e-9)


def test_a_series_of_tables_takes_its_numbers_from_the_names(tmp_path):
    header = "x [m], y [m], z [m], px [eV/c], py [eV/c], pz [eV/c], weight [pC]\n"
    for number in 5, 40, 300:
        rows = "".join(f"{number}, {i}, 0, 0, 0, 1e8, 1\n" for i in range(9))
        (tmp_path / f"beam{number}.csv.gz").write_bytes(gzip.compress((header + rows).encode()))

    beamweight("convert", tmp_path, tmp_path / "all.h5", "--to", "openpmd", "--particle", "electron")
    last = beamweight("inspect", tmp_path / "beam%T.csv.gz", "--iteration", "last")["beams"]
    pairs = beamweight("compare", tmp_path / "beam%T.csv.gz", tmp_path / "beam%T.csv.gz")["beams"]

    assert [pair["b"]["mean_x"] for pair in pairs] == close([5, 40, 300])
    assert [(beam["iteration"], beam["statistics"]["mean_x"]) for beam in last] == [(300, close(300))]
    with h5py.File(tmp_path / "all.h5") as file:
        for number in 5, 40, 300:
            (species,) = file[f"data/{number}/particles"].values()
            assert np.all(species["position/x"][()] == number)
