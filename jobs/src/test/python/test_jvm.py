"""The JVM lasts from call to call, and no longer than it should."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import drover
from drover import _jvm


def is_running(pid: int) -> bool:
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True, check=False).stdout
    return state.strip()[:1] not in ("", "Z")


def test_one_jvm_serves_every_call_and_a_lost_one_is_replaced() -> None:
    first = drover.design(size=2, dimension=2)
    process = _jvm.idle[-1].process
    drover.sample(2, dimension=1)
    assert _jvm.idle[-1].process is process
    process.kill()
    process.wait()
    assert drover.design(size=2, dimension=2).equals(first)


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_no_jvm_outlives_an_interrupted_call(ending: int, tmp_path: Path) -> None:
    script = """import drover, signal, time
signal.signal(signal.SIGINT, signal.default_int_handler)  # A shell ignores it for a job in the background.
points = drover.sample(8, dimension=1)
pid = drover._jvm.idle[-1].process.pid
def simulator(x):
    print(pid, flush=True)
    time.sleep(100)
try:
    drover.validate(points.assign(y=points.x1 ** 2), simulator=simulator, model=lambda x: x.x1)
except KeyboardInterrupt:
    input()"""
    environment = os.environ | {"TMPDIR": str(tmp_path)}
    with subprocess.Popen(
        [sys.executable, "-c", script], stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment
    ) as python:
        pid = int(python.stdout.readline())
        assert is_running(pid)
        python.send_signal(ending)
        deadline = time.monotonic() + 30
        while is_running(pid) and time.monotonic() < deadline:
            time.sleep(0.1)
        python.kill()
    assert not is_running(pid)


def test_a_missing_or_old_java_is_named(monkeypatch: pytest.MonkeyPatch, tmp_path: Path) -> None:
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(drover.DroverError, match=r"needs Java 17 or later.*none in JAVA_HOME"):
        drover.sample(dimension=1)
    java = tmp_path / "bin/java"
    java.parent.mkdir()
    java.write_text("""#!/bin/sh\necho 'openjdk version "1.8.0_392"' >&2\n""")
    java.chmod(0o755)
    with pytest.raises(drover.DroverError, match="is Java 8"):
        drover.sample(dimension=1)
