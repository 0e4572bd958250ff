"""Prints the values of relaxation.PublishedValuesTest.

They are for Section 7 of Gauthier and Pronzato (2017) and Appendix C of Pronzato and Zhigljavsky (2020).
"""

from functools import reduce

import numpy as np
from common import Array, matern, show
from scipy.linalg import block_diag, eigh
from scipy.optimize import nnls
from scipy.sparse.linalg import LinearOperator, eigsh
from scipy.stats import qmc


class Model:
    """The criterion trace[(α M + Γ⁻¹)⁻¹ U] of a measure, for trend functions followed by eigenfunctions."""

    def __init__(self, values: Array, functions: Array, noise: Array, alpha: float, gram: Array | None = None) -> None:
        self.rows = functions * np.sqrt(alpha / noise).reshape(-1, 1)
        self.prior = np.diag(np.append(np.zeros(functions.shape[1] - len(values)), 1 / values))
        self.gram = np.eye(len(self.prior)) if gram is None else gram

    def covariance(self, p: Array) -> Array:
        """Return (α M + Γ⁻¹)⁻¹."""
        return np.linalg.inv(self.rows.T * p @ self.rows + self.prior)

    def criterion(self, p: Array) -> float:
        """Return the criterion."""
        return (self.covariance(p) * self.gram).sum()

    def forms(self, p: Array, active: Array) -> tuple[Array, Array]:
        """Return f'B g and f'B U B g for all pairs of some rows, where B is the covariance."""
        images = self.rows[active] @ self.covariance(p)
        return images @ self.rows[active].T, images @ self.gram @ images.T

    def optimum(self) -> Array:
        """Return the best measure, by multiplicative updates and then Newton steps, to a proven gap of 1e-10."""
        p = np.full(len(self.rows), 1 / len(self.rows))
        for step in range(300):
            images = self.rows @ self.covariance(p)
            gain = (images @ self.gram * images).sum(axis=1)
            if step > 100 and gain.max() - p @ gain < 1e-10:
                return p
            if step < 100:
                p = p * gain**0.5 / (p @ gain**0.5)
                continue
            active = np.union1d(np.argsort(-p)[: min(400, (p > 0).sum())], np.argsort(-gain)[:100])
            hessian = 2 * np.multiply(*self.forms(p, active))
            root = np.linalg.cholesky(hessian / hessian.max() + 1e-10 * np.eye(len(active))) * hessian.max() ** 0.5
            target = root.T @ p[active] + np.linalg.solve(root, gain[active] - p @ gain)
            p = np.zeros(len(p))  # The last, heavy equation makes the weights sum to one.
            p[active] = nnls(np.vstack([root.T, np.full(len(active), 1e3)]), np.append(target, 1e3), maxiter=10**5)[0]
            p /= p.sum()
        raise ArithmeticError("no convergence")

    def merged(self, p: Array, size: int) -> Array:
        """Apply Algorithm 1: move the whole weight of one point to another, at the least loss, until size are left."""
        p = p.copy()
        while len(active := np.flatnonzero(p)) > size:
            (d, a), t = self.forms(p, active), p[active, None]
            leave, join = 1 - t * d.diagonal()[:, None], 1 + t * d.diagonal()  # Woodbury's identity, of rank two
            loss = t * (join * a.diagonal()[:, None] - leave * a.diagonal() - 2 * t * d * a)
            loss = loss / (leave * join + (t * d) ** 2) + np.diag(np.full(len(active), np.inf))
            source, sink = active[list(np.unravel_index(loss.argmin(), loss.shape))]
            p[source], p[sink] = 0, p[sink] + p[source]
        return p


def grid_spectrum(levels: int, dimension: int, length: float, size: int) -> tuple[Array, Array, Array]:
    """Return a grid of midpoints with its leading eigenvalues and eigenfunctions, products of those of one axis."""
    axis, indices = (np.arange(levels)[:, None] + 0.5) / levels, np.array(list(np.ndindex(*[levels] * dimension)))
    values, vectors = eigh(matern(axis, axis, length) / levels)
    best = indices[np.argsort(-values[indices].prod(axis=1))[:size]]
    functions = np.column_stack([reduce(np.kron, vectors.T[index] * levels**0.5) for index in best])
    return axis[indices, 0], values[best].prod(axis=1), functions


def spectrum(gram: Array, size: int) -> tuple[Array, Array]:
    """Return the leading eigenvalues and eigenfunctions of a kernel on nodes of equal weight."""
    values, vectors = eigh(gram / len(gram), subset_by_index=[len(gram) - size, len(gram) - 1])
    return values, vectors * len(gram) ** 0.5


def imse(design: Array, nodes: Array, length: float = 0.15) -> float:
    """Return the mean kriging variance over the nodes."""
    k = matern(design, nodes, length)
    return 1 - (k * np.linalg.solve(matern(design, design, length), k)).sum() / len(nodes)


def report(
    name: str, model: Model, sizes: tuple[int, ...] = (), nodes: Array | None = None, length: float = 0.15
) -> None:
    """Print the optimal measure, and the designs of some sizes that are extracted from it."""
    p = model.optimum()
    show(f"{name}: support, criterion", np.count_nonzero(p), model.criterion(p))
    for size in sizes:
        q = model.merged(p, size)
        error = [] if nodes is None else [imse(nodes[q > 0], nodes, length)]
        show(
            f"  {size}: mass, loss, IMSE",
            100 * np.sort(p)[-size:].sum(),
            model.criterion(q) - model.criterion(p),
            *error,
        )


def known_mean(values: Array, functions: Array, alpha: float) -> Model:
    """Return the heteroscedastic model without a trend."""
    return Model(values, functions, 1 - functions**2 @ values, alpha)


def appendix_c(name: str, factor: Array) -> None:
    """Reduce the product kernel with this factor, given on 100 levels of nodes and then 32 of candidates."""
    inner, outer = factor[:100, :100] / 100, factor[100:, :100] / 100

    def apply(v: Array, rows: Array = inner) -> Array:
        centred = (v - v.mean()).reshape(100, 100)
        return (rows @ centred @ rows.T).ravel() - (inner @ centred @ inner).mean()

    values, vectors = eigsh(LinearOperator((10**4, 10**4), apply, dtype=float), 14, ncv=80, rng=1)
    functions = np.column_stack([apply(100 * v, outer) for v in vectors.T]) / values
    diagonal, means = factor.diagonal()[100:], outer.sum(axis=1)
    noise = np.kron(diagonal, diagonal) - 2 * np.kron(means, means) + (inner.sum() / 100) ** 2 - functions**2 @ values
    for aim, gram in {"trace": 15 * np.eye(15), "integral": block_diag(15, np.zeros((14, 14)))}.items():
        model = Model(values, np.insert(functions, 0, 1, axis=1), noise, 15, gram)
        report(f"{name}, {aim}", model, (25, 24) if aim == "trace" else ())


grid, values, functions = grid_spectrum(33, 2, 0.15, 100)
show("kept variance at 7, 15, 22, 100", *values.cumsum()[[6, 14, 21, 99]])
for degrees, mix in {45: [0.5**0.5] * 2, 0: [1, 0]}.items():
    seven = np.column_stack([functions[:, :6], functions[:, 6:8] @ mix])
    report(f"{degrees}°, heteroscedastic", known_mean(values[:7], seven, 7), (7,), grid)
    report(f"{degrees}°, homoscedastic", Model(values[:7], seven, 1 - values[:7].sum(), 7), (7,), grid)
for kept, alpha, *sizes in [(15, 0.001), (15, 1, 13), (15, 15, 21), (15, 100, 21), (22, 22, 24, 23), (100, 22)]:
    report(f"{kept} functions, α = {alpha}", known_mean(values[:kept], functions[:, :kept], alpha), sizes, grid)

trend, gram = np.insert(grid, 0, 1, axis=1), matern(grid, grid, 0.15)
rest = np.eye(len(grid)) - trend @ np.linalg.pinv(trend)
for name, kernel, kept in [("initial", gram, 22), ("reduced", rest @ gram @ rest, 19)]:
    values, functions = spectrum(kernel, kept)
    noise, both = kernel.diagonal() - functions**2 @ values, np.hstack([trend, functions])
    report(f"linear trend, {name} kernel", Model(values, both, noise, 22, both.T @ both / len(grid)))
    show("  error variance", noise.mean())

for first, sizes in [(1, (22, 23, 24, 25)), (0, ())]:
    nodes = qmc.Halton(2, scramble=False).random(1089 + first)[first:]
    values, functions = spectrum(matern(nodes, nodes, 0.15), 22)
    report(f"Halton from {first}", known_mean(values, functions, 22), sizes, nodes)
    show("  kept variance", values.sum())

nodes, values, functions = grid_spectrum(9, 4, 0.35, 31)
report("four dimensions", known_mean(values, functions, 31), (40,), nodes, 0.35)
show("  kept variance", values.sum())

levels = np.append(np.linspace(0, 1, 100), np.linspace(0, 1, 32))[:, None]
factor = matern(levels, levels, 0.5)
means = factor[:100].mean(axis=0)
appendix_c("REDUCED", factor)
appendix_c("REDUCED_BY_INPUT", 1 + factor - means - means[:, None] + means[:100].mean())

for best in [  # The best known designs are taken as given, and only scored.
    "5 19 7 7 12 27 16 16 20 5 25 25 27 13",
    "4 4 4 16 4 28 16 4 16 16 16 28 28 4 28 16 28 28 10 10 10 22 22 10 22 22",
    "2 15 2 25 3 4 7 10 7 20 7 30 10 2 12 15 12 25 15 7 17 20 17 30 19 13 20 2 22 25 24 8 25 17 28 29 29 3 30 12 30 22",
    "2 11 2 21 3 3 3 30 6 16 7 25 8 8 11 2 11 20 12 30 13 13 16 7 16 25 19 19 20 2 21 12 21 30 24 24 25 7 26 16 29 2"
    " 29 29 30 11 30 21",
]:
    design = (np.array(best.split(), dtype=int).reshape(-1, 2) + 0.5) / 33
    show(f"best known design of {len(design)}: IMSE", imse(design, grid))
