"""Turns frames into the tables that Drover reads, and its cells back into the frames' values."""

import csv
import io
import re
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd
from pandas.api import types

from drover._jvm import InputError

_MISSING = re.compile(r"n/?a|nan|nat|null|none|nil|inf|infinity", re.IGNORECASE)
_INDEX = re.compile(r"Unnamed: .*|__index_level.*|eval_id|interface", re.DOTALL)
_FORMULA_MARKS = tuple("=+-@")


def frame_of(data: Any) -> pd.DataFrame:
    """Return a frame as it is, an array with the columns x1, x2, …, and a pair (X, y) with y as one more."""
    if isinstance(data, tuple):
        inputs, responses = frame_of(data[0]), np.asarray(data[1])
        if "y" in inputs or responses.size != len(inputs):
            raise InputError("in a pair (X, y), y must have one value for each row, and X no column named y")
        return inputs.assign(y=responses.ravel())
    if isinstance(data, pd.Series):
        return data.to_frame()
    if isinstance(data, pd.DataFrame | dict):
        return pd.DataFrame(data)
    array = np.asarray(data.toarray() if hasattr(data, "toarray") else data)
    if array.ndim not in (1, 2):
        raise InputError(f"a table needs one or two dimensions, not {array.ndim}")
    frame = pd.DataFrame(array).infer_objects()
    return frame.set_axis([f"x{j + 1}" for j in range(frame.shape[1])], axis="columns")


def _marked(text: str) -> str:
    return "«" + re.sub(r"[^\S ]|[\x00-\x1f\x7f-\x9f]", lambda found: ascii(found[0])[1:-1], text) + "»"


class Codec:
    """The names and the cells of one call's tables.

    Text that Drover would take for something else, such as the category "1" or "NA", goes in «marks».
    """

    def __init__(self, marks_categories: bool) -> None:
        self._marks_categories = marks_categories
        self._names: dict[str, Hashable] = {}
        self._values: dict[Hashable, dict[str, Any]] = {}
        self._dtypes: dict[Hashable, Any] = {}
        self._unmarked: set[Hashable] = set()

    def declare(self, columns: Iterable[Hashable]) -> None:
        """Note columns whose kind Drover does not guess from their cells: responses, and inputs with a marginal."""
        self._unmarked.update(columns)

    def name(self, column: Hashable) -> str:
        """Return the name of a column for Drover, whose lists of names have commas between."""
        text = str(column).replace(",", "，").replace('"', "”")
        if not text or text != text.strip() or not text.isprintable() or _INDEX.fullmatch(text) or text[0] in "'=+-@":
            text = _marked(text)
        if self._names.setdefault(text, column) != column:
            raise InputError(f"the columns {self._names[text]!r} and {column!r} need names that differ more")
        return text

    def column(self, name: str) -> Hashable:
        """Return the column that Drover knows by a name."""
        return self._names.get(name, name)

    def category(self, column: Hashable, value: Any) -> str:
        """Return the text of a category."""
        text = str(value)
        is_clean = bool(text) and text == text.strip() and text.isprintable() and not _MISSING.fullmatch(text)
        is_clear = text[:1].isalpha() or column in self._unmarked
        text = text if (is_clean and is_clear) or not self._marks_categories else _marked(text)
        self._values.setdefault(column, {})[text] = value
        return text

    def expect(self, column: Hashable, dtype: Any) -> None:
        """Note the dtype of a column, unless it has one already."""
        self._dtypes.setdefault(column, dtype)

    def _cells(self, column: Hashable, values: "pd.Series[Any]") -> list[str]:
        self.expect(column, values.dtype)
        if not isinstance(values.dtype, pd.CategoricalDtype):
            values = values.infer_objects()
        if types.is_float_dtype(values):
            return [repr(value) for value in values.to_numpy(float, na_value=np.nan).tolist()]
        if types.is_integer_dtype(values):
            return ["" if pd.isna(value) else str(value) for value in values]
        if types.is_datetime64_any_dtype(values):
            cells = ["" if pd.isna(value) else value.isoformat() for value in values]
            self._values.setdefault(column, {}).update(zip(cells, values, strict=True))
            return cells
        if types.is_timedelta64_dtype(values) or types.is_complex_dtype(values):
            raise InputError(f"the column {column!r} has the dtype {values.dtype}: convert it to real numbers")
        is_numeric = values.dtype == object and types.infer_dtype(values) in (
            "floating",
            "integer",
            "mixed-integer-float",
            "decimal",
        )
        if is_numeric:
            return ["" if pd.isna(value) else repr(float(value)) for value in values]
        return ["" if gap else self.category(column, value) for value, gap in zip(values, values.isna(), strict=True)]

    def keys(self, frame: pd.DataFrame) -> list[tuple[Any, ...]]:
        """Return for each row what Drover knows of it, in which numbers are doubles."""
        numbers = {column: float for column, values in frame.items() if types.is_integer_dtype(values)}
        doubles = frame.astype(numbers)
        return list(zip(*(self._cells(column, values) for column, values in doubles.items()), strict=True))

    def write(self, frame: pd.DataFrame, numbered: bool = False) -> str:
        """Return a frame as CSV, with the rows' positions as its index if asked. Every number keeps its bits."""
        if frame.columns.has_duplicates:
            raise InputError(f"the column {frame.columns[frame.columns.duplicated()][0]!r} is there twice")
        cells = zip(*(self._cells(column, values) for column, values in frame.items()), strict=True)
        # Drover would pass over a row of empty cells.
        rows = [list(map(self.name, frame.columns)), *(row if any(row) else ["NA"] * len(row) for row in cells)]
        if numbered:
            rows = [[str(k - 1) if k else "", *row] for k, row in enumerate(rows)]
        text = io.StringIO()
        csv.writer(text, quoting=csv.QUOTE_ALL, lineterminator="\n").writerows(rows)
        return text.getvalue()

    def read(self, text: str) -> pd.DataFrame:
        """Return the frame of a table that Drover has written."""
        names, *rows = csv.reader(io.StringIO(text, newline=""))
        return self.frame(names, [row or [""] for row in rows])

    def frame(self, names: Sequence[str], rows: Iterable[Sequence[Any]]) -> pd.DataFrame:
        """Return the frame of some rows of text or numbers, with the dtypes that its columns came in."""
        cells = list(zip(*rows, strict=True)) or [() for _ in names]
        columns = [self.column(name) for name in names]
        series = [self._series(column, own) for column, own in zip(columns, cells, strict=True)]
        return pd.concat(series, axis="columns").set_axis(pd.Index(columns, tupleize_cols=False), axis="columns")

    def _series(self, column: Hashable, cells: Sequence[Any]) -> "pd.Series[Any]":
        dtype = self._dtypes.get(column)
        if column in self._values:
            known = self._values[column]
            texts = [_unguarded(cell) for cell in cells]
            values = pd.Series([known.get(text, None if text in ("", "NA") else text) for text in texts])
            if isinstance(dtype, pd.CategoricalDtype) and not values.dropna().isin(dtype.categories).all():
                return values
            return values if dtype is None or (dtype == np.dtype(bool) and values.hasnans) else values.astype(dtype)
        try:
            numbers = pd.Series([np.nan if cell in ("", "NA", None) else float(cell) for cell in cells], dtype=float)
        except ValueError:
            return pd.Series([_unguarded(cell) or None for cell in cells])
        # New points of a column of whole numbers or single precision need not fit into it.
        if dtype is not None and types.is_integer_dtype(dtype) and (numbers % 1 == 0).all():
            whole = [int(cell) if re.fullmatch(r"-?\d+", str(cell)) else int(float(cell)) for cell in cells]
            bounds = np.iinfo(getattr(dtype, "numpy_dtype", dtype))
            return pd.Series(whole, dtype=dtype) if all(bounds.min <= n <= bounds.max for n in whole) else numbers
        if dtype is not None and types.is_float_dtype(dtype) and numbers.astype(dtype).astype(float).equals(numbers):
            return numbers.astype(dtype)
        return numbers

    def restore(self, content: Any) -> Any:
        """Return some JSON with the columns' own names."""
        if isinstance(content, dict):
            return {key: self.restore(value) for key, value in content.items()}
        if isinstance(content, list):
            return [self.restore(value) for value in content]
        return self.column(content) if isinstance(content, str) else content


def _unguarded(cell: Any) -> str:
    """Return a cell without the apostrophe that keeps a spreadsheet from running it."""
    text = "" if cell is None else str(cell)
    return text[1:] if text.startswith("'") and text[1:].startswith(_FORMULA_MARKS) else text
