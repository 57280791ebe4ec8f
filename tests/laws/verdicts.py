"""Problems, verdicts, the values at which parameters are tried, and when two numbers agree."""

import random
import re
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import NamedTuple

from trees import Tree, names, parse
from values import Evaluator, Number, Point, Undefined, Unsure, exact, mp, show

KINDS = ("right", "wrong", "unevaluated", "error", "slow", "unjudged")
FAILURES = ("wrong", "error", "slow")
INTEGERS = {"N", "M"}
SPECIAL = [Fraction(x) for x in "0 0 1 -1 2 -2 1/2 -1/2 3 -3 4".split()]


class Problem(NamedTuple):
    """`known` is what holds by construction: an equal expression, or one of the solutions."""

    setup: str
    call: str
    known: str = ""

    @classmethod
    def read(cls, text: str) -> "Problem":
        """From `setup$ call ~ known`."""
        statements, _, known = text.partition(" ~ ")
        setup, dollar, call = statements.rpartition("$ ")
        return cls(setup + dollar, call, known)

    def statements(self) -> str:
        return f"{self.setup}{self.call};"


class Verdict(NamedTuple):
    kind: str
    evidence: str = ""


RIGHT = Verdict("right")
UNEVALUATED = Verdict("unevaluated")


def wrong(evidence: str, point: Point) -> Verdict:
    place = ", ".join(f"{name} = {show(value)}" for name, value in point.items())
    return Verdict("wrong", f"at {place}: {evidence}" if place else evidence)


def agree(a: Number, b: Number, noise: float = 0) -> bool:
    """Raises Unsure for numbers that are neither near nor far apart."""
    size = max(abs(a), abs(b))
    tolerance = 1e-15 * size + 1e-20 + (1e-8 + 10 * noise if noise > 1e-18 else 0) * (1 + size)
    if tolerance < abs(a - b) < 30 * tolerance:
        raise Unsure("too near to call")
    return bool(abs(a - b) <= tolerance)


def over(points: Iterable[Point], judge: Callable[[Point], Verdict]) -> Verdict:
    """Wrong if wrong at any point, and else right if right at any."""
    result = Verdict("unjudged", "no sample")
    for point in points:
        try:
            verdict = judge(point)
        except (Unsure, Undefined) as doubt:
            verdict = Verdict("unjudged", str(doubt) or "undefined")
        if verdict.kind == "wrong":
            return verdict
        result = result if result == RIGHT else verdict
    return result


class Samples:
    """Values of the parameters that meet a problem's assumptions. N and M are integers."""

    def __init__(self, problem: Problem, parameters: Iterable[str]) -> None:
        self.names = sorted(parameters)
        self.random = random.Random(problem.call)
        self.signed_integers = "INTEGER" in problem.setup
        self.conditions: list[Tree] = [
            condition for text in re.findall(r"(ASSUME\(.*?\))\$", problem.setup)
            for condition in parse(text).args if names(condition) <= set(self.names)
        ]

    def allowed(self, point: Point) -> bool:
        return all(Evaluator().holds(condition, point) for condition in self.conditions)

    def generic_value(self, name: str, sign: int) -> Number:
        if name in INTEGERS:
            return mp.mpf(self.random.randint(3, 9) * (sign if self.signed_integers else 1))
        size = self.random.choice((self.random.randint(15, 90), self.random.randint(105, 380)))
        return sign * exact(Fraction(2 * size + 1, 194) + Fraction(1, 1009))

    def special_value(self, name: str, _: int) -> Number:
        if name in INTEGERS:
            return mp.mpf(self.random.randint(-2 if self.signed_integers else 0, 3))
        return exact(self.random.choice(SPECIAL))

    def draw(self, value: Callable[[str, int], Number], sign: int) -> list[Point]:
        """A point, if one is found. With the sign 0, each name has a sign of its own."""
        for _ in range(20):
            point = {name: value(name, sign or self.random.choice((-1, 1))) for name in self.names}
            if self.allowed(point):
                return [point]
        return []

    def generic(self, count: int = 3) -> list[Point]:
        """Positive, negative and then mixed values, which are no simple fractions."""
        signs = [1, -1, *[0] * count][:count]
        return distinct(point for sign in signs for point in self.draw(self.generic_value, sign))

    def special(self, count: int = 2) -> list[Point]:
        """Small integers and halves, and one value for all the names."""
        points = [point for _ in range(count) for point in self.draw(self.special_value, 0)]
        if len(self.names) > 1:
            points.append(dict.fromkeys(self.names, mp.mpf(self.random.randint(1, 3))))
        return distinct(point for point in points if point and self.allowed(point))

    def all(self, count: int = 3) -> list[Point]:
        return self.generic(count) + self.special(count)

    def beside(self, point: Point) -> list[Point]:
        """Points that are near, to tell an isolated value from a whole range."""
        points: list[Point] = [
            {name: value + (step * (2 * i + 1) if name in INTEGERS else mp.mpf(step) / (89 + 8 * i))
             for i, (name, value) in enumerate(point.items())}
            for step in (1, -1, 2, 3)
        ]
        return distinct(filter(self.allowed, points))


def distinct(points: Iterable[Point]) -> list[Point]:
    return list({tuple(point.values()): point for point in points}.values())
