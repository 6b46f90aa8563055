"""The one Java process of this program. It starts with the first call, and is replaced if it has to be stopped."""

import contextlib
import os
import shutil
import subprocess
import tempfile
import threading
from collections.abc import Iterator, Sequence
from multiprocessing.util import Finalize

import beamweight_command

from . import _wire
from ._errors import BeamweightError
from ._wire import Columns, Json

# The time that the process has to remove a file that it was writing.
_GRACE_SECONDS = 5


def ask(question: str, beams: Sequence[tuple[Json, Columns]] = (), **details: object) -> tuple[Json, list[Columns]]:
    """The answer and its beams' columns. Calls from several threads take turns."""
    header: Json = {"ask": question, "beams": [description for description, _ in beams], **details}
    with _lock:
        answer, returned = _running().exchange(header, [columns for _, columns in beams])
    if "error" in answer:
        error = BeamweightError(_message(answer["error"]))
        error.option = answer.get("option")
        raise error
    return answer, returned


def extensions() -> dict[str, list[str]]:
    """The file name extensions of each format, the usual one first."""
    with _lock:
        found: dict[str, list[str]] = _running().greeting["extensions"]
    return found


class _Worker:
    def __init__(self, settings: tuple[str, ...]) -> None:
        self.settings = settings
        words = [*_command(), "worker"]
        self.name = os.environ.get("BEAMWEIGHT") or "Beamweight's Java process"
        self.log = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115
        try:
            # In a group of its own, it does not get the Ctrl-C that is meant for the program between two calls.
            self.process = subprocess.Popen(
                words,
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self.log,
                env=beamweight_command.environment(),
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        except OSError as error:
            self.log.close()
            raise BeamweightError(f"cannot start {self.name}: {error}") from None
        assert self.process.stdin and self.process.stdout
        self.requests, self.answers = self.process.stdin, self.process.stdout
        self.greeting: Json = {}
        # Unlike atexit, this also runs at the end of a process that multiprocessing started.
        self.stop = Finalize(None, self._stop, exitpriority=0)

    def await_greeting(self) -> None:
        with self._stopped_on_any_fault("did not start"):
            self.greeting, _ = _wire.read(self.answers)

    def exchange(self, header: Json, beams: Sequence[Columns]) -> tuple[Json, list[Columns]]:
        with self._stopped_on_any_fault("stopped"):
            _wire.write(self.requests, header, beams)
            return _wire.read(self.answers)

    def is_ready(self) -> bool:
        return bool(self.greeting) and not self.requests.closed and self.process.poll() is None

    def disown(self) -> None:
        """Lets go of the parent's worker after a fork. An open pipe would keep that alive after its owner."""
        self.stop.cancel()
        self.process.returncode = 0
        for file in (self.requests, self.answers, self.log):
            file.close()

    @contextlib.contextmanager
    def _stopped_on_any_fault(self, what: str) -> Iterator[None]:
        """After Ctrl-C or a broken pipe, half a message may be under way, so the process cannot be used again."""
        try:
            yield
        except (EOFError, BrokenPipeError, _wire.Garbled) as fault:
            said = self.stop() or ""
            if "'worker'" in said:
                said = "it is a release before 1.1, which this package cannot use"
            reason = str(fault) if isinstance(fault, _wire.Garbled) else _message(said)
            if "OutOfMemoryError" in reason or "out of memory" in reason:
                reason = "it is out of memory; raise its limit with JAVA_OPTS, such as -Xmx8g"
            raise BeamweightError(f"{self.name} {what}: {reason or f'exit code {self.process.returncode}'}") from None
        except BaseException:
            self.stop()
            raise

    def _stop(self) -> str:
        """Ends the process, which leaves as soon as its input ends, and returns its last words."""
        self.requests.close()
        self.answers.close()
        try:
            self.process.wait(_GRACE_SECONDS)
        except subprocess.TimeoutExpired:
            pass
        finally:
            self.process.kill()
            self.process.wait()
        with self.log:
            self.log.seek(0)
            return self.log.read()[-4000:].decode(errors="replace")


_lock = threading.RLock()
_worker: _Worker | None = None


def _running() -> _Worker:
    global _worker
    settings = tuple(os.environ.get(name, "") for name in ("BEAMWEIGHT", "JAVA_OPTS"))
    if _worker is None or not _worker.is_ready() or _worker.settings != settings:
        if _worker is not None:
            _worker.stop()
        _worker = _Worker(settings)
        _worker.await_greeting()
    return _worker


def _command() -> list[str]:
    named = os.environ.get("BEAMWEIGHT")
    if not named:
        return beamweight_command.command()
    program = shutil.which(named)
    if program is None:
        raise BeamweightError(f"the command {named}, which BEAMWEIGHT names, is not found")
    return [program]


def _message(printed: str) -> str:
    lines = [line for line in printed.splitlines() if not line.startswith(("warning: ", "See 'beamweight "))]
    return "\n".join(lines).removeprefix("beamweight: ")


def _after_fork() -> None:
    global _lock, _worker
    if _worker is not None:
        _worker.disown()
    _lock, _worker = threading.RLock(), None


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
