"""Times the main jobs in this checkout and in release 1.1.0, in turns. It needs 2 GB in the temporary folder."""

import argparse
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import beams
from timing import BEAMWEIGHT, measure

HERE = Path(__file__).resolve().parent
ROOT = BEAMWEIGHT.parent
BUILT = "distribution/target/beamweight/beamweight"
RELEASE_COMMIT = "1f70033"
HALO_WEIGHTS = "1/(1+(r/3)^6)"


class Version(NamedTuple):
    clone: Path
    distribution: Path

    @property
    def command(self) -> Path:
        return self.distribution / "bin/beamweight"


class Timing(NamedTuple):
    seconds: float
    peak_megabytes: float | None = None


class Job(NamedTuple):
    name: str
    rounds: int
    run: Callable[[Version], Timing]


def release(clone: Path, distribution: Path | None) -> Version:
    """Takes the release from the history, and builds it unless its distribution is given."""
    clone.mkdir()
    archive = subprocess.check_output(["git", "-C", ROOT, "archive", RELEASE_COMMIT])
    subprocess.run(["tar", "-x", "-C", clone], input=archive, check=True)
    if distribution is None:
        measure([clone / "beamweight", "--version"])
    return Version(clone, (distribution or clone / BUILT).resolve())


def file_job(source: Path, count: int) -> Callable[[Version], Timing]:
    def run(version: Version) -> Timing:
        out = source.with_name("out.h5")
        out.unlink(missing_ok=True)
        return Timing(*measure([version.command, "reweight", source, out, "-n", count]))

    return run


def python_job(*arguments: object) -> Callable[[Version], Timing]:
    def run(version: Version) -> Timing:
        environment = os.environ | {"PYTHONPATH": f"{version.clone}/python/src", "BEAMWEIGHT": str(version.command)}
        command = [sys.executable, str(HERE / "later_call.py"), *map(str, arguments)]
        return Timing(float(subprocess.check_output(command, env=environment)))

    return run


def row_job(rows: int) -> Callable[[Version], Timing]:
    def run(version: Version) -> Timing:
        jars = f"{version.distribution}/lib/beamweight-api.jar:{version.distribution}/bundles/beamweight-bundle.jar"
        return Timing(float(subprocess.check_output(["java", "-cp", jars, HERE / "RowByRow.java", str(rows)])))

    return run


def jobs(folder: Path, scale: float) -> list[Job]:
    def sized(count: int) -> int:
        return max(100, round(scale * count))

    large, small = (beams.write(folder / f"{rows}.h5", sized(rows)) for rows in (20_000_000, 100_000))
    return [
        Job("Thinning 20M to 200k", 3, file_job(large, sized(200_000))),
        Job("Splitting 100k to 10M", 2, file_job(small, sized(10_000_000))),
        Job("A later Python call, 100k to 10k", 2, python_job(sized(100_000), sized(10_000), "uniform", 15)),
        Job("The same, 5,000 to 5,000 with halo weights", 2, python_job(sized(5000), sized(5000), HALO_WEIGHTS, 45)),
        Job("An expression's `h`, for one row", 2, row_job(sized(500_000))),
    ]


def duration(seconds: float) -> str:
    return (
        f"{seconds:.2f} s"
        if seconds > 1
        else f"{1e3 * seconds:.0f} ms"
        if seconds > 1e-3
        else f"{1e9 * seconds:.0f} ns"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", help="runs only the jobs whose names hold one of these")
    parser.add_argument("--release", type=Path, help="the unpacked distribution of 1.1.0; by default it is built")
    parser.add_argument(
        "--scale", type=float, default=1, help="a factor on every size, for a trial; below 1, each job runs once"
    )
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        versions = [release(Path(scratch, "release"), options.release), Version(ROOT, ROOT / BUILT)]
        for command in (versions[0].command, BEAMWEIGHT):
            measure([command, "--version"])  # builds, and archives Java's classes, if it has to
        print("| Job | 1.1.0 | Today | Ratio | Peak MB in 1.1.0 | Today |\n|---|---|---|---|---|---|")
        for job in jobs(Path(scratch), options.scale):
            if not options.words or any(word in job.name for word in options.words):
                rounds = [
                    [job.run(version) for version in versions] for _ in range(job.rounds if options.scale >= 1 else 1)
                ]
                then, now = (min(timings) for timings in zip(*rounds, strict=True))
                peaks = [f"{one.peak_megabytes:.0f}" if one.peak_megabytes else "" for one in (then, now)]
                cells = [job.name, duration(then.seconds), duration(now.seconds), f"{now.seconds / then.seconds:.2f}"]
                print("|", " | ".join(cells + peaks), "|", flush=True)


if __name__ == "__main__":
    main()
