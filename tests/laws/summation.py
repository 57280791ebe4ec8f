"""Infinite sums, each with an estimate of its error.

Terms that fall slowly are summed under a smooth window, exp(-(k/L)^4), which removes what
oscillates. What is left of the tail is a series in powers of L, and is extrapolated away.
"""

import math
from collections.abc import Callable, Sequence
from itertools import accumulate
from operator import mul

from doubles import machine
from values import Diverges, Number, Unsure, direction, largest

WIDTHS = (32, 64, 128, 256, 512)
WINDOWS = [[math.exp(-((k + 1) / width) ** 4) for k in range(width * 5 // 2)] for width in WIDTHS]


def series(term: Callable[[int], Number]) -> tuple[Number, float]:
    """The sum of term(k) from k = 0 on."""
    terms: list[Number] = []
    peak = 0.0
    while len(terms) < len(WINDOWS[-1]):
        terms += map(term, range(len(terms), len(terms) + 16))
        last = largest(terms[-16:])
        peak = max(peak, last)
        if len(terms) > 16 and last <= 1e-13 * peak:
            return sum(terms), float(peak) * 1e-11
        if len(terms) >= 160 and last == peak > 1e9 * largest(terms[:32]) > 0:
            raise Diverges(tendency(terms))
    terms = [machine(value) for value in terms]
    if largest(terms[640:]) >= 0.999 * largest(terms[160:320]):
        raise Diverges(tendency(terms))
    if largest(terms[640:]) >= 0.8 * largest(terms[160:320]):
        raise Unsure("the terms may not tend to 0")
    return extrapolated([sum(map(mul, terms, window)) for window in WINDOWS])


def tendency(terms: Sequence[Number]) -> int | None:
    """The sign of a series whose terms do not tend to 0."""
    if len(signs := set(map(direction, terms[-64:]))) == 1:
        return signs.pop()
    return 0 if set(map(direction, list(accumulate(terms))[-64:])) == {1, -1} else None


def extrapolated(sums: Sequence[Number]) -> tuple[Number, float]:
    steps = [b - a for a, b in zip(sums, sums[1:])]
    if abs(steps[-1]) < 1e-9 * (1 + abs(sums[-1])) or not all(steps):
        return sums[-1], abs(steps[-1]) + 1e-11
    ratios = [abs(b / a) for a, b in zip(steps, steps[1:])]
    if ratios[-1] > 0.98 and 2 * ratios[-1] - ratios[-2] > 0.998:
        raise Diverges(direction(steps[-1]))
    order = -math.log2(ratios[-1])
    if order < 0.2 or abs(order - round(order * 6) / 6) > 0.05 * max(1, order):
        return sums[-1], abs(steps[-1]) * (1 if order > 1 else math.inf)
    order = round(order) if abs(order - round(order)) < 0.1 else round(order * 6) / 6
    for power in range(3):
        factor = 2 ** (order + power)
        sums = [(factor * b - a) / (factor - 1) for a, b in zip(sums, sums[1:])]
    return sums[-1], 3 * abs(sums[-1] - sums[-2]) + 1e-11
