"""Prints the values of DefinitionsTest and QuadratureTest at long length scales, in 60-digit arithmetic."""

from collections.abc import Iterator
from itertools import count, islice

from common import show
from mpmath import mp, mpf

mp.dps = 60


def matern52(distance: mpf, length: int) -> mpf:
    """Return the Matérn 5/2 kernel."""
    r = mp.sqrt(5) * abs(distance) / length
    return (1 + r + r * r / 3) * mp.exp(-r)


def splittable_random(seed: int) -> Iterator[mpf]:
    """Yield the doubles of Java's SplittableRandom, which is SplitMix64."""
    for step in count(1):
        z = (seed + step * 0x9E3779B97F4A7C15) % 2**64
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9 % 2**64
        z = (z ^ z >> 27) * 0x94D049BB133111EB % 2**64
        yield mpf((z ^ z >> 31) >> 11) / 2**53


def imse(design: list[mpf], length: int) -> mpf:
    """Integrate the variance of kriging with a known mean over [0, 1]."""
    inverse = mp.matrix([[matern52(x - y, length) for x in design] for y in design]) ** -1

    def variance(t: mpf) -> mpf:
        k = mp.matrix([matern52(t - x, length) for x in design])
        return 1 - mp.fdot(k, inverse * k)

    return mp.quad(variance, [0, *design, 1], method="gauss-legendre", maxdegree=3)


def wave_mean(points: list[tuple[mpf, mpf]], length: int) -> mpf:
    """Estimate the mean of cos(1 + 5x + 3y) by (4.3) of Pronzato and Zhigljavsky (2020): the weights sum to one."""

    def potential(x: mpf) -> mpf:
        return mp.quad(lambda t: matern52(t - x, length), [0, x, 1], method="gauss-legendre")

    rows = [[matern52(x - u, length) * matern52(y - v, length) for u, v in points] + [1] for x, y in points]
    weights = mp.lu_solve([*rows, [1] * len(points) + [0]], [potential(x) * potential(y) for x, y in points] + [1])
    return sum(weights[i] * mp.cos(1 + 5 * x + 3 * y) for i, (x, y) in enumerate(points))


show("imseKeepsItsDigitsAtALongLengthScale", float(imse([mpf(2 * i + 1) / 24 for i in range(12)], 6)))
draws = list(islice(splittable_random(1), 80))
show("aLongLengthScaleCostsFewDigits", float(wave_mean(list(zip(draws[::2], draws[1::2], strict=True)), 10)))
