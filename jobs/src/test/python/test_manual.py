"""The manual's page runs, under a real spark-submit, and the public names are the promised ones."""

import inspect
import re
from collections.abc import Callable, Iterator
from pathlib import Path

import drover
import drover.spark

# This goes on where the page ends.
MORE = """
from pyspark.ml.evaluation import RegressionEvaluator
from pyspark.ml.tuning import ParamGridBuilder

marked = PipelineModel.load("model").transform(rows).cache()
assert abs(q2 - RegressionEvaluator(metricName="r2").evaluate(marked.where("isTest"))) < 1e-9
assert drover.spark.IseEvaluator().setMetricName("q2").assess(marked).q2 == q2

line = LinearRegression()
drover.spark.RepresentativeValidationSplit(
    estimator=line,
    estimatorParamMaps=ParamGridBuilder().addGrid(line.regParam, [1.0, 0.0]).build(),
    evaluator=drover.spark.IseEvaluator(inputCols=["a", "b"]),
    marker=drover.spark.SplitMarker(inputCols=["a", "b"], seed=3),
).save("tuning")
tuning = drover.spark.RepresentativeValidationSplit.load("tuning")
Pipeline(stages=[tuning]).fit(marked.select("a", "b", "features", "label")).save("tuned")
best = PipelineModel.load("tuned").stages[0]
assert best.bestModel.getRegParam() == 0 and list(best.getEvaluator().getInputCols()) == ["a", "b"]

parts = drover.spark.split(marked.drop("isTest"), ["a", "b"], testFraction=0.1)
found = drover.spark.assess(*parts, ["a", "b"], distribution=rows.selectExpr("b as a", "a as b"))
assert found.interval.ise_low < 1 / 180 * 1.02 and 1 / 180 / 1.02 < found.interval.ise_high, found
print("picked", drover.spark.select(rows, 3, ["a", "b"], train=parts[1]).count(), "of", parts[1].count())
"""


def test_the_page_runs(root: Path, run: Callable[..., str], tmp_path: Path) -> None:
    examples = re.findall(r"```python\n(.*?)```", (root / "docs/python.md").read_text(), re.DOTALL)
    (tmp_path / "page.py").write_text("\n".join(examples) + MORE)
    settings = [
        "--conf=spark.ui.enabled=false",
        "--conf=spark.sql.shuffle.partitions=1",
    ]

    printed = run("spark-submit", "--master=local[1]", *settings, "--jars", drover.spark.JAR, "page.py")

    assert len([line for line in examples[0].splitlines() if line]) < 10
    assert "Decision: pass" in printed
    assert "picked 3 of 20" in printed
    assert "Signature" in (tmp_path / "report.html").read_text()


def surface() -> Iterator[str]:
    for module in (drover, drover.spark):
        for name in module.__all__:
            thing = getattr(module, name)
            yield f"{module.__name__}.{name}"
            if inspect.isclass(thing):
                members = {*vars(thing), *vars(thing).get("__annotations__", {})}
                yield from (f"{module.__name__}.{name}.{own}" for own in sorted(members) if not own.startswith("_"))
            elif inspect.isfunction(thing):
                yield from (f"{module.__name__}.{name}({own})" for own in inspect.signature(thing).parameters)


def test_the_public_names_are_those_listed(root: Path) -> None:
    assert list(surface()) == (root / "jobs/src/test/resources/promises/python.txt").read_text().splitlines()
