"""Frames and distributions survive the trip."""

from typing import Any

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from sklearn.linear_model import Ridge
from sklearn.model_selection import GridSearchCV, cross_val_score
from sklearn.model_selection import train_test_split as their_split

import drover


def awkward() -> pd.DataFrame:
    random = np.random.default_rng(1)
    count = 60
    columns = {
        "a, b": random.random(count) * 10.0 ** random.integers(-8, 8, count),
        ' "q"\n': random.random(count).astype("float32"),
        0: random.integers(-5, 2**60, count),
        "=1+1": pd.Categorical(random.choice([1, 2, 10], count), categories=[10, 2, 1, 7], ordered=True),
        "": random.choice(["NA", "-x", " é ", "1,5", "mm"], count),
        "Unnamed: 0": random.random(count) < 0.5,
        "# day": pd.Timestamp("2024-03-01 12:00:00.123456", tz="Europe/Paris")
        + pd.to_timedelta(random.integers(0, 99, count), "D"),
        "gaps": np.where(random.random(count) < 0.2, np.nan, random.random(count)),
    }
    return pd.DataFrame(columns, index=[f"run {k % 50}" for k in range(count)])


def test_picks_are_rows_of_the_frame() -> None:
    frame = awkward()
    picks = drover.design(size=5, distribution=frame)
    pd.testing.assert_frame_equal(picks, frame.iloc[picks.attrs["rows"]], check_exact=True)
    assert picks.attrs["inputs"] == list(frame.columns)
    assert list(drover.design(size=2, distribution=frame, ignore=["a, b", 0], keep_columns=True)) == list(frame)


def test_cells_come_back_with_their_bits_and_dtypes() -> None:
    frame = awkward().reset_index(drop=True)
    back = drover.sample(len(frame), distribution=frame)
    pd.testing.assert_frame_equal(
        *(rows.sort_values("a, b", ignore_index=True) for rows in (back, frame)), check_exact=True
    )


def test_a_split_has_the_frames_own_rows() -> None:
    frame = awkward()
    train, test = drover.split(frame, observed="a, b", stratify="=1+1", test_size=15)
    pd.testing.assert_frame_equal(
        *(rows.sort_values("a, b") for rows in (pd.concat([train, test]), frame)), check_exact=True
    )
    assert (test["=1+1"].value_counts() - frame["=1+1"].value_counts() / 4).abs().max() < 1
    assert [own["kind"] for own in test.attrs["inputs"]] == ["numeric"] * 2 + ["categorical"] * 3 + ["numeric"] * 2


LAWS = [
    stats.uniform(2, 3),
    stats.norm(loc=1, scale=2),
    stats.truncnorm(-1, np.inf, 3, 2),
    stats.lognorm(0.4, 1, scale=3),
    stats.triang(0.2, 1, 5),
    stats.beta(2, b=3, loc=1, scale=2),
    stats.weibull_min(1.5, 1, 2),
    stats.expon(1, 2),
    stats.gumbel_r(10, 3),
    stats.loguniform(1e-3, 10, scale=2),
    stats.randint(2, 10),
]


@pytest.mark.parametrize("law", LAWS, ids=lambda law: law.dist.name)
def test_a_marginal_is_scipys(law: Any) -> None:
    """Sobol' points have one in each of 64 equal steps of probability."""
    values = np.sort(drover.sample(64, distribution={"x": law})["x"])
    steps = np.arange(65) / 64
    assert (law.ppf(steps[:-1]) <= values).all()
    assert (values <= law.ppf(steps[1:])).all()


def test_categories_dependence_and_constraints() -> None:
    law = drover.Distribution(
        {"kind": {1: 0.75, "two": 0.25}, "n": stats.randint(0, 3), "a": stats.uniform(), "b": stats.uniform()},
        {("a", "b"): -0.6},
        ["n < 2"],
    )
    points = drover.sample(1024, distribution=law)
    assert (points["kind"] == 1).mean() == pytest.approx(0.75, abs=0.02)
    assert points["n"].dtype == np.int64
    assert set(points["n"]) == {0, 1}
    assert points["a"].corr(points["b"], method="spearman") == pytest.approx(-0.6, abs=0.03)
    with pytest.raises(drover.InputError, match=r"scipy\.stats\.gamma"):
        drover.sample(distribution={"x": stats.gamma(2)})


@pytest.mark.parametrize(
    "sizes", [{}, {"test_size": 0.31}, {"train_size": 0.5}, {"train_size": 20, "test_size": 7}, {"shuffle": False}]
)
def test_train_test_split_has_the_shapes_of_scikit_learns(sizes: dict[str, Any]) -> None:
    inputs = np.random.default_rng(2).random((50, 2))
    arrays = (inputs, pd.Series(inputs[:, 0]), list(inputs[:, 1]))
    ours, theirs = drover.train_test_split(*arrays, **sizes), their_split(*arrays, **sizes)
    assert [(type(part), len(part)) for part in ours] == [(type(part), len(part)) for part in theirs]
    assert np.array_equal(ours[1], np.column_stack([ours[3], ours[5]]))
    assert not set(ours[4]) & set(ours[5])


def test_scikit_learn_takes_the_splitter() -> None:
    inputs = np.random.default_rng(3).normal(size=(200, 3))
    y = inputs.sum(axis=1)
    splitter = drover.RepresentativeSplit(4)
    tests = [test for _, test in splitter.split(inputs)]
    assert len({tuple(test) for test in tests}) == 4
    # The means of 40 random rows would be off by 0.14.
    assert np.std([inputs[test].mean(axis=0) - inputs.mean(axis=0) for test in tests]) < 0.07
    assert cross_val_score(Ridge(), inputs, y, cv=splitter).min() > 0.99
    groups = np.arange(200) // 5
    assert GridSearchCV(Ridge(), {"alpha": [100, 0.1]}, cv=splitter).fit(inputs, y, groups=groups).best_params_ == {
        "alpha": 0.1
    }
    assert all(not set(groups[train]) & set(groups[test]) for train, test in splitter.split(inputs, y, groups))
    labels = drover.train_test_split(inputs, groups < 4, test_size=0.2, stratify=groups < 4)[3]
    assert labels.sum() == 4


def test_picks_keep_their_index_from_any_candidates_and_past_an_empty_row() -> None:
    frame = awkward()[["", "gaps"]].reset_index(drop=True)
    frame.iloc[0] = None
    frame["gaps"] = (frame["gaps"] * 9).round().astype("Int64")
    for candidates in (None, "sobol:16"):
        picks = drover.design(size=6, distribution=frame, candidates=candidates)
        pd.testing.assert_frame_equal(picks, frame.loc[picks.index])
        assert list(picks.index) != list(range(6))


def test_numbers_as_categories_go_from_a_design_to_a_validation() -> None:
    law = drover.Distribution({"grade": [1, 2, 3], "a": stats.uniform()}, constraints=["grade == 1 || a < 0.9"])
    points = drover.design(size=15, distribution=law)
    found = drover.validate(
        points.assign(Y=points["grade"] * points["a"]),
        simulator=lambda x: x["grade"] * x["a"],
        model=lambda x: x["grade"] * x["a"] + 0.1,
        distribution=law,
        budget=5,
    )
    assert found.rmse == pytest.approx(0.1, rel=0.01)
    assert set(found.tables["runs"]["grade"]) <= {1, 2, 3}


def test_a_split_warns_if_it_may_have_used_the_response() -> None:
    with pytest.warns(drover.DroverWarning, match="--observed"):
        drover.split(pd.DataFrame(np.random.default_rng(1).random((30, 2)), columns=["area", "price"]))
