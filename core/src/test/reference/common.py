"""What the scripts share: kernels on the unit cube, herding and test weights, in double precision."""

import numpy as np
from scipy.linalg import solve_triangular
from scipy.spatial import KDTree, Voronoi
from scipy.stats import qmc

Array = np.ndarray


def show(label: str, *values: float) -> None:
    """Print a line of results."""
    print(f"{label}:", *(f"{value:.10g}" for value in values))


def sobol(size: int) -> Array:
    """Return plain Sobol' points of the square in Gray-code order, from the origin on."""
    return qmc.Sobol(2, scramble=False).random_base2(size.bit_length())[:size]


def matern(a: Array, b: Array, length: float, order: float = 1.5) -> Array:
    """Return the product Matérn kernel of order 3/2 or 5/2 between the rows of a and those of b."""
    polynomial, exponent = np.ones((len(a), len(b))), np.zeros((len(a), len(b)))
    for u, v in zip(a.T, b.T, strict=True):
        r = abs(u[:, None] - v) * (np.sqrt(2 * order) / length)
        polynomial *= 1 + r if order == 1.5 else 1 + r + r * r / 3
        exponent -= r
    return polynomial * np.exp(exponent)


def potential(points: Array, length: float, order: float = 1.5) -> Array:
    """Return the integral of that kernel over the cube, from its antiderivative on either side of each point."""
    rate = np.sqrt(2 * order) / length
    r = rate * np.array([points, 1 - points])
    sides = 2 - (2 + r) * np.exp(-r) if order == 1.5 else (8 - (8 + 5 * r + r * r) * np.exp(-r)) / 3
    return (sides.sum(axis=0) / rate).prod(axis=1)


def bordered(gram: Array, trend: Array) -> Array:
    """Return the matrix of kriging with an unknown trend, which has a column for each function."""
    return np.block([[gram, trend], [trend.T, np.zeros((trend.shape[1],) * 2)]])


def herd(start: Array, candidates: Array, size: int, length: float, order: float = 1.5) -> list[int]:
    """Return the rows that kernel herding with equal weights adds to a design."""
    target = potential(candidates, length, order)
    total = sum(matern(point[None], candidates, length, order)[0] for point in start)
    rows = []
    for count in range(len(start), len(start) + size):
        rows.append(int(np.argmin(total / count - target)))
        total += matern(candidates[rows[-1:]], candidates, length, order)[0]
    return rows


def optimal_weights(train: Array, test: Array, nodes: Array, length: float, order: float = 1.5) -> Array:
    """Return the weights (13) of Pronzato and Rendas (2021) for the uniform measure on some nodes."""
    points, size = np.vstack([test, nodes]), len(test)
    root = np.linalg.cholesky(matern(train, train, length, order))
    explained = solve_triangular(root, matern(train, points, length, order), lower=True)
    covariance = matern(test, points, length, order) - explained[:, :size].T @ explained
    variance = 1 - (explained**2).sum(axis=0)
    moments = 2 * covariance**2 + np.outer(variance[:size], variance)
    return np.linalg.solve(moments[:, :size], moments[:, size:].mean(axis=1))


def covering_radius(design: Array) -> float:
    """Return the largest hole in the square: at a corner, or a Voronoi vertex of the design and its mirror images."""
    images = [design * np.where(axis, -1, 1) + 2 * side * axis for axis in np.eye(2) for side in (0, 1)]
    vertices = Voronoi(np.unique(np.vstack([design, *images]), axis=0)).vertices
    return KDTree(design).query(np.vstack([vertices.clip(0, 1), list(np.ndindex(2, 2))]))[0].max()
