"""Limits and derivatives, from values at points that are very near."""

from values import Curve, Diverges, Number, Unsure, direction, largest, mp

DIGITS = 260


def limit(function: Curve, waves: bool, exponents: tuple[int, ...]) -> tuple[Number, float]:
    """The limit at 0 from the right, and its error, from the values at these powers of 1/10."""
    gaps = [mp.mpf(10) ** -k / mp.sqrt(2) for k in exponents]
    values = [function(gap) for gap in gaps]
    last = values[-1]
    near = [function(gaps[-1] / mp.cbrt(1 + mp.mpf(k) / 7)) for k in range(1, 7 if waves else 2)]
    spread = max(abs(value - last) for value in near)
    steps = [b - a for a, b in zip(values, values[1:])]
    error = abs(steps[-1]) + spread
    if error < 1e-5 and (error < 1e-20 or error < abs(steps[-2]) / 10):
        return last, float(error) + 1e-12
    if waves and spread > 0.1 and set(map(direction, near)) == {1, -1}:
        raise Diverges(0)
    if all(abs(b) > 0.999 * abs(a) > 0.01 for a, b in zip(steps, steps[1:])):
        if all(abs(value) > abs(values[-2]) for value in [last, *near]):
            if abs(last) > 1e6 or spread < abs(steps[-1]) / 20:
                signs = set(map(direction, [*steps[1:], *(value - values[-2] for value in near)]))
                raise Diverges(signs.pop() if len(signs) == 1 else None)
    if waves and spread > 0.1 and largest(values + near) < 100:
        raise Diverges(0)
    raise Unsure("the values do not settle")


def derivative(function: Curve, x: Number, order: int, step: Number) -> tuple[Number, float]:
    """The mean of the difference quotients on the two sides, and how far apart they are.

    Each is corrected by the next difference, so that its error is of the order of step^2.
    """
    centre = function(x)
    sides = []
    for h in (step, -step):
        row = [centre, *(function(x + k * h) for k in range(1, order + 2))]
        for _ in range(order):
            row = [(b - a) / h for a, b in zip(row, row[1:])]
        sides.append(row[0] - order * (row[1] - row[0]) / 2)
    return (sides[0] + sides[1]) / 2, float(abs(sides[0] - sides[1]))
