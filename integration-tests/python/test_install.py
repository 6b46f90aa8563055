"""The wheel and a git URL, each in a fresh environment outside the checkout, on a machine with no Java and no fonts."""

import json
import os
import shutil
import subprocess
import sys
import zipfile

import pytest
from conftest import PLASMA, ROOT, close

PROGRAM = """
import json, beamweight
thin = beamweight.reweight(beamweight.read("plasma.h5"), count=1000)
x, w = beamweight.reweight(thin.array("x", "px"), thin.w, columns=["x", "px"], count=200)
print(json.dumps([beamweight.__file__, beamweight.__version__, len(x), w.sum(), x[:, 0].std()]))
"""


def run(*words, **settings):
    done = subprocess.run(list(map(str, words)), capture_output=True, text=True, timeout=1200, **settings)
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-4000:]
    return done


def pip(*words):
    """Runs pip where it cannot see the package that the other tests use."""
    run(*words, "--quiet", env={name: value for name, value in os.environ.items() if name != "PYTHONPATH"})


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    # The folder that release 1.0.1 was installed from. The git URL takes the root.
    pip(sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", folder, ROOT / "python")
    (built,) = folder.glob("beamweight-*-py3-none-any.whl")
    return built


@pytest.fixture(scope="module")
def git_url(tmp_path_factory):
    """A repository of the checkout's files as they are now, with nothing built."""
    folder = tmp_path_factory.mktemp("repository")
    names = run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT).stdout.split("\0")
    for name in filter(lambda name: (ROOT / name).is_file(), names):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, folder / name)
    for step in (["init"], ["add", "."], ["-c", "user.name=test", "-c", "user.email=", "commit", "-m", "Test"]):
        run("git", *step, cwd=folder)
    return f"git+{folder.as_uri()}"


@pytest.mark.parametrize("source", ["wheel", "git_url"])
def test_one_pip_install_gives_the_command_and_the_module(source, request, wheel, tmp_path, plasma):
    environment, home = tmp_path / "an environment", tmp_path / "home"
    run(sys.executable, "-m", "venv", "--without-pip", environment)
    python = environment / "bin/python"
    pip(sys.executable, "-m", "pip", "--python", python, "install", "--no-compile", request.getfixturevalue(source))
    (packages,) = environment.glob("lib/python*/site-packages")
    installed = {file: file.stat().st_mtime_ns for file in environment.rglob("*")}
    home.mkdir()
    shutil.copy(PLASMA, home / "plasma.h5")
    (home / "fonts.conf").write_text("<fontconfig/>")
    variables = {"PATH": str(environment / "bin"), "HOME": home, "FONTCONFIG_FILE": home / "fonts.conf"}
    bare = {"cwd": home, "env": variables | {"PYTHONDONTWRITEBYTECODE": "1", "LANG": "xx_YY.UTF-8"}}

    first = run("beamweight", "reweight", "plasma.h5", "dünn.h5", "-n", "5k", "--report", "r.html", "--json", **bare)
    cached = {file: file.stat().st_mtime_ns for file in (home / ".cache").rglob("*")}
    module, version, count, charge, sigma_x = json.loads(run("python", "-c", PROGRAM, **bare).stdout)
    failed = subprocess.run(["python", "-m", "beamweight", "inspect", "missing.h5"], capture_output=True, **bare)
    bare["env"]["JAVA_OPTS"] = "-Xshare:on -Xlog:class+load"
    loaded = run("beamweight", "inspect", "dünn.h5", "-q", **bare).stdout

    after = json.loads(first.stdout)["beams"][0]["after"]
    assert (after["live_count"], after["sigma_x"]) == (5000, close(plasma["sigma_x"]))
    assert all(line.startswith("warning: ") for line in first.stderr.splitlines())
    assert "data:image/" in (home / "r.html").read_text()
    assert module.startswith(str(packages)) and version == json.loads(first.stdout)["version"]
    assert (count, charge, sigma_x) == (200, close(plasma["charge"]), close(plasma["sigma_x"]))
    assert failed.returncode == 1 and b"missing.h5" in failed.stderr
    # The archive of classes is made once, is used, and lies outside the environment.
    assert "org.beamweight.host.cli.Main source: shared objects file" in loaded
    assert cached == {file: file.stat().st_mtime_ns for file in (home / ".cache").rglob("*")}
    assert installed == {file: file.stat().st_mtime_ns for file in environment.rglob("*")}
    with zipfile.ZipFile(wheel) as built:
        names = [name for name in built.namelist() if not name.endswith("/RECORD")]
        assert [name for name in names if built.read(name) != (packages / name).read_bytes()] == []
