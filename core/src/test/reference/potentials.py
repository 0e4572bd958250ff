"""Writes the table of MarginalTest: python potentials.py > ../resources/marginals/potentials.csv.

Each potential is the integral of the kernel over the probabilities of the marginal, or for the beta
distribution over a power of the distance to either end, so that no singular density is evaluated.
"""

from collections.abc import Callable, Iterable

from mpmath import beta, exp, inf, log, mp, mpf, ncdf, npdf, quad, sqrt

Function = Callable[[mpf], mpf]
Part = tuple[Function, Function, Function, list[mpf]]

mp.dps = 25
KERNELS = {
    "MATERN12": lambda r: exp(-r),
    "MATERN32": lambda r: (1 + sqrt(3) * r) * exp(-sqrt(3) * r),
    "MATERN52": lambda r: (1 + sqrt(5) * r + 5 * r * r / 3) * exp(-sqrt(5) * r),
    "GAUSSIAN": lambda r: exp(-r * r / 2),
}


def part(value: Function, inverse: Function, weight: Function, ends: Iterable[float]) -> Part:
    """Describe the marginal as the image, under value, of a smooth weight between the first and last end."""
    return value, inverse, weight, [mpf(end) for end in ends]


def direct(weight: Function, ends: Iterable[float]) -> list[Part]:
    """Describe a marginal by its density."""
    return [part(lambda u: u, lambda y: y, weight, ends)]


def beta_halves(a: float, b: float) -> list[Part]:
    """Describe the beta distribution on either side of 1/2."""
    a, b, half = mpf(a), mpf(b), mpf(0.5)
    return [
        part(
            lambda u: u ** (1 / a),
            lambda y: max(y, 0) ** a,
            lambda u: (1 - u ** (1 / a)) ** (b - 1) / a / beta(a, b),
            [0, half**a],
        ),
        part(
            lambda u: 1 - u ** (1 / b),
            lambda y: max(1 - y, 0) ** b,
            lambda u: (1 - u ** (1 / b)) ** (a - 1) / b / beta(a, b),
            [0, half**b],
        ),
    ]


def gumbel(y: mpf) -> mpf:
    """Return the standard Gumbel density."""
    return exp(-y - exp(-y))


MARGINALS = {
    "NORMAL": (direct(npdf, range(-15, 16, 3)), [0.3, -4.5, 9]),
    "FAR_NORMAL_TAIL": (direct(lambda y: npdf(y) / ncdf(-12), [12, 12.5, 13, 15, 20]), [12, 12.1, 14]),
    "LOG_NORMAL": (
        [part(lambda u: exp(1.5 * u), lambda y: log(y) / 1.5 if y > 0 else -inf, npdf, range(-15, 16, 3))],
        [0, 0.7, 5000],
    ),
    "TRIANGULAR": (direct(lambda y: 8 * y if y < 0.25 else 8 * (1 - y) / 3, [0, 0.25, 1]), [0, 0.25, 0.9]),
    "SINGULAR_BETA": (beta_halves(0.5, 0.125), [0, 0.4, 1 - 2.0**-20, 1]),
    "SINGULAR_WEIBULL": (
        [part(lambda u: u * u, lambda y: sqrt(max(y, 0)), lambda u: exp(-u), [0, 1, 4, 16, 40, 120])],
        [0, 1e-5, 400],
    ),
    "GUMBEL": (direct(gumbel, [-6, -4, -3, -2, 0, 3, 10, 30, 60, 120]), [-3, 0.5, 30]),
    "TRUNCATED_GUMBEL": (direct(lambda y: gumbel(y) / (exp(-exp(-3)) - exp(-exp(1))), [-1, 1, 3]), [-1, 2.99]),
}


def potential(parts: list[Part], kernel: Function, length: mpf, x: mpf) -> mpf:
    """Integrate the kernel around x over a marginal."""
    total = 0
    for value, inverse, weight, ends in parts:
        cuts = [inverse(x + sign * k * length) for sign in (-1, 1) for k in (0, 1, 3, 6, 12, 30, 90)]
        cuts = sorted(set(ends + [cut for cut in cuts if ends[0] < cut < ends[-1]]))

        def integrand(u: mpf, value: Function = value, weight: Function = weight) -> mpf:
            return kernel(abs(value(u) - x) / length) * weight(u)

        size = quad(integrand, cuts, maxdegree=2)  # quad's tolerance is absolute
        total += size * quad(lambda u, size=size: integrand(u) / size, cuts) if size else 0
    return total


print("# Written by potentials.py with mpmath: marginal, kernel, length scale, x, potential")
for name, (parts, points) in MARGINALS.items():
    for i, x in enumerate(points):
        for j, length in enumerate([1e-6, 0.02, 0.6, 300]):
            for family in list(KERNELS)[(i + j) % 2 :: 2]:
                value = potential(parts, KERNELS[family], mpf(length), mpf(x))
                print(f"{name},{family},{length},{x},{float(value)!r}")
