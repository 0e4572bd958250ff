"""Runs Drover's commands in JVMs that last from call to call."""

import atexit
import importlib.util
import json
import logging
import os
import re
import selectors
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

HOME = Path(__file__).parent / "_home"
JAR = HOME / "lib/drover.jar"
LEAST_JAVA = 17
BAD_INPUT = 2

# A process that stands for a Python function names its folder on a pipe, and waits there for the exit code.
CALLBACK = (
    'cat >points.csv && mkfifo reply && exec 3<>reply && printf "%s\\0%s\\0" "$0" "$PWD" >"$DROVER_CALLS" '
    "&& read -r code <&3 && cat answer.csv && cat error.txt >&2; "
    'rm -f points.csv answer.csv error.txt reply; exit "${code:-1}"'
)

# Takes the file of some points, and returns the table of their values, or else the text of an error.
Callback = Callable[[Path], tuple[str, str]]

log = logging.getLogger("drover")


class DroverError(RuntimeError):
    """A command has failed, for the reason in the message."""


class InputError(DroverError, ValueError):
    """The data or the options are not usable, or too large for the memory."""


class DroverWarning(UserWarning):
    """Something about the data or the result deserves a look."""


@dataclass
class Answer:
    """How a command has ended: its exit code, its standard output, its result in words, and its messages."""

    code: int = 0
    out: str = ""
    text: str = ""
    notes: list[str] = field(default_factory=list)


def require_java() -> None:
    """Raise an error that says what to install, unless the launcher will find a Java that suits."""
    home = os.environ.get("JAVA_HOME")
    java = shutil.which(f"{home}/bin/java" if home else "java")
    needs = f"Drover needs Java {LEAST_JAVA} or later, such as the package openjdk of conda-forge"
    if java is None:
        raise DroverError(f"{needs}, and there is none " + (f"in JAVA_HOME, {home}." if home else "on the PATH."))
    said = subprocess.run([java, "-version"], capture_output=True, text=True, check=False).stderr
    found = re.search(r'version "(?:1\.)?(\d+)', said)
    if found is None or int(found[1]) < LEAST_JAVA:
        raise DroverError(f"{needs}, and {java} " + (f"is Java {found[1]}." if found else f"says: {said.strip()}"))


def launcher(*java_options: str) -> tuple[list[str], dict[str, str]]:
    """Return the launcher's command and its environment, with PySpark's jars if that is installed."""
    require_java()
    environment = dict(os.environ, DROVER_BUILD=str(JAR.parent))
    spec = importlib.util.find_spec("pyspark")
    spark = Path(spec.origin).parent if spec and spec.origin else None
    if spark and (spark / "jars").is_dir():
        environment.setdefault("DROVER_SPARK", str(spark))
        environment.setdefault("SPARK_HOME", str(spark))
    if "DROVER_SPARK" not in environment:
        java_options += ("-Ddrover.withoutSpark=true",)
    environment["DROVER_OPTS"] = " ".join([*java_options, os.environ.get("DROVER_OPTS", "")])
    return ["bash", str(HOME / "submit/drover")], environment


def main() -> None:
    """Become the command line."""
    try:
        command, environment = launcher()
    except DroverError as error:
        sys.exit(f"Error: {error}")
    os.execvpe(command[0], command + sys.argv[1:], environment)


def stop(process: "subprocess.Popen[bytes]") -> None:
    """End a JVM, and give it time to end its simulators."""
    process.terminate()
    try:
        process.wait(10)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()


def surroundings() -> object:
    """Return what a JVM takes from this process at its start."""
    return os.getpid(), Path.cwd(), {key: value for key, value in os.environ.items() if key != "PYTEST_CURRENT_TEST"}


class Jvm:
    """A JVM that runs one command at a time, and ends when this process does."""

    def __init__(self) -> None:
        command, environment = launcher("-Ddrover.bridge=true")
        self.surroundings = surroundings()
        self._owner = os.getpid()
        self._folder = Path(tempfile.mkdtemp(prefix="drover-"))
        os.mkfifo(self._folder / "calls")
        self._calls = os.open(self._folder / "calls", os.O_RDWR)
        with (self._folder / "log").open("wb") as errors:
            # In a session of its own, it does not get the Ctrl-C that was meant for other work.
            self.process = subprocess.Popen(
                command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=errors,
                env=environment | {"DROVER_CALLS": str(self._folder / "calls")},
                start_new_session=True,
            )

    def run(self, arguments: list[str], callbacks: Mapping[str, Callback]) -> Answer:
        """Run a command, and meanwhile the Python functions that it calls."""
        assert self.process.stdin
        assert self.process.stdout

        self.process.stdin.write(json.dumps(arguments).encode() + b"\n")
        self.process.stdin.flush()
        notes: list[str] = []
        replies, calls = bytearray(), b""
        with selectors.DefaultSelector() as selector:
            selector.register(self.process.stdout, selectors.EVENT_READ)
            selector.register(self._calls, selectors.EVENT_READ)
            while True:
                for ready, _ in selector.select():
                    data = os.read(ready.fd, 1 << 20)
                    if not data:
                        said = (self._folder / "log").read_text(errors="replace")[-2000:]
                        raise DroverError(f"Drover's JVM has ended with the code {self.process.wait()}. {said}")
                    if ready.fd == self._calls:
                        calls += data
                    else:
                        replies += data
                lines = []
                if replies.endswith(b"\n"):
                    lines = replies.split(b"\n")[:-1]
                    replies.clear()
                for message in map(json.loads, lines):
                    if "note" not in message:
                        return Answer(**message, notes=notes)
                    notes.append(message["note"])
                    log.info("%s", message["note"])
                while calls.count(b"\0") >= 2:
                    name, folder, calls = calls.split(b"\0", 2)
                    _call(callbacks[name.decode()], Path(os.fsdecode(folder)))

    def close(self) -> None:
        """End the JVM, unless this is a forked copy of the process that has started it."""
        if os.getpid() == self._owner:
            stop(self.process)
            shutil.rmtree(self._folder, ignore_errors=True)
        os.close(self._calls)
        for pipe in (self.process.stdin, self.process.stdout):
            assert pipe
            pipe.close()


def _call(callback: Callback, folder: Path) -> None:
    try:
        reply = os.open(folder / "reply", os.O_WRONLY | os.O_NONBLOCK)
    except OSError:
        return  # The run has timed out while it waited for its turn.
    try:
        table, error = callback(folder / "points.csv")
        (folder / "answer.csv").write_text(table, encoding="utf-8")
        (folder / "error.txt").write_text(error, encoding="utf-8", errors="replace")
        os.write(reply, b"1\n" if error else b"0\n")
    except BrokenPipeError:
        pass  # It has timed out meanwhile.
    finally:
        os.close(reply)


# A call takes a JVM from here and puts it back, so threads, and functions that call Drover, each get their own.
idle: list[Jvm] = []


@atexit.register
def close_all() -> None:
    """End the JVMs that are waiting for work."""
    while idle:
        idle.pop().close()


def _take() -> Jvm:
    while True:
        try:
            jvm = idle.pop()
        except IndexError:
            return Jvm()
        if jvm.surroundings == surroundings() and jvm.process.poll() is None:
            return jvm
        jvm.close()


def run(arguments: list[str], callbacks: Mapping[str, Callback] | None = None) -> Answer:
    """Run a command. Whatever interrupts that, such as Ctrl-C, ends its JVM."""
    jvm = _take()
    try:
        answer = jvm.run(arguments, callbacks or {})
    except BaseException:
        jvm.close()
        raise
    idle.append(jvm)
    return answer


def submit(arguments: list[str]) -> Answer:
    """Run a command through a launcher of its own, as a cluster needs it."""
    command, environment = launcher()
    with subprocess.Popen(command + arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE, env=environment) as job:
        try:
            out, err = job.communicate()
        finally:
            stop(job)
    return Answer(job.returncode, out.decode(), out.decode(), err.decode(errors="replace").splitlines())
