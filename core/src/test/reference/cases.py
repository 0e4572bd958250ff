"""Prints what resources/cases/*/expected.json hold, for TestWeightsTest, AssessmentTest and HerdingTest."""

import json
from pathlib import Path

import numpy as np
from common import Array, bordered, herd, matern, potential
from mpmath import mp

mp.dps = 50
exact, exp = np.frompyfunc(mp.mpf, 1, 1), np.frompyfunc(mp.exp, 1, 1)


def herd_reweighted(train: Array, candidates: Array, size: int, length: float, unit_sum: bool) -> list[int]:
    """Herd with the weights (11) or (13) of Pronzato and Rendas (2021), solved anew at every step."""
    rows = []
    for _ in range(size):
        design = np.vstack([train, candidates[rows]])
        gram, target = matern(design, design, length), potential(design, length)
        if unit_sum:
            gram, target = bordered(gram, np.ones((len(design), 1))), np.append(target, 1)
        weights = np.linalg.solve(gram, target)[: len(design)]
        rows.append(int(np.argmin(weights @ matern(design, candidates, length) - potential(candidates, length))))
    return rows


def solve(matrix: Array, right: Array) -> Array:
    """Solve a positive definite system by Gauss-Jordan elimination, which keeps the type of its numbers."""
    table = np.column_stack([matrix, right])
    for i in range(len(table)):
        row = table[i, i:] / table[i, i]
        table[:, i:] -= np.outer(table[:, i], row)
        table[i, i:] = row
    return table[:, len(table) :]


def exact_weights(train: Array, test: Array, length: float) -> Array:
    """Return the weights (13) for the uniform measure on the cube, as in Section 5.1 of that paper."""
    n, rate = len(train), mp.sqrt(3) / length
    gram = products = 1  # K(x, y), and the integral of K(x, t) K(y, t): over the whole line, less both tails
    for x in exact(np.vstack([train, test])).T:
        r = abs(x[:, None] - x) * rate
        decay = exp(-r)
        integral = (((r + 6) * r + 15) * r + 15) * decay / 6
        for s in (x * rate, (1 - x) * rate):
            plain, linear = exp(-s), exp(-s) * (s + 1.5)
            integral -= np.outer(linear / 2, linear) + np.outer(plain / 8, plain)
        gram, products = gram * (1 + r) * decay, products * integral / rate
    solved = solve(gram[:n, :n], np.hstack([products[:n, :n], gram[:n, n:]]))
    mean_variance, kriging = 1 - solved[:, :n].trace(), solved[:, n:]
    covariance = gram[n:, n:] - gram[n:, :n] @ kriging
    variance = covariance.diagonal()
    errors = np.vstack([-kriging, np.eye(len(test))])
    target = 2 * (errors * (products @ errors)).sum(axis=0) + variance * mean_variance
    return solve(2 * covariance**2 + np.outer(variance, variance), target)[:, 0].astype(float)


for name, weight_length in [("ordinary", 0.3), ("smooth", 10.0)]:
    folder = Path(__file__).resolve().parents[1] / "resources" / "cases" / name
    train, test, candidates = (
        np.loadtxt(folder / f"{table}.csv", delimiter=",", skiprows=1) for table in ("train", "test", "candidates")
    )
    train, test, y, predicted = train[:, :-2], test[:, :-2], test[:, -2], test[:, -1]
    weights, squares = exact_weights(train, test, weight_length), (y - predicted) ** 2
    estimates = {"plain": squares.mean(), "weighted": weights @ squares}
    expected = {
        "designLengthScale": 0.3,
        "herdingRows": herd(train, candidates, len(test), 0.3),
        "minNormRows": herd_reweighted(train, candidates, len(test), 0.3, unit_sum=True),
        "freeWeightsRows": herd_reweighted(train, candidates, len(test), 0.3, unit_sum=False),
        "weightLengthScale": weight_length,
        "weights": weights.tolist(),
        "estimates": {key: {"ise": ise, "q2": 1 - ise / y.var()} for key, ise in estimates.items()},
    }
    print(name, json.dumps(expected))
