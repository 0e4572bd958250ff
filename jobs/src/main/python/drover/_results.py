"""What the commands return."""

import copy
import html
from collections.abc import Callable
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd


class Interval(NamedTuple):
    """The ends for the ISE and for Q², which hold the truth with the probability `level`."""

    level: float
    ise_low: float
    ise_high: float
    q2_low: float | None
    q2_high: float | None


class Result:
    """The result of a command. It prints as the command does, and ``result[key]`` is a member of its JSON.

    Only Drover makes results: the constructor is not public.
    """

    def __init__(
        self,
        content: dict[str, Any],
        text: str,
        report: Callable[[], str] | None = None,
        tables: dict[str, pd.DataFrame] | None = None,
    ) -> None:
        self._content = content
        self._text = text.strip()
        self._report = report
        self._tables = tables or {}

    def __getitem__(self, key: str) -> Any:
        return self._content[key]

    def __repr__(self) -> str:
        return self._text

    def to_dict(self) -> dict[str, Any]:
        """Return the command's JSON."""
        return copy.deepcopy(self._content)

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """The members of the JSON that are tables, and those in the command's folder, as frames."""
        tables = {}
        for key, value in self._content.items():
            rows = list(value.values()) if isinstance(value, dict) else value
            if isinstance(rows, list) and rows and all(isinstance(row, dict) for row in rows):
                frame = pd.json_normalize(rows)
                tables[key] = frame.set_axis(list(value)) if isinstance(value, dict) else frame
        return tables | self._tables

    @cached_property
    def _page(self) -> str | None:
        return self._report() if self._report else None

    def save_report(self, file: str | PathLike[str]) -> None:
        """Write the report, which is one self-contained HTML page."""
        if self._page is None:
            raise ValueError("this result has no report")
        Path(file).write_text(self._page, encoding="utf-8")

    def _repr_html_(self) -> str | None:
        frame = '<iframe sandbox srcdoc="{}" style="width: 100%; height: 40em; border: 0"></iframe>'
        return None if self._page is None else frame.format(html.escape(self._page))


class Assessment(Result):
    """The result of `assess` or `validate`. With several responses, the figures are in `outputs`."""

    def _figure(self, key: str) -> Any:
        if "outputs" in self._content:
            raise ValueError(f"there are several responses: take outputs[name].{key}")
        return self._content.get(key)

    @property
    def ise(self) -> float:
        """The recommended estimate of the integrated squared error."""
        return float(self._figure("ise"))

    @property
    def rmse(self) -> float | None:
        """Its root."""
        rmse: float | None = self._figure("rmse")
        return rmse

    @property
    def q2(self) -> float | None:
        """The share of the response's variance that the model explains, or None if that has none."""
        q2: float | None = self._figure("q2")
        return q2

    @property
    def interval(self) -> Interval | None:
        """The interval around the estimate, or None without test runs."""
        ends = self._figure("interval")
        return ends and Interval(*(ends.get(key) for key in ("level", "iseLow", "iseHigh", "q2Low", "q2High")))

    @property
    def decision(self) -> str | None:
        """``"pass"``, ``"fail"`` or ``"undecided"`` for all responses together, or None if nothing was required."""
        return self._content.get("decision")

    @property
    def outputs(self) -> dict[Any, "Assessment"]:
        """The result for each response, by its name."""
        return {
            one["name"]: Assessment(one, self._text, self._report)
            for one in self._content.get("outputs", [self._content])
        }
