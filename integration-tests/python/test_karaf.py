"""The manual's section on Karaf, followed in a real Karaf that has no network."""

import json
import os
import queue
import re
import shutil
import subprocess
import threading
import time
import zipfile

import numpy as np
import pysdds
import pytest
from conftest import PLASMA, ROOT, beamweight
from recipe import blocks, shell

PAGE, SECTION = "docs/hosting.md", "In Karaf"
DISTRIBUTION = ROOT / "distribution/target/beamweight/beamweight"
PATIENCE_SECONDS = 300
MANIFEST = """Manifest-Version: 1.0
Bundle-ManifestVersion: 2
Bundle-SymbolicName: line
Bundle-Activator: line.HookHost
Import-Package: org.osgi.framework,org.beamweight.api,
 org.beamweight.api.io,org.beamweight.api.job,org.beamweight.api.stage
"""


class Console:
    """Karaf's console on standard input and output."""

    def __init__(self, home):
        self.home = home
        self.process = subprocess.Popen(
            [home / "bin/karaf"],
            cwd=home,
            env=os.environ | {"KARAF_EXEC": "exec", "EXTRA_JAVA_OPTS": "-XX:TieredStopAtLevel=1"},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            errors="replace",
        )
        self.lines = queue.Queue()
        threading.Thread(target=lambda: [self.lines.put(line) for line in self.process.stdout], daemon=True).start()

    def attempt(self, command):
        """What a command prints. The console echoes its input, so the marker of the end is typed in two halves."""
        self.process.stdin.write(f"{command}\necho END''ED\n")
        self.process.stdin.flush()
        printed = ""
        while "ENDED" not in (line := self.lines.get(timeout=PATIENCE_SECONDS)):
            printed += line
        return printed

    def run(self, command):
        printed = self.attempt(command)
        assert not re.search("Error executing|Command not found", printed), printed
        return printed

    def wait_for(self, command, text):
        """Bundles and configurations start in the background."""
        deadline = time.monotonic() + PATIENCE_SECONDS
        while text not in (printed := self.attempt(command)):
            assert time.monotonic() < deadline, printed
            time.sleep(0.3)
        return printed


def keep_offline(home):
    """No remote repository, no port, and not the user's own Maven repository."""
    features = home / "etc/org.apache.karaf.features.cfg"
    features.write_text(re.sub(r" *(ssh|management)/.*\n", "", features.read_text()))
    (home / "etc/org.ops4j.pax.url.mvn.cfg").write_text(
        f"org.ops4j.pax.url.mvn.localRepository = {home}/local\n"
        f"org.ops4j.pax.url.mvn.defaultRepositories = {home.as_uri()}/system@id=system\n"
        f"org.ops4j.pax.url.mvn.repositories = {home.as_uri()}/local@id=local\n"
        "org.ops4j.pax.url.mvn.useFallbackRepositories = false\n"
        "org.ops4j.pax.url.mvn.offline = true\n"
    )
    with open(home / "etc/custom.properties", "a") as settings:
        settings.write("\nkaraf.shutdown.port = -1\nkaraf.delay.console = true\n")


def install_jars(repository):
    """Puts the built jars where `mvn install` would, under the coordinates that the feature names."""
    for group, name, version in re.findall(r"mvn:(.+)/(.+)/(.+)<", (DISTRIBUTION / "karaf-features.xml").read_text()):
        (jar,) = DISTRIBUTION.glob(f"*/{name}.jar")
        folder = repository / group.replace(".", "/") / name / version
        folder.mkdir(parents=True)
        shutil.copy(jar, folder / f"{name}-{version}.jar")


def build_host(folder):
    """A bundle can have no class in the unnamed package."""
    (folder / "HookHost.java").write_text("package line;\n" + (ROOT / "examples/hosting/HookHost.java").read_text())
    shell(f"javac -cp '{DISTRIBUTION}/lib/*' -d . HookHost.java", folder)
    with zipfile.ZipFile(folder / "line.jar", "w") as jar:
        jar.writestr("META-INF/MANIFEST.MF", MANIFEST)
        for compiled in folder.glob("line/*.class"):
            jar.write(compiled, compiled.relative_to(folder))
    return folder / "line.jar"


@pytest.fixture(scope="module")
def karaf(tmp_path_factory):
    home = tmp_path_factory.mktemp("karaf")
    beamweight("inspect", PLASMA)  # builds the distribution if need be
    shell(f'tar xzf "$({ROOT}/.ci/install-karaf)" --strip-components=1', home)
    keep_offline(home)
    install_jars(home / "local")
    console = Console(home)
    try:
        console.wait_for("feature:version-list framework", "4.4")
        for marks, text in blocks(PAGE, SECTION):
            if marks == "sh":
                shell(f"KARAF_HOME='{home}'\n{text}", DISTRIBUTION)
            elif marks == "karaf":
                for command in text.splitlines():
                    console.run(command)
            else:
                (home / marks.split("file=")[1]).write_text(text)
        console.run(f"bundle:install -s {build_host(tmp_path_factory.mktemp('host')).as_uri()}")
        console.wait_for("service:list org.beamweight.api.stage.StageHook", "name = thin")
        yield console
    finally:
        console.process.kill()
        console.process.wait()


def sigma_matrix(path):
    file = pysdds.read(str(path))
    return np.cov([file.col(name).data[0] for name in ("x", "xp", "y", "yp", "t", "p")], bias=True)


def test_the_manuals_hook_fires_and_keeps_the_commands_moments(karaf, tmp_path):
    beamweight("reweight", PLASMA, tmp_path / "command.sdds", "-n", "2k")

    printed = karaf.run(f"line:run {PLASMA} {tmp_path}/hook.sdds")

    assert re.search(r"to 2,000 .*because it follows plasma", printed)
    assert "never fires after 'injector', which is no stage" in printed
    expected = sigma_matrix(tmp_path / "command.sdds")
    sizes = np.sqrt(np.diag(expected))
    np.testing.assert_allclose((sigma_matrix(tmp_path / "hook.sdds") - expected) / np.outer(sizes, sizes), 0, atol=1e-7)


@pytest.mark.parametrize(
    ("suffix", "count", "text"),
    [
        ("cfg", 301, "name = c301\nafter = [ gun, plasma ]\nequalWeights = True\ncount = 301\n"),
        ("cfg", 302, 'name = "c302"\nafter = [ "gun", "plasma" ]\nexactMoments = B"true"\ncount = I"302"\n'),
        ("cfg", 303, 'name = c303\nafter = ["gun", "plasma"]\ncount = 303\n'),
        (
            "cfg.json",
            304,
            json.dumps({"name": "c304", "after": ["gun", "plasma"], "equivalentBelow": 0.5, "count": 304}),
        ),
    ],
)
def test_every_form_of_a_configuration_fires(karaf, tmp_path, suffix, count, text):
    file = karaf.home / f"etc/org.beamweight.hook-c{count}.{suffix}"
    file.write_text(text)
    try:
        karaf.wait_for("service:list org.beamweight.api.stage.StageHook", f"name = c{count}")

        assert re.search(rf"to {count} .*because it follows plasma", karaf.run(f"line:run {PLASMA} {tmp_path}/a.sdds"))
    finally:
        file.unlink()


@pytest.mark.parametrize("bundle", ["api", "bundle"])
def test_a_job_works_after_an_update_and_a_refresh(karaf, tmp_path, bundle):
    karaf.run(f"bundle:update org.beamweight.{bundle}")
    karaf.run(f"bundle:refresh org.beamweight.{bundle}")

    assert "wrote" in karaf.wait_for(f"line:run {PLASMA} {tmp_path}/out.sdds", "to 2,000")
