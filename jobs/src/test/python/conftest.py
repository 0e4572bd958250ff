"""The tests run on the installed package. Unless one asks for PySpark, it sees only the wheel's own jars."""

import importlib.util
import os
import subprocess
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[4]
FIND_SPEC = importlib.util.find_spec


@pytest.fixture(autouse=True, scope="session")
def _without_pyspark() -> Iterator[None]:
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
        patch.setattr(
            importlib.util, "find_spec", lambda name, *more: None if name == "pyspark" else FIND_SPEC(name, *more)
        )
        yield


@pytest.fixture
def root() -> Path:
    """Return the checkout."""
    return ROOT


@pytest.fixture
def run(tmp_path: Path) -> Callable[..., str]:
    """Return what runs a program of this environment in an empty folder, and gives what it has printed."""

    def printed(program: str, *arguments: object) -> str:
        path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
        command = [program, *map(str, arguments)]
        done = subprocess.run(
            command, cwd=tmp_path, env=os.environ | {"PATH": path}, capture_output=True, text=True, check=False
        )
        assert done.returncode == 0, done.stderr[-3000:]
        return done.stdout

    return printed
