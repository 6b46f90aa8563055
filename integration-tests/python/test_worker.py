"""The life of the Java process behind the Python calls. Each program here is a user's, in a process of its own."""

import os
import signal
import subprocess
import sys
import textwrap
import time
from pathlib import Path

import pytest
from conftest import PLASMA, ROOT

PRELUDE = """
import multiprocessing, os, signal, sys, time, warnings
from pathlib import Path
import numpy as np
import beamweight

warnings.simplefilter("ignore", beamweight.BeamweightWarning)
X = np.random.default_rng(0).standard_normal((2000, 6))

def thin(seed=0):
    return beamweight.reweight(X, count=100, seed=seed)[0].tobytes()

def workers():
    children = " ".join(file.read_text() for file in Path("/proc/self/task").glob("*/children")).split()
    return [int(pid) for pid in children if Path(f"/proc/{pid}/comm").read_text() == "java\\n"]
"""


@pytest.fixture
def start(tmp_path):
    """Starts a program in a process group of its own, as a terminal does. Its temporary folder marks its offspring."""
    (tmp_path / "tmp").mkdir()
    mark = f"-Djava.io.tmpdir={tmp_path / 'tmp'}"

    def started(text, **variables):
        (tmp_path / "program.py").write_text(PRELUDE + textwrap.dedent(text))
        return subprocess.Popen(
            [sys.executable, "-W", "error::ResourceWarning", "program.py"],
            cwd=tmp_path,
            env=os.environ | {"JAVA_OPTS": mark} | variables,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
        )

    yield started
    wait_until(lambda: not processes_with(mark))
    assert not list((tmp_path / "tmp").iterdir())


def processes_with(word):
    found = []
    for process in Path("/proc").glob("[0-9]*"):
        try:
            found += [process.name] * (word.encode() in (process / "cmdline").read_bytes())
        except OSError:
            continue
    return found


def wait_until(holds):
    deadline = time.monotonic() + 120
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def finish(program):
    printed, complaints = program.communicate(timeout=300)
    assert (program.returncode, complaints) == (0, "")
    return printed


def test_one_process_serves_threads_and_outlives_failed_calls_but_not_the_program(start, tmp_path):
    program = start("""
        from concurrent.futures import ThreadPoolExecutor
        expected = [thin(seed) for seed in range(4)]
        (first,) = workers()
        for bad in ("missing.h5", X * np.nan):
            try:
                beamweight.reweight(bad)
                sys.exit("no error")
            except beamweight.BeamweightError:
                pass
        assert list(ThreadPoolExecutor(4).map(thin, range(4))) == expected and len(set(expected)) == 4
        assert workers() == [first]

        os.kill(first, signal.SIGTERM)
        os.waitid(os.P_PID, first, os.WEXITED | os.WNOWAIT)
        assert thin() == expected[0]
        print(*workers())
    """)

    assert not Path("/proc", finish(program).strip()).exists()
    assert {file.name for file in tmp_path.iterdir()} == {"program.py", "tmp"}


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_multiprocessing(start, method):
    program = start(f"""
        if __name__ == "__main__":
            expected = [thin(seed) for seed in range(4)]
            mine = workers()
            with multiprocessing.get_context("{method}").Pool(2) as pool:
                assert pool.map(thin, range(4)) == expected
            assert thin() == expected[0] and workers() == mine
    """)

    finish(program)


def test_ctrl_c_stops_a_call_and_spares_the_next(start, tmp_path):
    program = start(f"""
        signal.signal(signal.SIGINT, signal.default_int_handler)
        expected, mine = thin(), workers()
        try:
            print("idle", flush=True)
            time.sleep(120)
        except KeyboardInterrupt:
            assert thin() == expected and workers() == mine
        try:
            beamweight.reweight({str(PLASMA)!r}, out="big.csv.xz", count="300k", method="paper")
        except KeyboardInterrupt:
            assert not workers()
            print("interrupted", thin() == expected)
    """)

    assert program.stdout.readline() == "idle\n"
    os.killpg(program.pid, signal.SIGINT)
    wait_until(lambda: list(tmp_path.glob(".*.part")) or program.poll() is not None)
    os.killpg(program.pid, signal.SIGINT)

    assert finish(program) == "interrupted True\n"
    assert {file.name for file in tmp_path.iterdir()} == {"program.py", "tmp"}


def test_a_killed_program_takes_its_process_along_although_a_child_lives_on(start):
    program = start("""
        thin()
        print(*workers(), flush=True)
        if os.fork() == 0:
            time.sleep(150)
        os.kill(os.getpid(), signal.SIGKILL)
    """)
    worker = program.stdout.readline().strip()
    assert worker.isdigit()

    try:
        wait_until(lambda: worker not in processes_with("Main\0worker"))
    finally:
        os.killpg(program.pid, signal.SIGKILL)
        program.communicate()


def test_a_beam_beyond_the_heap_is_an_error_that_names_the_remedy(start):
    program = start("""
        os.environ["JAVA_OPTS"] += " -Xmx48m"
        for x, count in ((np.ones((2_000_000, 6)), 10), (X, "2M")):
            try:
                beamweight.reweight(x, count=count)
            except beamweight.BeamweightError as error:
                print(error)
        thin()
    """)

    assert finish(program).count("JAVA_OPTS") == 2


def test_beamweight_names_another_command(start, tmp_path):
    for name, text in {
        "chatty": f'echo "Loading modules"; touch used; exec "{ROOT}/beamweight" "$@"',
        "broken": "echo 'no licence' >&2; exit 3",
    }.items():
        (tmp_path / name).write_text(f"#!/bin/sh\n{text}\n")
        (tmp_path / name).chmod(0o755)

    program = start("""
        for name in ("./missing", "./broken", "./chatty"):
            os.environ["BEAMWEIGHT"] = name
            try:
                print(len(thin()))
            except beamweight.BeamweightError as error:
                print(error)
    """)

    assert finish(program).splitlines() == [
        "the command ./missing, which BEAMWEIGHT names, is not found",
        "./broken did not start: no licence",
        str(100 * 6 * 8),
    ]
    assert (tmp_path / "used").exists()
