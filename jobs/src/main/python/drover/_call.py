"""One call of a command: its keywords become options, and its frames files."""

import difflib
import functools
import inspect
import json
import os
import re
import tempfile
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from drover import _distribution, _jvm
from drover._distribution import Distribution
from drover._jvm import DroverError, DroverWarning, InputError
from drover._tables import Codec, frame_of

# The options that name columns, and those that take a table.
COLUMNS = {"observed", "predicted", "inputs", "ignore", "along", "predicted_sd", "leave_one_out", "stratify", "group"}
TABLES = {"train", "test", "predictions", "candidates", "start", "distribution"}

# The package itself asks for JSON, and Python has its own help.
RESERVED = {"format", "help"}

_BUILT_IN = re.compile(r"unit$|sobol:")

# The exit codes of a result: success, a gate that is failed or undecided, and a validation that waits.
RESULTS = {0, 3, 4, 5}


@functools.cache
def all_options() -> dict[str, dict[str, dict[str, Any]]]:
    """Return the options of each command by their keywords, as the command line itself declares them."""
    return {
        command: {own["name"][2:].replace("-", "_"): own for own in listed if own["name"][2:] not in RESERVED}
        for command, listed in json.loads(_jvm.run([]).out).items()
    }


def is_path(value: Any) -> bool:
    """Return whether a value is text or a path, which Drover takes as it is."""
    return isinstance(value, str | os.PathLike)


def listed(value: Any) -> list[Any]:
    """Return one value, several or none as a list."""
    several = (list, tuple, np.ndarray, pd.Index, range)
    return [] if value is None else list(value) if isinstance(value, several) else [value]


class Call:
    """A command with its arguments. It keeps its tables as text, so it can run again with further options."""

    def __init__(self, command: str, keywords: Mapping[str, Any], positional: Any = None) -> None:
        self.command = command
        # A file has its own spelling of the categories.
        tables = [positional, *(keywords.get(key) for key in TABLES)]
        self.codec = Codec(marks_categories=not any(is_path(one) and not _BUILT_IN.match(str(one)) for one in tables))
        law = keywords.get("distribution")
        self.codec.declare(law.marginals if isinstance(law, Distribution) else law if isinstance(law, Mapping) else [])
        self.codec.declare(listed(keywords.get("observed")) or ["y"])
        self._files: dict[str, str] = {}
        self._words = [] if positional is None else [self._table("table", positional)]
        for key, value in keywords.items():
            self._words += self._option(key, value)
        self._is_remote = not str(keywords.get("master") or "local").startswith("local")

    def _option(self, key: str, value: Any) -> list[str]:
        known = all_options()[self.command]
        if key not in known:
            hint = "".join(f". Did you mean {near!r}?" for near in difflib.get_close_matches(key, known, 1))
            raise TypeError(f"{self.command}() has no option {key!r}{hint}")
        name, kind = known[key]["name"], known[key]["type"]
        if value is None:
            return []
        if kind.lower() == "boolean":
            return [name] if value else ["--no" + name[1:]] if known[key]["negatable"] else []
        if key in TABLES:
            return [f"{name}={self._table(key, value)}"]
        values = listed(value)
        words = [self.codec.name(one) if key in COLUMNS else _word(one) for one in values]
        return [f"{name}={word}" for word in (words if kind == "repeated" or not words else [",".join(words)])]

    def _table(self, key: str, data: Any) -> str:
        if is_path(data):
            return str(os.fspath(data))
        if key == "distribution" and isinstance(data, Mapping | Distribution):
            law = data if isinstance(data, Distribution) else Distribution(data)
            name, text = "distribution.conf", _distribution.write(law, self.codec)
        else:
            name, text = f"{key}.csv", self.codec.write(frame_of(data), numbered=self.command == "split")
        self._files[name] = text
        return "\0" + name

    def run(self, *more: str, callbacks: Mapping[str, _jvm.Callback] | None = None, warns: bool = True) -> _jvm.Answer:
        """Run the command, pass on its warnings, and raise its error unless it has given a result."""
        if callbacks and self._is_remote:
            raise InputError("a Python function runs only in this process: on a cluster, give a command")
        with tempfile.TemporaryDirectory(prefix="drover-") as folder:
            for name, text in self._files.items():
                Path(folder, name).write_text(text, encoding="utf-8")
            words = [self.command, *(word.replace("\0", folder + "/") for word in self._words), *more]
            answer = _jvm.submit(words) if self._is_remote else _jvm.run(words, callbacks)
        notes = [note.replace(folder + "/", "") for note in answer.notes]
        for note in notes if warns else []:
            if note.startswith("Warning: "):
                warn(note.removeprefix("Warning: "))
        if answer.code not in RESULTS:
            first = next((k for k, note in enumerate(notes) if note.startswith("Error: ")), 0)
            message = "\n".join(notes[first:]).removeprefix("Error: ")
            raise (InputError if answer.code == _jvm.BAD_INPUT else DroverError)(message)
        return answer

    def json(self) -> dict[str, Any]:
        """Run the command for its JSON."""
        content: dict[str, Any] = json.loads(self.run("--format=json").out)
        return content


def warn(message: str) -> None:
    """Raise a warning at the user's own line."""
    frames = (frame.filename for frame in inspect.stack(0))
    level = next((k for k, file in enumerate(frames) if Path(file).parent != Path(__file__).parent), 1)
    warnings.warn(message, DroverWarning, stacklevel=level + 1)


def _word(value: Any) -> str:
    if isinstance(value, float | np.floating):
        return repr(float(value)).replace("inf", "Infinity")
    return os.fspath(value) if is_path(value) else str(value)
