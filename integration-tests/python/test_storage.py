"""ADIOS2 folders and filtered HDF5 files give the values that openPMD-api and h5py read from them."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import h5py
import numpy as np
import openpmd_api as io
import pytest
from conftest import ROOT, beamweight
from hdf5plugin import Bitshuffle, Blosc, Blosc2, BZip2, Zstd

FIXTURES = ROOT / "adios2/src/test/resources"
TO_DISK = 'adios2.engine.preferred_flush_target = "disk"'


def columns(rows, seed):
    """Noise, smooth values, long runs, and records of every width."""
    rng = np.random.default_rng(seed)
    row = np.arange(rows)
    return {
        "position/x": rng.normal(0, 1e-6, rows),
        "position/y": rng.normal(0, 1e-6, rows).astype("f4"),
        "position/z": 1e-9 * (row // 1000),
        "momentum/x": 2.0**-80 * rng.integers(0, 999, 9001)[row % 9001],
        "momentum/y": np.zeros(rows),
        "momentum/z": np.full(rows, 1e-19),
        "weighting": rng.integers(1, 5, rows) * 1e3,
        "id": row.astype("u8") + 2**63,
        **{f"record_{dtype}": rng.integers(0, 100, rows).astype(dtype) for dtype in ("i1", "u2", "i4", "f4")},
    }


def create(path, encoding, access=io.Access.create, **engine):
    options = {"iteration_encoding": encoding, "adios2": {"engine": {"parameters": engine}}}
    return io.Series(str(path), access, json.dumps(options))


def component(species, name):
    record, _, axis = name.partition("/")
    return species[record][axis] if axis else species[record]


def store(series, species, rows, seed, blocks=3, operator=None):
    """Blocks of random lengths, in random order, with a flush halfway."""
    values = columns(rows, seed)
    options = json.dumps({"adios2": {"dataset": {"operators": [operator] if operator else []}}})
    for name, column in values.items():
        component(species, name).reset_dataset(io.Dataset(column.dtype, [rows], options))
    for name, value in ("charge", -1.602176634e-19), ("mass", 9.1093837015e-31):
        species[name].reset_dataset(io.Dataset(np.dtype("f8"), [rows]))
        species[name].make_constant(value)
    rng = np.random.default_rng(seed)
    edges = [0, *sorted(rng.choice(np.arange(1, rows), blocks - 1, replace=False).tolist()), rows]
    for turn, block in enumerate(rng.permutation(blocks)):
        first, end = edges[block : block + 2]
        for name, column in values.items():
            component(species, name).store_chunk(column[first:end], [first], [end - first])
        if turn == blocks // 2:
            series.flush(TO_DISK)


def read_with_api(path):
    """Every component of every species that has particles, by its path in a group-based file."""
    found = {}
    series = io.Series(str(path), io.Access.read_only)
    for number, iteration in series.snapshots().items():
        iteration.open()
        for name, species in iteration.particles.items():
            for record_name, record in species.items():
                for axis, stored in record.items():
                    if not stored.empty:
                        key = f"data/{number}/particles/{name}/{record_name}" + ("" if record.scalar else f"/{axis}")
                        found[key] = stored.load_chunk()
        series.flush()
    series.close()
    return found


def assert_converts_to(source, expected, folder, rtol=0):
    result = beamweight("convert", source, folder / "out.h5")
    found = read_with_api(folder / "out.h5")
    assert expected and found.keys() == expected.keys()
    for path, values in expected.items():
        if rtol and values.dtype.kind == "f":
            np.testing.assert_allclose(found[path], values, rtol=rtol, err_msg=path)
        else:
            np.testing.assert_array_equal(found[path], values, err_msg=path)
    return json.dumps(result)


@pytest.mark.parametrize("version", ["bp5", "bp4"])
@pytest.mark.parametrize("encoding", ["file_based", "group_based", "variable_based"])
def test_iterations_in_many_blocks(tmp_path, encoding, version):
    source = tmp_path / (f"in_%T.{version}" if encoding == "file_based" else f"in.{version}")
    series = create(source, encoding)
    for number, names in (100, ["electrons", "early"]), (200, ["electrons"]), (300, ["electrons", "late"]):
        iteration = series.write_iterations()[number]
        iteration.time = number / 8
        for name in names:
            store(series, iteration.particles[name], 10_000 - number, number + len(name), blocks=200)
        iteration.close()
    series.close()

    assert_converts_to(source, read_with_api(source), tmp_path)

    with h5py.File(tmp_path / "out.h5") as file:
        assert [file[f"data/{number}"].attrs["time"] for number in (100, 200, 300)] == [12.5, 25, 37.5]


@pytest.mark.parametrize("version", ["bp5", "bp4"])
def test_blosc_with_every_codec_and_shuffle(tmp_path, version):
    source = tmp_path / f"in.{version}"
    series = create(source, "group_based")
    choices = [
        {"compressor": codec, "doshuffle": f"BLOSC_{shuffle}", "clevel": "3", "blocksize": "65536"}
        for codec in ("blosclz", "lz4", "zlib", "zstd")
        for shuffle in ("NOSHUFFLE", "SHUFFLE", "BITSHUFFLE")
    ]
    for i, parameters in enumerate([*choices, {}, {"clevel": "0"}, {"threshold": "1000000"}]):
        operator = {"type": "blosc", "parameters": parameters}
        store(series, series.iterations[0].particles[f"beam{i}"], 30_001, i, operator=operator)
    series.close()
    expected = read_with_api(source)
    assert (source / "data.0").stat().st_size < sum(values.nbytes for values in expected.values()) / 2

    assert_converts_to(source, expected, tmp_path)


@pytest.mark.parametrize("encoding", ["group_based", "variable_based"])
def test_a_restart_replaces_what_it_writes_again(tmp_path, encoding):
    source = tmp_path / "in.bp5"
    expected = {}
    runs = (io.Access.create, {1: 50, 2: 60, 3: 70}), (io.Access.append, {2: 40, 3: 80, 4: 90})
    for access, rows_by_iteration in runs:
        series = create(source, encoding, access)
        for number, rows in rows_by_iteration.items():
            iteration = series.write_iterations()[number]
            store(series, iteration.particles["electrons"], rows, rows)
            iteration.close()
            expected[number] = columns(rows, rows)
        series.close()

    beamweight("convert", source, tmp_path / "out.h5")

    with h5py.File(tmp_path / "out.h5") as file:
        for number, values in expected.items():
            for name, column in values.items():
                np.testing.assert_array_equal(file[f"data/{number}/particles/electrons/{name}"], column)


def test_joined_arrays(tmp_path):
    series = create(tmp_path / "in.bp5", "group_based")
    x = series.iterations[0].particles["electrons"]["position"]["x"]
    x.reset_dataset(io.Dataset(np.dtype("f8"), [io.Dataset.JOINED_DIMENSION]))
    for part in np.split(np.arange(100.0), [7, 60]):
        x.store_chunk(part, [], [len(part)])
    series.close()

    beamweight("convert", tmp_path / "in.bp5", tmp_path / "out.h5")

    with h5py.File(tmp_path / "out.h5") as file:
        np.testing.assert_array_equal(file["data/0/particles/electrons/position/x"], np.arange(100.0))


def write_and_die(path):
    series = create(path, "group_based")
    for number in 1, 2, 3:
        store(series, series.write_iterations()[number].particles["electrons"], 500, number)
    os._exit(0)


@pytest.mark.parametrize("version", ["bp5", "bp4"])
def test_a_killed_writer_leaves_its_complete_steps(tmp_path, version):
    source = tmp_path / f"in.{version}"
    script = "import sys, test_storage; test_storage.write_and_die(sys.argv[1])"
    subprocess.run([sys.executable, "-c", script, source], cwd=Path(__file__).parent, check=True)

    result = beamweight("convert", source, tmp_path / "out.h5")

    assert "did not finish" in json.dumps(result)
    with h5py.File(tmp_path / "out.h5") as file:
        assert list(file["data"]) == ["1", "2"]
        np.testing.assert_array_equal(file["data/2/particles/electrons/position/x"], columns(500, 2)["position/x"])


def test_several_writers_and_subfiles(tmp_path):
    assert len(list((FIXTURES / "parallel.bp5").glob("data.*"))) == 3
    assert_converts_to(FIXTURES / "parallel.bp5", read_with_api(FIXTURES / "parallel.bp5"), tmp_path)


def test_thinning_does_not_depend_on_the_store(tmp_path):
    for name in "in.bp5", "in.h5":
        series = create(tmp_path / name, "group_based")
        operator = {"type": "blosc", "parameters": {"compressor": "zstd"}} if name == "in.bp5" else None
        store(series, series.iterations[0].particles["electrons"], 200_000, 0, blocks=20, operator=operator)
        series.close()
        beamweight("reweight", tmp_path / name, tmp_path / f"{name}.out.h5", "-n", 1000, "--seed", 1)

    ours, twin = (read_with_api(tmp_path / f"{name}.out.h5") for name in ("in.bp5", "in.h5"))

    assert ours.keys() == twin.keys()
    for path, values in twin.items():
        np.testing.assert_array_equal(ours[path], values, err_msg=path)


@pytest.fixture(scope="module")
def warpx(tmp_path_factory):
    folder = tmp_path_factory.mktemp("warpx")
    subprocess.run(
        ["warpx.3d", Path(__file__).with_name("warpx_storage.in")], cwd=folder, check=True, capture_output=True
    )
    return folder / "diags"


@pytest.mark.parametrize(
    ("diagnostic", "twin"),
    [
        ("default", "twin"),
        ("steps/paraview.pmd", "twin"),
        ("old/openpmd_%06T.bp4", "twin"),
        ("lab/openpmd_000002.bp5", "lab_twin"),
        ("lab_flat/openpmd_000002.bp5", "lab_twin"),
    ],
)
def test_warpx_output_matches_its_hdf5_twin(warpx, tmp_path, diagnostic, twin):
    """WarpX converts the momenta to SI and back for each dump, so twins differ in the last bits."""
    expected = read_with_api(warpx / twin / ("openpmd_%06T.h5" if twin == "twin" else "openpmd_000002.h5"))

    result = assert_converts_to(warpx / diagnostic, expected, tmp_path, rtol=1e-14)

    assert "did not finish" not in result


FILTERS = [
    *(Zstd(level) for level in (-5, 3, 19)),
    {**Zstd(), "shuffle": True, "fletcher32": True},
    BZip2(1),
    *(Blosc(codec, 5, shuffle) for codec in ("blosclz", "lz4", "snappy", "zlib", "zstd") for shuffle in (0, 1, 2)),
    *(Blosc2(codec, 5, shuffle) for codec in ("blosclz", "lz4hc", "zstd") for shuffle in (0, 1, 2, Blosc2.DELTA)),
    Blosc2("zlib", 0),
    *(Bitshuffle(values, codec) for codec in ("none", "lz4", "zstd") for values in (0, 64)),
    {**Bitshuffle(cname="none"), "fletcher32": True},
]


def test_every_hdf5_filter(tmp_path):
    """The chunks are no multiple of 8 rows, and the last is partly filled. One record is a table."""
    values = columns(70_001, 0)
    values = {name: values[name] for name in values if name[:8] != "momentum" or name == "momentum/x"}
    values["table"] = np.arange(70_001 * 3, dtype="i4").reshape(-1, 3) // 50
    with h5py.File(tmp_path / "in.h5", "w") as file:
        for i, options in enumerate(FILTERS):
            for name, column in values.items():
                file.create_dataset(f"beam{i}/{name}", data=column, chunks=(40_003, *column.shape[1:]), **options)

    beamweight("convert", tmp_path / "in.h5", tmp_path / "out.h5")

    with h5py.File(tmp_path / "in.h5") as source, h5py.File(tmp_path / "out.h5") as file:
        for i, options in enumerate(FILTERS):
            for name in values:
                path = f"beam{i}/{name}"
                np.testing.assert_array_equal(file[path], source[path], err_msg=f"{path}: {dict(options)}")


def test_large_and_many_attributes_and_links(tmp_path):
    """HDF5 keeps them in a heap, which has a second level from 512 kB on, and a place apart for those over 4 kB."""
    sizes = [3000] * 400 + [5000, 6000, 60_000] + [10] * 20
    attributes = {f"note{i}": np.random.default_rng(i).integers(0, 255, n, "u1") for i, n in enumerate(sizes)}
    with h5py.File(tmp_path / "in.h5", "w", libver="latest", track_order=True) as file:
        file.attrs.update(attributes)
        for i in range(3000):
            file[f"{i:0200}"] = h5py.SoftLink("/nowhere")
        file["beam/position/x"] = np.arange(10.0)

    beamweight("convert", tmp_path / "in.h5", tmp_path / "out.h5")

    with h5py.File(tmp_path / "out.h5") as file:
        np.testing.assert_array_equal(file["beam/position/x"], np.arange(10.0))
        for name, values in attributes.items():
            np.testing.assert_array_equal(file.attrs[name], values, err_msg=name)


@pytest.mark.parametrize(
    ("name", "file", "kept"), [("blosc.bp5", "data.0", 0.1), ("groups.bp4", "md.0", 0.5), ("steps.bp5", "mmd.0", 0.5)]
)
def test_damage_gives_one_line_and_leaves_nothing(tmp_path, name, file, kept):
    source = shutil.copytree(FIXTURES / name, tmp_path / name)
    os.truncate(source / file, int(kept * (source / file).stat().st_size))

    done = subprocess.run(
        [ROOT / "beamweight", "convert", source, tmp_path / "out.h5", "-q"],
        env=os.environ | {"JAVA_OPTS": "-Xmx48m"},
        capture_output=True,
        text=True,
    )

    assert done.returncode == 1
    assert file in done.stderr and "truncated" in done.stderr and "\tat " not in done.stderr
    assert list(tmp_path.iterdir()) == [source]
