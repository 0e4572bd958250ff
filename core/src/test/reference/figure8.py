"""Repeats Figure8Test.INDEPENDENT, only within Monte Carlo error: python figure8.py [replications, by default 200].

The protocol is that of Pronzato and Rendas (2021), Section 5.2 and Appendix C, at d = 6. The integrals
in the weights are means over 4096 Sobol' points, because the closed forms cancel in double precision.
"""

import sys
from collections.abc import Callable
from functools import partial, reduce

import numpy as np
from common import Array, herd, matern, optimal_weights
from scipy.optimize import minimize_scalar
from scipy.stats import ortho_group, qmc

D, TRAIN, TEST = 6, 100, 50


def random_polynomial(rng: np.random.Generator) -> Callable[[Array], Array]:
    """Draw (19) and (20), with the TRAIN / 2 terms of largest variance and all that tie with the last."""
    q = (ortho_group.rvs(D, random_state=rng) + np.eye(D)) / 2
    degrees, tau = np.arange(8), abs(q).sum(axis=1).max()
    variances = reduce(np.multiply.outer, [1 / ((degrees + 1) ** 2 * tau**degrees)] * D)
    variances[reduce(np.add.outer, [degrees] * D) > 25] = 0
    kept = variances >= np.sort(variances, axis=None)[-TRAIN // 2] * (1 - 1e-9)
    terms = list(zip(rng.normal(0, np.sqrt(variances[kept])), np.argwhere(kept), strict=True))

    def evaluate(x: Array) -> Array:
        legendre = np.polynomial.legendre.legvander(q @ (2 * x - 1).T, 7) * np.sqrt(2 * degrees + 1)
        return sum(beta * legendre[range(D), :, index].prod(axis=0) for beta, index in terms)

    return evaluate


def leave_one_out(train: Array, y: Array, log_length: float) -> float:
    """Return (18)."""
    inverse = np.linalg.inv(matern(train, train, np.exp(log_length)))
    return np.mean((inverse @ y / inverse.diagonal()) ** 2)


def replicate(rng: np.random.Generator) -> dict[str, float]:
    """Return the relative error of each estimator of the ISE, for one polynomial."""
    f, sequence = random_polynomial(rng), qmc.Sobol(D, rng=rng).random_base2(8)
    train, candidates = sequence[:TRAIN], np.asfortranarray(qmc.Sobol(D, rng=rng).random_base2(16))
    y = f(train)
    loss, logs = partial(leave_one_out, train, y - y.mean()), np.linspace(np.log(0.02), np.log(100), 25)
    start = min(logs[1:-1], key=loss)
    fit = minimize_scalar(loss, bounds=start + (logs[1] - logs[0]) * np.array([-1, 1]))
    length = np.exp(fit.x)
    coefficients = np.linalg.solve(matern(train, train, length), y - y.mean())

    def squared_errors(x: Array) -> Array:
        parts = (c * matern(point[None], x, length)[0] for c, point in zip(coefficients, train, strict=True))
        return (f(x) - y.mean() - sum(parts)) ** 2

    herded = candidates[herd(train, candidates, TEST, TRAIN ** (-1 / D))]
    estimates = {"leave-one-out": fit.fun}
    for name, test in {"herding": herded, "sobol": sequence[TRAIN:][:TEST], "random": rng.random((TEST, D))}.items():
        squares, weights = squared_errors(test), optimal_weights(train, test, candidates[:4096], length)
        estimates |= {name: squares.mean(), f"{name}-weighted": weights @ squares}
    ise = squared_errors(candidates).mean()
    return {name: estimate / ise - 1 for name, estimate in estimates.items()}


runs = [replicate(np.random.default_rng(seed)) for seed in range(int(sys.argv[1]) if sys.argv[1:] else 200)]
print("mean |ρ| and mean ρ, each with its standard error")
for name in runs[0]:
    rho = np.array([run[name] for run in runs])
    print(name, *(f"{v.mean():.4f} {v.std(ddof=1) / len(v) ** 0.5:.4f}" for v in (abs(rho), rho)))
