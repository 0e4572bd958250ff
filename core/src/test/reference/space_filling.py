"""Prints the values for Pronzato and Müller (2012).

They serve criteria.PublishedValuesTest, KrigingAccuracyTest and PronzatoMuellerTest.
"""

from collections.abc import Callable
from functools import partial

import numpy as np
from common import Array, bordered, covering_radius, show
from scipy.optimize import minimize
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial.distance import cdist, pdist
from scipy.special import gamma

LATIN = np.column_stack([range(7), [2, 5, 0, 3, 6, 1, 4]]) / 6
Function = Callable[[Array], Array]


def grid(levels: int, dimension: int) -> Array:
    """Return a regular grid of the cube with its ends."""
    return np.array(list(np.ndindex(*[levels] * dimension))) / (levels - 1)


def soft_minimum(values: Array, q: float) -> float:
    """Return (Σ values^-q)^(-1/q), which is defined as the geometric mean at q = 0."""
    return np.linalg.norm(values, -q) if q else np.exp(np.log(values).mean())


def kriging(design: Array, kernel: Function, points: Array, terms: int = 1) -> tuple[Array, Array]:
    """Return the kriging variances and weights, for a known mean (no term) or an unknown one (one term)."""
    right = np.vstack([kernel(cdist(design, points)), np.ones((terms, len(points)))])
    solved = np.linalg.solve(bordered(kernel(cdist(design, design)), np.ones((len(design), terms))), right)
    return 1 - (right * solved).sum(axis=0), solved[: len(design)]


def maximum(function: Function, dimension: int) -> tuple[float, ...]:
    """Return the largest value in the cube and its place, by a local search from the best node of a grid."""
    nodes = grid(241, dimension)
    start = nodes[function(nodes).argmax()]
    best = minimize(lambda x: -function(x[None])[0], start, bounds=[(0, 1)] * dimension, tol=1e-13)
    return -best.fun, *best.x


def bounds(name: str, design: Array, kernel: Function, covering: float) -> None:
    """Print the largest variances, each with its bound (23) or (25)."""
    (n, d), a, b = design.shape, kernel(pdist(design).min()), kernel(covering)
    known, unknown = (maximum(lambda x, t=terms: kriging(design, kernel, x, t)[0], d)[0] for terms in (0, 1))
    largest, kappa = 1 + (n - 1) * a, (1 - (n - 1) * a) / (1 - (n - 1) * a * a)
    bound = 1 - b * b / largest
    show(f"{name}: maxima and bounds", known, bound, unknown, bound + largest / n * (1 - kappa * b) ** 2)


def exponential(distance: Array, rate: complex = 7) -> Array:
    """Return the correlation of Examples 2 and 3."""
    return np.exp(-rate * distance)


def example3(name: str, design: Array) -> None:
    """Print the information (27), the criterion (28) and the modified variance (29)."""
    distances = cdist(design, design)
    gram = exponential(distances)
    slope = np.linalg.solve(gram, -distances * gram)
    information, trend = (slope @ slope).trace() / 2, np.linalg.inv(gram).sum()
    profile = information - slope.trace() ** 2 / (2 * len(design))

    def modified(points: Array) -> Array:
        variance, weights = kriging(design, partial(exponential, rate=7 + 1e-20j), points)
        change = weights.imag / 1e-20  # The derivative in the rate, by a complex step.
        return variance.real + (change * (gram @ change)).sum(axis=0) / information

    show(f"{name}: kernel, profile, trend, compound", information, profile, trend, np.sqrt(information * trend))
    show("  largest modified variance, place", *maximum(modified, 2))
    point = np.array([[0.25, 0.25]])
    show("  plain and modified at (1/4, 1/4)", *kriging(design, exponential, point)[0], *modified(point))


distances = cdist(LATIN, LATIN)
nearest = np.sort(distances)[:, 1]
show("covering radius, mean tree edge", covering_radius(LATIN), minimum_spanning_tree(distances).sum() / 6)
for q in (0, 2, 10, 50, np.inf):
    show(f"q = {q}: all pairs, nearest", soft_minimum(pdist(LATIN), q), soft_minimum(nearest, q))
for q in (10, 50):
    show(
        f"q = {q}: minimax", np.linalg.norm([soft_minimum(row, q) for row in cdist(grid(21, 2), LATIN) if row.all()], q)
    )
for q in (2, 10, np.inf):  # On either axis, every point is 1/6 from its neighbour.
    show(f"q = {q}: projection", np.log(soft_minimum(nearest, q) * soft_minimum(np.full(7, 1 / 6), q / 2)) / 2)
balls = 6 * np.pi * nearest**2
tsallis = [(1 - (balls ** (1 - alpha)).mean() / gamma(2 - alpha)) / (alpha - 1) for alpha in (0.5, 1.5)]
show("nearest-neighbour entropy of order 0.5, 1.5, 1", *tsallis, np.log(balls).mean() + np.euler_gamma)
narrow, wide = (np.exp(-(distances**2) / (2 * v)).mean(axis=0) / (2 * np.pi * v) for v in (1 / 16, 1 / 8))
show("kernel entropy of order 1, 2, squared density", -np.log(narrow).mean(), 1 - narrow.mean(), wide.mean())

four = np.array([[1, 0], [1, 1], [0, 1], [0.5, 0.5]])
bounds("Example 1", four, lambda r: np.maximum(1 - r, 0) ** 4 * (1 + 4 * r), covering_radius(four))
bounds("Example 2, minimax", 0.1 + 0.8 * grid(5, 1), partial(exponential, rate=10), 0.1)
bounds("Example 2, maximin", grid(5, 1), partial(exponential, rate=10), 0.125)
bounds("Example 3", LATIN, exponential, covering_radius(LATIN))
example3("Latin hypercube", LATIN)
example3("centre moved", np.where(LATIN == 0.5, 0.75, LATIN))
