"""Calls the user's model or simulator as Drover would call a program."""

import functools
import hashlib
import inspect
import shlex
import traceback
from collections.abc import Hashable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from drover import _jvm
from drover._call import listed, warn
from drover._jvm import InputError
from drover._tables import Codec, frame_of


@dataclass(frozen=True)
class Layout:
    """What a function gets: the columns of the training table that are inputs, as a frame or as an array."""

    columns: list[Hashable]
    is_array: bool
    along: Hashable | None
    steps: "pd.Series[Any] | None"

    @staticmethod
    def of(train: Any, options: dict[str, Any]) -> "Layout":
        """Find it from the training runs and the options that give their columns a role."""
        frame = frame_of(train)

        def named(key: str, usual: str | None = None) -> list[Hashable]:
            """Return the columns of an option as Drover finds them: exactly, or else in any letter case."""
            folded = {str(name).strip().lower(): name for name in frame.columns}
            given = listed(options.get(key)) or listed(usual)
            return [name if name in frame else folded.get(str(name).strip().lower(), name) for name in given]

        along = next(iter(named("along")), None)
        roles = {"observed": "y", "predicted": "yhat", "ignore": None, "predicted_sd": None, "leave_one_out": None}
        others = [name for key, usual in roles.items() for name in named(key, usual)]
        inputs = named("inputs") or [name for name in frame.columns if name not in [*others, along]]
        for name in [*inputs, *named("along")]:
            if name not in frame:
                raise InputError(f"the training runs have no column {name!r}")
        return Layout(
            [name for name in frame.columns if name in [*inputs, along]],
            not isinstance(train[0] if isinstance(train, tuple) else train, pd.DataFrame | dict),
            along,
            None if along is None else frame[along].drop_duplicates().sort_values(),
        )

    def at_steps(self, points: pd.DataFrame) -> pd.DataFrame:
        """Return a row for each step of each point's curve, or the points if there are no curves."""
        return points if self.steps is None else points.merge(self.steps.to_frame(), how="cross")

    def apply(self, function: Any, rows: pd.DataFrame, outputs: list[Hashable], whole: bool = False) -> pd.DataFrame:
        """Return some rows with a function's values. It gets their further columns too if they are to stay whole."""
        further = [name for name in rows if name not in self.columns] if whole and not self.is_array else []
        inputs = rows[[*self.columns, *further]]
        found = getattr(function, "predict", function)(inputs.to_numpy() if self.is_array else inputs)
        if isinstance(found, pd.DataFrame) and all(name in found for name in outputs):
            found = found[outputs]
        values = np.asarray(found, dtype=float)
        shape = (len(rows), len(outputs))
        if values.squeeze().shape != np.empty(shape).squeeze().shape:
            raise InputError(f"{label(function)} gave the shape {values.shape} for {shape[0]} rows of {outputs}")
        result = rows.copy()
        for name, column in zip(outputs, values.reshape(shape).T, strict=True):
            result[name] = column
        return result

    def callback(self, function: Any, outputs: list[Hashable], codec: Codec, may_fail: bool) -> _jvm.Callback:
        """Return what answers Drover's calls. If the function may fail, its exception is a failed run."""
        steps = [] if self.along is None else [self.along]

        def answer(points: Path) -> tuple[str, str]:
            rows = self.at_steps(codec.read(points.read_text(encoding="utf-8")))
            try:
                return codec.write(
                    self.apply(function, rows, outputs, may_fail and not hasattr(function, "predict"))[
                        [*steps, *outputs]
                    ]
                ), ""
            except Exception as error:
                if not may_fail:
                    raise
                warn(f"the simulator raised {error!r}, which counts as a failed run")
                return "", traceback.format_exc()

        return answer


def label(function: Any) -> str:
    """Return the name of a function, or of a model's class."""
    return str(getattr(function, "__qualname__", type(function).__qualname__))


def fingerprint(function: Any) -> str:
    """Return a text that changes with a function's source, its defaults, and the arguments that a partial binds."""
    held: list[Any] = []
    while isinstance(function, functools.partial):
        held += [*function.args, *sorted(function.keywords.items())]
        function = function.func
    held += [*(getattr(function, "__defaults__", None) or ())]
    try:
        source = inspect.getsource(function if inspect.isroutine(function) else type(function))
    except (OSError, TypeError):
        source = ""
    plain = [text for text in map(repr, held) if " at 0x" not in text]
    return label(function) + "-" + hashlib.sha256(repr([source, plain]).encode()).hexdigest()[:12]


def program(role: str, function: Any) -> str:
    """Return the command that stands for a function. A folder knows a simulator by its last word."""
    name = fingerprint(function) if role == "simulator" else label(function)
    return shlex.join(["sh", "-c", _jvm.CALLBACK, role, name])
