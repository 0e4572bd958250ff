"""Drover for PySpark: the stages for MLlib, and splitting, assessing and selecting on Spark's DataFrames.

The application needs Drover's jar, as in ``SparkSession.builder.config("spark.jars", drover.spark.JAR)``.
"""

import sys
import types
from collections.abc import Sequence
from typing import Any

from pyspark import SparkContext
from pyspark.ml import Estimator
from pyspark.ml.evaluation import JavaEvaluator
from pyspark.ml.param import Param, Params
from pyspark.ml.tuning import TrainValidationSplitModel, _ValidatorParams
from pyspark.ml.util import JavaMLReadable, JavaMLReader, JavaMLWritable
from pyspark.ml.wrapper import JavaParams, JavaTransformer
from pyspark.sql import DataFrame

from drover import _jvm
from drover._call import warn
from drover._results import Assessment

__all__ = ["JAR", "IseEvaluator", "RepresentativeValidationSplit", "SplitMarker", "assess", "select", "split"]

JAR = str(_jvm.JAR)
_PACKAGE = "dev.drover.spark"


def _java(name: str) -> Any:
    """Return one of Drover's Java classes."""
    context = SparkContext._active_spark_context
    found = getattr(context._jvm, name) if context else None
    if type(found).__name__ != "JavaClass":
        raise _jvm.DroverError(f"this needs a running classic Spark session with {JAR} in spark.jars")
    return found


def _names(names: str | Sequence[str]) -> tuple[str, Any]:
    """Return the first name and a Java array of the others."""
    first, *others = [names] if isinstance(names, str) else names
    return first, JavaParams._new_java_array(others, _java("java.lang.String"))


class _Stage(JavaParams, JavaMLReadable[Any], JavaMLWritable):
    """A stage whose parameters, with their getters and setters, are those of its Java class."""

    def __init__(self, **params: Any) -> None:
        super().__init__()
        self._java_obj = _java(f"{_PACKAGE}.{type(self).__name__}")(self.uid)
        self._create_params_from_java()
        self._transfer_params_from_java()
        self.setParams(**params)

    def setParams(self, **params: Any) -> Any:
        """Set parameters by their names."""
        return self._set(**{name: list(value) if isinstance(value, tuple) else value for name, value in params.items()})

    def _make_java_param_pair(self, param: "Param[Any]", value: Any) -> Any:
        return super()._make_java_param_pair(param, list(value) if isinstance(value, tuple) else value)

    def __getattr__(self, attribute: str) -> Any:
        name = attribute[3:4].lower() + attribute[4:]
        if attribute[:3] not in ("get", "set") or name not in vars(self):
            raise AttributeError(f"{type(self).__name__} has no attribute {attribute!r}")
        return (
            (lambda: self.getOrDefault(name))
            if attribute[0] == "g"
            else (lambda value: self.setParams(**{name: value}))
        )

    @classmethod
    def read(cls) -> "JavaMLReader[Any]":
        """Return the reader of a saved one."""
        return _Reader(cls)


class _Reader(JavaMLReader[Any]):
    @classmethod
    def _load_java_obj(cls, clazz: Any) -> Any:
        return _java(f"{_PACKAGE}.{clazz.__name__}")


class SplitMarker(_Stage, JavaTransformer):
    """Adds a column that is true for the test rows, which resemble all rows.

    Parameters
    ----------
    **params
        ``inputCols``, ``outputCol``, ``weightCol``, ``testFraction``, ``method``, ``stratifyCols``, ``groupCol`` and
        ``seed``: see ``explainParams()``. A later estimator learns from the test rows too unless it takes the weights.
    """


class IseEvaluator(_Stage, JavaEvaluator):
    """Gives the RMSE, the ISE or Q² of the predictions in rows that a `SplitMarker` has marked.

    Parameters
    ----------
    **params
        ``metricName``, ``inputCols``, ``labelCol``, ``predictionCol``, ``testCol`` and ``distributionFile``: see
        ``explainParams()``.
    """

    def assess(self, rows: DataFrame) -> Assessment:
        """Return the estimate with its interval."""
        return _assessment(self._to_java().assess(rows._jdf))


class RepresentativeValidationSplit(
    Estimator[TrainValidationSplitModel], _ValidatorParams, JavaMLReadable[Any], JavaMLWritable
):
    """The counterpart of ``TrainValidationSplit``, which validates on the rows that a `SplitMarker` picks.

    Parameters
    ----------
    **params
        ``estimator``, ``estimatorParamMaps``, ``evaluator``, and optionally ``marker``. All must be backed by Java,
        as MLlib's own are.
    """

    marker: "Param[SplitMarker]" = Param(Params._dummy(), "marker", "the SplitMarker that picks the validation rows")

    def __init__(self, **params: Any) -> None:
        super().__init__()
        if "seed" in params:
            raise TypeError("the seed is that of the marker")
        self._set(**{"marker": SplitMarker(), **params})

    def _fit(self, dataset: DataFrame) -> TrainValidationSplitModel:
        model: TrainValidationSplitModel = TrainValidationSplitModel._from_java(self._to_java().fit(dataset._jdf))
        return model

    def _to_java(self) -> Any:
        estimator, settings, evaluator = self._to_java_impl()
        stage = _java(f"{_PACKAGE}.RepresentativeValidationSplit")(self.uid)
        marker = self.getOrDefault(self.marker)._to_java()
        return stage.setEstimator(estimator).setEstimatorParamMaps(settings).setEvaluator(evaluator).setMarker(marker)

    @classmethod
    def _from_java(cls, stage: Any) -> Any:
        estimator, settings, evaluator = cls._from_java_impl(stage)
        marker: Any = JavaParams._from_java(stage.getMarker())
        own = cls(estimator=estimator, estimatorParamMaps=settings, evaluator=evaluator, marker=marker)
        return own._resetUid(stage.uid())

    @classmethod
    def read(cls) -> "JavaMLReader[Any]":
        """Return the reader of a saved one."""
        return _Reader(cls)


def split(rows: DataFrame, inputs: str | Sequence[str] = "features", **params: Any) -> tuple[DataFrame, DataFrame]:
    """Return the training rows, and test rows that resemble all rows.

    Parameters
    ----------
    rows : DataFrame
        It must give the same rows whenever it is computed.
    inputs : str or list of str
        The columns in which they resemble them.
    **params
        Those of `SplitMarker`, such as ``testFraction``.
    """
    mark = "drover_test_row"
    marked = SplitMarker(
        inputCols=[inputs] if isinstance(inputs, str) else list(inputs), outputCol=mark, **params
    ).transform(rows)
    return marked.where(~marked[mark]).drop(mark), marked.where(marked[mark]).drop(mark)


def assess(
    train: DataFrame,
    test: DataFrame,
    inputs: str | Sequence[str] = "features",
    *,
    observed: str = "label",
    predicted: str = "prediction",
    predictions: DataFrame | None = None,
    distribution: DataFrame | str | None = None,
) -> Assessment:
    """Estimate a model's integrated squared error and Q², with an interval.

    Parameters
    ----------
    train, test : DataFrame
        The rows that built the model and those that test it, which come to the driver.
    inputs, observed, predicted
        Their columns.
    predictions : DataFrame, optional
        Any number of further rows with the model's predictions.
    distribution : DataFrame or path, optional
        Where accuracy matters. By default that is at the predictions, or else at the rows themselves.
    """
    assessor = _java(f"{_PACKAGE}.DataFrameAssessor").of(*_names(inputs)).withResponses(observed, predicted)
    if isinstance(distribution, DataFrame):
        assessor = assessor.overRows(distribution._jdf)
    elif distribution is not None:
        assessor = assessor.overFile(_file(distribution))
    return _assessment(assessor.assessAll(train._jdf, test._jdf, None if predictions is None else predictions._jdf))


def select(
    candidates: DataFrame,
    size: int,
    inputs: str | Sequence[str] = "features",
    *,
    train: DataFrame | None = None,
    distribution: str | None = None,
) -> DataFrame:
    """Return the rows that are most worth testing, by kernel herding, in pick order.

    Parameters
    ----------
    candidates : DataFrame
        Any number of rows, which stay on the executors.
    size : int
        How many to pick.
    inputs : str or list of str
        The columns of the inputs.
    train : DataFrame, optional
        The rows whose holes the picks fill.
    distribution : path, optional
        A distribution file. By default the picks resemble the candidates.
    """
    selector = _java(f"{_PACKAGE}.DataFrameSelector").of(*_names(inputs))
    selector = selector if train is None else selector.after(train._jdf)
    selector = selector if distribution is None else selector.overFile(_file(distribution))
    return DataFrame(selector.select(candidates._jdf, size), candidates.sparkSession)


def _file(path: str) -> Any:
    return _java("dev.drover.study.DistributionFile").read(str(path))


def _number(optional: Any) -> float | None:
    return float(optional.getAsDouble()) if optional.isPresent() else None


def _assessment(findings: Any) -> Assessment:
    (found,) = findings.responses().values()
    estimate, ends = found.estimate(), found.interval(0.9)
    for warning in findings.warnings():
        warn(warning.message())
    interval = {
        "level": 0.9,
        "iseLow": ends.iseLow(),
        "iseHigh": ends.iseHigh(),
        "q2Low": _number(ends.q2Low()),
        "q2High": _number(ends.q2High()),
    }
    content = {
        "ise": estimate.ise(),
        "rmse": _number(estimate.rmse()),
        "q2": _number(estimate.q2()),
        "interval": interval,
    }
    span = f"from {ends.iseLow():.4g} to {ends.iseHigh():.4g}, with probability 90%"
    text = f"The ISE is {estimate.ise():.4g} ({span}). {found.reason()}"
    return Assessment(
        content | {"name": None, "recommended": found.recommended().name().lower(), "reason": found.reason()}, text
    )


def _answer_to_the_java_name() -> None:
    """Let PySpark find these classes in a saved pipeline, where it imports each stage by its Java name."""
    parent = sys.modules.setdefault("dev", types.ModuleType("dev"))
    child = sys.modules.setdefault("dev.drover", types.ModuleType("dev.drover"))
    sys.modules[_PACKAGE] = sys.modules[__name__]
    vars(parent)["drover"] = child
    vars(child)["spark"] = sys.modules[__name__]


_answer_to_the_java_name()
