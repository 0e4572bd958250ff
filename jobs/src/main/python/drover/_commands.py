"""The commands as functions."""

import json
import os
import shutil
import tempfile
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from drover._call import Call, all_options, is_path, listed, warn
from drover._functions import Layout, program
from drover._jvm import InputError
from drover._results import Assessment, Result
from drover._tables import Codec, frame_of


def options(command: str) -> pd.DataFrame:
    """Return the keywords that a function takes beside its own parameters, with their meaning.

    Parameters
    ----------
    command : str
        The name of the function, such as ``"assess"``.
    """
    known = all_options()[command]
    return pd.DataFrame({"meaning": [own["help"] for own in known.values()]}, index=list(known))


def _rows_of(codec: Codec, pool: pd.DataFrame, points: pd.DataFrame) -> list[int] | None:
    """Return the first row of a frame that has each of some points, or None if they are not all its rows."""
    if not set(points.columns) <= set(pool.columns):
        return None
    first = {row: k for k, row in reversed(list(enumerate(codec.keys(pool[points.columns]))))}
    rows = [first.get(row, -1) for row in codec.keys(points)]
    return None if -1 in rows else rows


def _points(call: Call, keywords: Mapping[str, Any]) -> pd.DataFrame:
    content = call.json()
    points = call.codec.frame(content["inputs"], content["points"])
    pools = (keywords.get(key) for key in ("candidates", "predictions", "distribution"))
    pool = next((frame_of(one) for one in pools if isinstance(one, pd.DataFrame | np.ndarray)), None)
    rows = None if pool is None or "rows" not in content else _rows_of(call.codec, pool, points)
    if pool is not None and rows is not None:
        points = pool.iloc[rows] if keywords.get("keep_columns") else pool.iloc[rows][points.columns]
    elif "cells" in content:
        points = call.codec.frame(content["columns"], content["cells"])
    points.attrs = {key: call.codec.restore(value) for key, value in content.items() if key not in ("points", "cells")}
    return points


def design(train: Any = None, size: int = 20, *, model: Any = None, **options: Any) -> pd.DataFrame:
    """Pick the next points to run.

    Parameters
    ----------
    train : DataFrame, array, pair (X, y) or path, optional
        The runs so far, whose holes the points fill.
    size : int
        How many points.
    model : function or object with ``predict``, optional
        For ``method="adaptive"``, in place of ``predictions``.
    **options
        See ``options("design")``.

    Returns
    -------
    DataFrame
        The points in pick order. Picks from a frame keep its index. ``attrs`` has the rest of the command's JSON.
    """
    keywords = {"train": train, "size": size, **options}
    return _points(Call("design", keywords if model is None else _predicted(model, keywords)), keywords)


def optimize(size: int | None = None, **options: Any) -> pd.DataFrame:
    """Search for the best design of a fixed size.

    Parameters
    ----------
    size : int, optional
        How many points, unless ``start`` tells.
    **options
        See ``options("optimize")``.

    Returns
    -------
    DataFrame
        The points. ``attrs`` has the rest of the command's JSON.
    """
    return _points(Call("optimize", {"size": size, **options}), {})


def sample(size: int | None = None, **options: Any) -> pd.DataFrame:
    """Return evenly spread points of a distribution, at which to evaluate a model.

    Parameters
    ----------
    size : int, optional
        How many points: 4096 by default.
    **options
        See ``options("sample")``.
    """
    call = Call("sample", {"size": size, **options})
    return call.codec.read(call.run().out or Path(options["out"]).read_text(encoding="utf-8"))


def _predicted(model: Any, keywords: dict[str, Any]) -> dict[str, Any]:
    """Return the keywords with a model's predictions in each table, and on a sample."""
    if any(is_path(keywords.get(key)) for key in ("train", "test", "predictions")) or keywords["train"] is None:
        raise InputError("with a model, give the runs and any predictions' points as frames or arrays")
    keywords = _with_predicted(keywords)
    layout = Layout.of(keywords["train"], keywords)
    tables = {key: frame_of(keywords[key]) for key in ("train", "test", "predictions") if keywords.get(key) is not None}
    if "predictions" not in tables:
        inputs = [name for name in layout.columns if name != layout.along]
        given = {key: keywords.get(key) for key in ("distribution", "seed")}
        tables["predictions"] = layout.at_steps(sample(train=tables["train"][inputs], inputs=inputs, **given))
    outputs = listed(keywords["predicted"])
    return keywords | {key: layout.apply(model, rows, outputs) for key, rows in tables.items()}


def _with_predicted(keywords: dict[str, Any]) -> dict[str, Any]:
    observed = listed(keywords.get("observed"))
    return {"predicted": [f"predicted {name}" for name in observed] if len(observed) > 1 else "yhat", **keywords}


def _report(call: Call, result: str) -> Callable[[], str]:
    """Return what makes the report when it is wanted, since that takes longer than the result."""

    def make() -> str:
        with tempfile.TemporaryDirectory(prefix="drover-") as folder:
            if call.run(f"--report={folder}/report.html", "--format=json", warns=False).out != result:
                raise InputError("a file has changed since this result was made: make the call again")
            return Path(folder, "report.html").read_text(encoding="utf-8")

    return make


def _result(kind: type[Result], call: Call, keywords: Mapping[str, Any]) -> Any:
    answer = call.run("--format=json")
    file = keywords.get("report")
    page = None if file is None or not Path(file).is_file() else Path(file).read_text(encoding="utf-8")
    report = (
        (lambda: page)
        if page
        else _report(call, answer.out)
        if file is None and "report" in all_options()[call.command]
        else None
    )
    return kind(call.codec.restore(json.loads(answer.out)), answer.text, report)


def assess(train: Any, test: Any = None, *, model: Any = None, **options: Any) -> Assessment:
    """Estimate a model's integrated squared error and Q², with an interval.

    Parameters
    ----------
    train, test : DataFrame, pair (X, y) or path
        The runs that built the model, and those that test it, with the responses in ``y``.
    model : function or object with ``predict``, optional
        It is asked for the runs and for 4096 further points. Without it, the predictions are in ``yhat``.
    **options
        See ``options("assess")``.
    """
    keywords = {"train": train, "test": test, **options}
    if model is not None:
        if test is None:
            raise InputError("a model needs test runs: without any, give its leave_one_out predictions")
        keywords = _predicted(model, keywords)
    result: Assessment = _result(Assessment, Call("assess", keywords), keywords)
    return result


def validate(train: Any, *, simulator: Any, model: Any = None, **options: Any) -> Assessment:
    """Run a simulator where a model's error is least known, until that is known well enough.

    Parameters
    ----------
    train : DataFrame, pair (X, y) or path
        The runs that built the model.
    simulator, model : function, object with ``predict``, or a command as text
        A function takes rows of inputs, as `train` has them, and returns a value for each row and response. An
        exception in the simulator is a failed run. In place of a model, ``predictions`` may be a pool of rows.
    **options
        See ``options("validate")``. Give ``out`` to keep each run as it ends, so that the same call resumes.

    Returns
    -------
    Assessment
        Its ``tables["runs"]`` has the test runs.
    """
    functions = {
        role: own for role, own in (("simulator", simulator), ("model", model)) if not (own is None or is_path(own))
    }
    if simulator is None or (functions and is_path(train)):
        raise InputError("give a simulator, and with Python functions the training runs as a frame or a pair (X, y)")
    if "simulator" in functions and (options.get("timeout") is not None or options.get("jobs") not in (None, 1)):
        raise InputError("a Python function runs in this thread: for timeout or jobs, give a command as the simulator")
    keywords = {"train": train, "simulator": simulator, "model": model, **options}
    keywords = _with_predicted(keywords) if "model" in functions else keywords
    if options.get("out") is not None:
        return _validated(keywords, functions)
    folder = tempfile.mkdtemp(prefix="drover-validation-")
    try:
        result = _validated(keywords | {"out": folder}, functions)
    except BaseException:
        if any(Path(folder).glob("processes/0*")):
            warn(f"the runs so far are kept: with out={folder!r}, the same call goes on from them")
        else:
            shutil.rmtree(folder)
        raise
    shutil.rmtree(folder)
    return result


def _validated(keywords: dict[str, Any], functions: Mapping[str, Any]) -> Assessment:
    call = Call("validate", keywords | {role: program(role, function) for role, function in functions.items()})
    outputs = {"simulator": listed(keywords.get("observed")) or ["y"], "model": listed(keywords.get("predicted"))}
    callbacks = {
        role: Layout.of(keywords["train"], keywords).callback(function, outputs[role], call.codec, role == "simulator")
        for role, function in functions.items()
    }
    answer = call.run("--format=json", callbacks=callbacks)
    content = call.codec.restore(json.loads(answer.out))
    folder = Path(keywords["out"])
    if not folder.is_dir():
        return Assessment(content, answer.text)
    page = (folder / "report.html").read_text(encoding="utf-8")
    runs = call.codec.read((folder / "runs.csv").read_text(encoding="utf-8"))
    return Assessment(content, answer.text, lambda: page, {"runs": runs})


def mask_of_tests(frame: pd.DataFrame, options: Mapping[str, Any]) -> tuple["np.ndarray[Any, Any]", dict[str, Any]]:
    """Return whether each row is for testing, and the JSON of the split."""
    with tempfile.TemporaryDirectory(prefix="drover-") as folder:
        call = Call("split", {**options, "out": folder}, frame)
        content = call.codec.restore(call.json())
        rows = pd.read_csv(content.pop("test"), usecols=[0]).iloc[:, 0]
    del content["train"]
    return np.isin(np.arange(len(frame)), rows), content


def split(frame: Any, **options: Any) -> tuple[Any, Any]:
    """Divide a data set into training rows, and test rows that resemble the whole.

    Parameters
    ----------
    frame : DataFrame or array
        Name its response by ``observed``, unless that is ``y``.
    **options
        See ``options("split")``, but for ``out``.

    Returns
    -------
    train, test
        Its own rows, in their order. The ``attrs`` of a test frame have the command's JSON.
    """
    if is_path(frame) or "out" in options:
        raise InputError("split takes and returns frames: for files there is the command drover split")
    is_test, content = mask_of_tests(frame_of(frame), options)
    if not isinstance(frame, pd.DataFrame):
        return np.asarray(frame)[~is_test], np.asarray(frame)[is_test]
    train, test = frame.loc[~is_test], frame.loc[is_test]
    test.attrs.update(content.items())
    return train, test


def score(points: Any, **options: Any) -> Result:
    """Judge a design, beside a Sobol' design and a random one.

    Parameters
    ----------
    points : DataFrame, array or path
        The design.
    **options
        See ``options("score")``.
    """
    result: Result = _result(Result, Call("score", options, points), options)
    return result


def integrate(runs: Any, **options: Any) -> Result:
    """Estimate the mean of a response over the distribution: ``result["mean"]``, with ``result["interval"]``.

    Parameters
    ----------
    runs : DataFrame, pair (X, y) or path
        The inputs and the response.
    **options
        See ``options("integrate")``.
    """
    result: Result = _result(Result, Call("integrate", options, runs), options)
    return result


def campaign(file: str | os.PathLike[str], *, set: Mapping[str, Any] | None = None, **options: Any) -> Result:
    """Run or resume a Monte Carlo experiment. This needs PySpark.

    Parameters
    ----------
    file : path
        Its configuration.
    set : dict, optional
        Keys that override the file's.
    **options
        See ``options("campaign")``.

    Returns
    -------
    Result
        Its ``tables["summary"]`` has a row for each cell.
    """
    overrides = [f"{key}={json.dumps(value, default=lambda own: own.tolist())}" for key, value in (set or {}).items()]
    content = Call("campaign", {"set": overrides, **options}, file).json()
    rows = [row for one in content.get("campaigns", []) for row in one.get("summary", [])]
    summary = pd.DataFrame(rows)
    page = Path(content.get("report", ""))
    text = summary.to_string(max_rows=60, max_cols=10) if rows else json.dumps(content, indent=1)
    return Result(
        content, text, (lambda: page.read_text(encoding="utf-8")) if page.is_file() else None, {"summary": summary}
    )
