"""Integrals over a range without singular points inside, and where such points may be."""

import math
from collections.abc import Iterator
from functools import lru_cache

from trees import Tree, parse, replace, walk
from values import Curve, Diverges, Number, Undefined, Unsure, direction, mp

# For each function of U and V, what vanishes where it is not smooth.
CRITICAL = {
    head: parse(text) for heads, text in {
        "/": "V", "^ SQRT LN ABS SIGN HEAVISIDE ACOT": "U", "MAX MIN": "U - V", "TAN SEC": "COS(U)",
        "COT CSC": "SIN(U)", "FLOOR CEILING": "SIN(#PI*U)", "ASIN ACOS ACOSH ATANH": "U^2 - 1",
        "ATAN ASINH": "U^2 + 1",
    }.items() for head in heads.split()
}
GAUSS = [(0.5 + side * x / 2, weight / 2) for side in (-1, 1) for x, weight in (
    (0.2386191860831969, 0.4679139345726910), (0.6612093864662645, 0.3607615730481386),
    (0.9324695142031521, 0.1713244923791704))]


def critical_parts(tree: Tree) -> Iterator[Tree]:
    for part in walk(tree):
        if part.head == "^" and (power := part.args[1].number) is not None:
            if power > 0 and power.denominator == 1:
                continue
        if part.head in CRITICAL:
            operands = dict(zip((Tree("U"), Tree("V")), part.args))
            yield from factors(replace(CRITICAL[part.head], operands))


def factors(tree: Tree) -> list[Tree]:
    """A simple zero is found more exactly than a multiple one."""
    if tree.head == "*":
        return factors(tree.args[0]) + factors(tree.args[1])
    return factors(tree.args[0]) if tree.head == "^" else [tree]


def panel(function: Curve, low: Number, width: float) -> Number:
    """Gauss's rule, for a short and smooth stretch."""
    return width * sum(weight * function(low + width * x) for x, weight in GAUSS)


@lru_cache(maxsize=None)
def nodes(level: int) -> list[tuple[float, float]]:
    """The distances from an end, and the weights, that a level of the tanh-sinh rule adds."""
    step = 0.5 ** level
    times = [k * step for k in range(1, int(4.3 / step) + 1, 1 if level == 1 else 2)]
    gaps = [1 / (1 + math.exp(math.pi * math.sinh(t))) for t in times]
    return [(gap, math.pi * math.cosh(t) * gap * (1 - gap)) for t, gap in zip(times, gaps)]


def tanh_sinh(function: Curve, low: Number, high: Number) -> tuple[Number, float]:
    """The integral and its error, which includes what is too near an end to be evaluated."""
    length = high - low
    total = function(low + length / 2) * math.pi / 4
    value, error = math.inf, math.inf
    omitted = [(1.0, 0.0), (1.0, 0.0)]
    for level in range(1, 8):
        for side, (end, reach) in enumerate(((low, length), (high, -length))):
            for gap, weight in nodes(level):
                x = end + reach * gap
                y = function(x) if x != end else math.nan
                if y != y:
                    if gap > 1e-4:
                        return value, math.inf
                    break
                total += weight * y
                omitted[side] = min(omitted[side], (gap, float(abs(y * gap * length))))
                if gap < 1e-9 and abs(y * weight) < 1e-12 * abs(total):
                    break
        former, value = value, total * length * 0.5 ** level
        error = float(abs(value - former))
        ends = 3 * (omitted[0][1] + omitted[1][1])
        if level > 2 and error < max(1e-8 * (1 + abs(value)), ends):
            break
    return value, error + ends + 1e-12


def check_end(function: Curve, end: Number, side: int) -> None:
    """Raises Diverges if the function is at least as large as 1/(t*LN(t)) at t from the end."""
    try:
        gaps = [mp.mpf(10) ** -k for k in (6, 12, 18)]
        masses = [-function(end + side * gap) * gap * mp.log(gap) for gap in gaps]
    except (Undefined, Unsure):
        return
    if abs(masses[2]) > 0.99 * abs(masses[1]) > 0.9 * abs(masses[0]) > 0:
        raise Diverges(direction(masses[2]))
