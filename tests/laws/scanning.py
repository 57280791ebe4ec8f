"""Finding zeros: by a scan of an interval, and by Newton's method."""

import math
from collections.abc import Callable, Sequence

from values import Curve, Number, mp


def zeros(function: Curve, low: float, high: float, steps: int) -> list[float]:
    """Where a function in machine arithmetic seems to vanish, with or without a change of sign."""
    width = (high - low) / steps
    grid = [low + width * (i + 0.382) for i in range(-1, steps + 1)]
    values = [function(x) for x in grid]
    sizes = [abs(value) for value in values]
    found = []
    for i in range(1, steps + 2):
        if (values[i - 1] * values[i].conjugate()).real < 0:
            found.append(crossing(function, grid[i - 1], grid[i]))
        elif i <= steps and sizes[i - 1] > sizes[i] <= sizes[i + 1]:
            if 2 * sizes[i] < max(sizes[i - 1], sizes[i + 1]):
                found.append(lowest(function, grid[i - 1], grid[i + 1]))
    return [x for x in found if low < x < high and not abs(function(x)) > 1e-5]


def crossing(function: Curve, low: float, high: float) -> float:
    first = function(low).conjugate()
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if (function(middle) * first).real > 0 else (low, middle)
    return high


def lowest(function: Curve, low: float, high: float) -> float:
    for _ in range(45):
        middle, gap = (low + high) / 2, (high - low) / 20
        if abs(function(middle - gap)) < abs(function(middle + gap)):
            high = middle + gap
        else:
            low = middle - gap
    return low


def rounded(x: float) -> Number:
    """The simple fraction, or fraction of pi, that is very near, or else the number itself."""
    for unit in (mp.one, mp.pi):
        parts = round(float(x) * 120 / float(unit))
        if abs(x - parts * float(unit) / 120) < 1e-6:
            return unit * parts / 120
    return mp.mpf(x)


def linear_solution(rows: list[list[Number]]) -> list[Number]:
    """Of an augmented square matrix, which is overwritten."""
    for i in range(len(rows)):
        rows[i:] = sorted(rows[i:], key=lambda row: float(-abs(row[i])))
        pivot = [entry / rows[i][i] for entry in rows[i]]
        rows[:] = [[a - row[i] * b for a, b in zip(row, pivot)] for row in rows]
        rows[i] = pivot
    return [row[-1] for row in rows]


def newton(
    functions: Sequence[Callable[..., Number]], start: Sequence[Number], step: Number, rounds: int
) -> list[Number] | None:
    """A common zero, good to about `step`, which is also that of the difference quotients."""
    point = list(start)
    for _ in range(rounds):
        values = [function(*point) for function in functions]
        if not any(values):
            return point
        moved = [[*point[:i], x + step, *point[i + 1:]] for i, x in enumerate(point)]
        try:
            shifts = linear_solution([
                [*((function(*near) - value) / step for near in moved), value]
                for function, value in zip(functions, values)
            ])
        except ArithmeticError:
            return None
        point = [x - shift for x, shift in zip(point, shifts)]
        size = float(sum(map(abs, point)))
        if math.isnan(size) or size > 1000:
            return None
        if sum(map(abs, shifts)) < step:
            return point
    return None
