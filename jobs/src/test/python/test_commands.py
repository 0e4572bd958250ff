"""The functions give what the commands give."""

import functools
import inspect
import json
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import drover
from drover._call import COLUMNS, TABLES, Call, all_options

FUNCTIONS = ["design", "assess", "validate", "split", "sample", "score", "optimize", "integrate", "campaign"]


def runs(count: int, seed: int) -> pd.DataFrame:
    rows = pd.DataFrame(np.random.default_rng(seed).random((count, 2)), columns=["a", "b"])
    return rows.assign(y=truth(rows))


def model(x: pd.DataFrame) -> pd.Series:
    return 3 * x["a"] + x["b"]


def truth(x: pd.DataFrame) -> pd.Series:
    """Differ from the model by an ISE of 1 / 30."""
    return 3 * x["a"] + x["b"] * x["b"]


def test_assess_has_the_numbers_and_the_words_of_the_command(root: Path, run: Callable[..., str]) -> None:
    files = [root / "conf/examples" / name for name in ("train.csv", "test.csv")]
    command = ["drover", "assess", "--train", files[0], "--test", files[1], "--length-scale", "0.3"]
    found = drover.assess(*(pd.read_csv(file, float_precision="round_trip") for file in files), length_scale=0.3)

    assert found.to_dict() == json.loads(run(*command, "--format=json"))
    assert str(found) == run(*command).strip()
    assert found.tables["estimates"].loc[found["recommended"], "ise"] == found.ise
    assert "&lt;html" in found._repr_html_()


def test_validate_has_the_numbers_of_the_command(tmp_path: Path, run: Callable[..., str]) -> None:
    train = runs(12, 1)
    train.to_csv(tmp_path / "train.csv", index=False)
    awk = """awk -F, 'NR == 1 { print "%s"; next } { printf "%%.17g\\n", 3 * $1 + %s }'"""
    programs = ["--simulator", awk % ("y", "$2 * $2"), "--model", awk % ("yhat", "$2")]
    expected = json.loads(
        run("drover", "validate", "--train=train.csv", *programs, "--budget=5", "--out=v", "--format=json")
    )

    found = drover.validate(train, simulator=truth, model=model, budget=5)

    assert found.to_dict() == expected
    assert found.ise == pytest.approx(1 / 30, rel=0.02)
    assert found.tables["runs"]["y"].equals(truth(found.tables["runs"]).rename("y"))


def test_an_exception_is_a_failed_run_and_no_run_is_made_twice(tmp_path: Path) -> None:
    asked = []

    def simulator(x: np.ndarray) -> np.ndarray:
        asked.append(tuple(x[0]))
        if len(asked) == 2:
            raise ZeroDivisionError("diverged")
        return np.sin(3 * x[:, 0]) + x[:, 1]

    inputs = runs(12, 1)[["a", "b"]].to_numpy()
    train = (inputs, np.sin(3 * inputs[:, 0]) + inputs[:, 1])
    options = {"simulator": simulator, "model": lambda x: x.sum(axis=1), "out": tmp_path}
    with pytest.warns(drover.DroverWarning, match="ZeroDivisionError"):
        assert drover.validate(train, budget=5, **options)["failed"] == 1
    assert drover.validate(train, budget=7, **options)["runs"] == 7
    assert len(set(asked)) == len(asked) == 7
    assert "diverged" in (tmp_path / "processes/0002/stderr.txt").read_text()
    with pytest.raises(KeyError, match="absent"):
        drover.validate(runs(12, 1), simulator=truth, model=lambda x: x["absent"])


def test_a_model_predicts_for_itself_also_several_responses_and_curves() -> None:
    train, test = runs(30, 1), runs(15, 2)
    assert drover.assess(train, test, model=model).ise == pytest.approx(1 / 30, rel=0.01)
    assert len(drover.design(train, 3, method="adaptive", model=model)) == 3

    both = drover.assess(
        *(rows.assign(z=2 * rows["y"]) for rows in (train, test)),
        model=lambda x: np.column_stack([model(x), 2 * model(x)]),
        observed=["y", "z"],
        require_rmse=[0.3, 0.3],
    )
    assert [one.ise for one in both.outputs.values()] == pytest.approx([1 / 30, 4 / 30], rel=0.01)
    assert both.decision == "fail"

    curves = [rows.merge(pd.DataFrame({"t": [1, 2]}), how="cross").eval("y = y * t") for rows in (train, test)]
    along = {"model": lambda x: model(x) * x["t"], "along": "t"}
    assert drover.assess(*curves, **along).ise == pytest.approx(2.5 / 30, rel=0.01)
    assert drover.validate(curves[0], simulator=lambda x: truth(x) * x["t"], budget=5, **along).ise == pytest.approx(
        2.5 / 30, rel=0.01
    )


def test_the_other_commands_need_no_more_than_the_wheel(tmp_path: Path) -> None:
    assert drover.integrate(runs(40, 1))["mean"] == pytest.approx(1.5 + 1 / 3, abs=0.005)
    corners = drover.optimize(4, dimension=2, restarts=2)
    assert corners.attrs["value"] == pytest.approx(0.5, abs=0.01)
    scores = drover.score(corners)
    assert scores["packingRadius"] == pytest.approx(corners.attrs["value"])
    scores.save_report(tmp_path / "score.html")
    assert "<svg" in (tmp_path / "score.html").read_text()
    assert len(drover.optimize(5, dimension=2, criterion="imse", restarts=1, steps=5)) == 5
    assert drover.assess(runs(300, 1)).q2 > 0.99


def test_a_campaign_says_that_it_needs_pyspark_and_runs_with_it(
    root: Path, run: Callable[..., str], tmp_path: Path
) -> None:
    conf = root / "conf/quickstart.conf"
    with pytest.raises(drover.InputError, match="install pyspark"):
        drover.campaign(conf, out=tmp_path / "none")
    script = f"""import drover
found = drover.campaign({str(conf)!r}, set={{"replications": 2, "dimensions": [2], "candidates": 512}}, out="out")
print(found["status"], len(found.tables["summary"]))"""
    assert run("python", "-c", script) == "complete 7\n"


def test_errors_and_warnings_are_pythons_own() -> None:
    with pytest.raises(drover.InputError, match=r'^test\.csv: has no column "z"'):
        drover.assess(runs(9, 1), runs(9, 2), observed="z")
    with pytest.raises(TypeError, match="Did you mean 'length_scale'"):
        drover.design(size=2, dimension=2, lenght_scale=1)
    with pytest.warns(drover.DroverWarning, match="0") as raised:
        drover.assess(runs(9, 1).eval("yhat = y"), runs(9, 2).eval("yhat = y"), length_scale=0.3)
    assert raised[0].filename == __file__


@pytest.mark.parametrize("command", FUNCTIONS)
def test_every_option_of_the_command_line_is_a_keyword(command: str, root: Path) -> None:
    promised = (root / "jobs/src/test/resources/promises/options.txt").read_text().splitlines()
    names = {line.split()[1] for line in promised if line.startswith(f"{command} --")} - {
        "--help",
        "--format",
        "--no-adaptive",
    }
    assert any(own.kind is own.VAR_KEYWORD for own in inspect.signature(getattr(drover, command)).parameters.values())
    assert {"--" + key.replace("_", "-") for key in drover.options(command).index} == names
    for key, option in all_options()[command].items():
        assert Call(command, {key: "x"})._words in ([option["name"]], [option["name"] + "=x"])
        # A new option for columns or a table must be translated as one.
        assert (key in COLUMNS) == option["label"].startswith(("COL", "a,b")), key
        assert key in TABLES or "FILE" not in option["label"] or key in ("out", "weights_out", "report", "plugin"), key


def test_a_pool_is_labelled_by_id_and_another_simulator_is_refused(tmp_path: Path) -> None:
    def label(rows: pd.DataFrame, shift: float) -> np.ndarray:
        return pool["y"].to_numpy()[rows["id"]] + shift

    pool = runs(200, 3).assign(id=range(200), yhat=model)
    options = {"predictions": pool.drop(columns="y"), "budget": 5, "out": tmp_path}
    train = runs(12, 1).assign(yhat=model)
    found = drover.validate(train, simulator=functools.partial(label, shift=0), **options)

    assert found.ise == pytest.approx(((pool["y"] - pool["yhat"]) ** 2).mean(), rel=0.02)
    with pytest.raises(drover.InputError, match="another validation"):
        drover.validate(train, simulator=functools.partial(label, shift=1), **options)
    with pytest.raises(drover.InputError, match="give a command"):
        drover.validate(train, simulator=truth, timeout=1, **options)


def test_a_report_is_never_of_other_data_than_its_result(tmp_path: Path) -> None:
    file = tmp_path / "test.csv"
    runs(9, 2).assign(yhat=model).to_csv(file, index=False)
    found = drover.assess(runs(9, 1).assign(yhat=model), file, length_scale=0.3)
    runs(9, 3).assign(yhat=model).to_csv(file, index=False)
    with pytest.raises(drover.InputError, match="has changed"):
        found.save_report(tmp_path / "report.html")
