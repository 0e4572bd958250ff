"""Prints the values for Pronzato and Zhigljavsky (2020).

They serve KernelTableTest, FormulaChecksTest, IntegralsTest, QuadratureTest.variancesOfThePaper, HerdingTest,
criteria.PublishedValuesTest and PronzatoZhigljavskyTest.
"""

import numpy as np
from common import Array, bordered, covering_radius, herd, matern, potential, show, sobol
from mpmath import mp
from scipy.spatial.distance import pdist

mp.dps = 30
TABLE = {
    "MATERN12": lambda r: mp.exp(-2 * r),
    "MATERN32": lambda r: (1 + 2 * r) * mp.exp(-2 * r),
    "CAUCHY": lambda r: 1 / (r * r + 0.1),
    "SHIFTED_RIESZ 1": lambda r: 1 / (r + 0.1),
    "SHIFTED_RIESZ 0.5": lambda r: (r + 0.1) ** -0.5,
    "TRIANGULAR": lambda r: 1 - r / 2,
    "RIESZ": lambda r: r**-0.5,
    "LOGARITHMIC": lambda r: -mp.log(r),
}
# Gauss-Legendre on twenty cells of [0, 1]. The coordinates of SIX, where kernels have kinks, are ends of cells.
ROOTS, MASSES = np.polynomial.legendre.leggauss(40)
NODES, MASSES = (np.arange(20)[:, None] + (ROOTS + 1) / 2).reshape(-1, 1) / 20, np.tile(MASSES, 20) / 40
SIX = np.array([[0.5, 0.5], [0.2, 0.1], [0.9, 0.3], [0.1, 0.8], [0.7, 0.9], [0.35, 0.65]])


def discrepancies(design: Array, length: float) -> tuple[float, float, float, float]:
    """Return the energy of the square, and the squared MMD under equal weights, free ones and those of sum one."""
    energy = (MASSES @ potential(NODES, length)) ** 2
    gram, p = matern(design, design, length), potential(design, length)
    free, level = np.linalg.solve(gram, p), np.linalg.solve(gram, np.ones(len(p)))
    least = energy - free @ p
    return energy, gram.mean() - 2 * p.mean() + energy, least, least + (1 - free.sum()) ** 2 / level.sum()


def variance(design: Array, points: Array, terms: int) -> Array:
    """Return the kriging variance at length scale 0.5 under the first terms of the trend (1, x, y)."""
    trend, wanted = (np.insert(each, 0, 1, axis=1)[:, :terms] for each in (design, points))
    right = np.vstack([matern(design, points, 0.5), wanted.T])
    return 1 - (right * np.linalg.solve(bordered(matern(design, design, 0.5), trend), right)).sum(axis=0)


def integrals(design: Array) -> Array:
    """Return the posterior covariance of the integrals of f, x f and y f under a linear trend (Appendix B)."""
    prior = cross = gram = 1
    for axis in (0, 1):
        factors = NODES ** np.eye(3)[axis + 1]
        weighted = MASSES[:, None] * factors
        prior *= weighted.T @ matern(NODES, NODES, 0.5) @ weighted
        cross *= matern(design[:, [axis]], NODES, 0.5) @ weighted
        gram *= factors.T @ weighted
    right, system = np.vstack([cross, gram]), bordered(matern(design, design, 0.5), np.insert(design, 0, 1, axis=1))
    return prior - right.T @ np.linalg.solve(system, right)


for name, f in TABLE.items():
    energy = mp.quad(lambda r, f=f: 2 * (1 - r) * f(r), [0, 1])
    show(f"{name} energy, P(0), P(0.3)", energy, mp.quad(f, [0, 1]), mp.quad(f, [0, 0.3]) + mp.quad(f, [0, 0.7]))
for s in (1, 0.5):  # The kernel is x^s + y^s - |x - y|^s.
    inside = 0.3**s + (1 - 0.3 ** (s + 1) - 0.7 ** (s + 1)) / (s + 1)
    show(f"BROWNIAN {s} energy, P(0), P(0.3)", 2 / (s + 2), 0, inside)

gram, equal, unit = matern(SIX, SIX, 0.5), np.append(np.full(5, 0.2), 0), np.eye(6)
for name, direction in {"(A.4)": unit[5] - equal, "(A.10)": unit[5] - unit[3]}.items():
    show(f"step {name}", direction @ (potential(SIX, 0.5) - gram @ equal) / (direction @ gram @ direction))
for design in (SIX[:5], SIX):
    show(f"{len(design)} points: energy, MMD², (2.13), (4.9)", *discrepancies(design, 0.5))
    show("  determinant, trace", np.linalg.det(integrals(design)), integrals(design).trace())
show("variance at the sixth point, linear trend", *variance(SIX[:5], SIX[5:], 3))
square = np.dstack(np.meshgrid(NODES, NODES)).reshape(-1, 2)
show("IMSE, unknown mean", np.kron(MASSES, MASSES) @ variance(SIX[:5], square, 1))

points, index = sobol(4096), np.arange(4096)
herded, natural = points[[1, *herd(points[1:2], points, 99, 0.1)]], points[np.argsort(index ^ index >> 1)]
show("first herded points, times 4096", *4096 * herded[:6].ravel())
designs = {f"herding {size}": herded[:size] for size in (10, 25, 100)}
for first in (0, 1):
    designs |= {f"Gray from {first}": points[first:][:100], f"natural from {first}": natural[first:][:100]}
for name, design in designs.items():
    radii = covering_radius(design), pdist(design).min() / 2
    show(f"{name}: covering, packing, energy, MMD²", *radii, *discrepancies(design, 0.1)[:2])
