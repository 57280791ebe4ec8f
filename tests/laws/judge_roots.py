"""The laws of SOLVE: each root satisfies the equations, and no root that a search finds is lost."""

import itertools
import math
import random
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial

from doubles import compiled
from scanning import newton, rounded, zeros
from trees import WAVES, Tree, difference, heads, names, parse, walk
from values import Evaluator, Number, Point, Undefined, Unsure, largest, mp, show
from verdicts import RIGHT, UNEVALUATED, Problem, Samples, Verdict, over, wrong

ARITHMETIC = {"", "+", "-", "*", "/", "^", "NEG", "#I", "#PI"}
# With these, a root that has a parameter need hold only for some values of it.
CONDITIONAL = {"ABS", "SIGN", "MAX", "MIN", "SQRT", "LN", "ASIN", "ACOS", "ATAN", "ACOSH"}
PERIODS = sorted([1, 2, 4, *(math.pi * k / 6 for k in (1, 2, 3, 4, 6, 8, 12, 24, 36))])
REACH = 12  # Roots are sought as far as this from 0.

Root = Sequence[Number]


def members(tree: Tree) -> tuple[Tree, ...]:
    return tree.args if tree.head in ("[", "{") else (tree,)


class RootLaw:
    def __init__(self, problem: Problem, answer: Tree) -> None:
        equations, unknowns = parse(problem.call).args
        self.equations = [difference(equation) for equation in members(equations)]
        self.unknowns = [unknown.head for unknown in members(unknowns)]
        self.answer = answer
        self.known = [members(parse(problem.known))] if problem.known else []
        self.samples = Samples(problem, names(equations) - set(self.unknowns))
        self.generic = self.samples.generic()
        self.random = random.Random(problem.call)
        self.all_periods = "ALLPERIODS" in problem.setup
        parts = [part for equation in self.equations for part in walk(equation)
                 if part.args and names(part) & set(self.unknowns)]
        self.functions = {part.head for part in parts}
        self.functions |= {"SQRT" if part.args[1].number is not None else "EXP" for part in parts
                           if part.head == "^" and (part.args[1].number or 0.5) % 1}
        self.rational = self.functions <= ARITHMETIC

    def explicit(self, row: Tree) -> bool:
        sides = [(item.args[0].head, names(item.args[1])) for item in members(row)
                 if item.head == "=="]
        return ([name for name, _ in sides] == self.unknowns
                and not any(free & set(self.unknowns) for _, free in sides))

    def roots(self, row: Tree, point: Point, reach: int) -> Iterator[Root]:
        """Those of a row of the answer, with small values for ARBINT and one for ARB."""
        free = sorted(name for name in names(row) if name.startswith("ARB"))
        ranges = [range(-reach, reach + 1) if "INT" in name else [0.75] for name in free]
        for choice in itertools.islice(itertools.product(*ranges), 700):
            full = {**point, **dict(zip(free, map(mp.mpf, choice)))}
            yield [Evaluator().value(item.args[1], full) for item in members(row)]

    def satisfies(self, root: Root, point: Point, evaluator: Evaluator | None = None) -> bool:
        full = {**point, **dict(zip(self.unknowns, root))}
        try:
            rest = max(abs((evaluator or Evaluator()).value(e, full)) for e in self.equations)
        except Undefined:
            return False
        if 1e-16 < rest < 1e-7:
            raise Unsure("a small residue")
        return bool(rest <= 1e-16)

    def defined_at(self, root: Root, point: Point) -> bool:
        with suppress(Undefined):
            for equation in self.equations:
                Evaluator().value(equation, {**point, **dict(zip(self.unknowns, root))})
            return True
        return False

    def no_false_root(self, point: Point) -> Verdict:
        for row in filter(self.explicit, Evaluator().choose(self.answer, point).args):
            for root in self.roots(row, point, 1):
                if not self.satisfies(root, point):
                    if point and self.functions & CONDITIONAL:
                        raise Unsure("a root may hold for other values of a parameter")
                    if point not in self.generic and not self.defined_at(root, point):
                        raise Unsure("a root may meet a pole at an isolated value")
                    return wrong(f"{self.describe(root)} is a false root", point)
        return RIGHT

    def candidates(self, point: Point) -> Iterator[Root]:
        quick = [compiled(equation, self.unknowns, point) for equation in self.equations]
        size = len(self.unknowns)
        for root in self.known:
            yield [Evaluator().value(part, point) for part in root]
        if size == 1:
            yield from ([x] for x in zeros(quick[0], -REACH, REACH, 400))
        else:
            yield from (root for root in itertools.product(range(-2, 3), repeat=size)
                        if all(abs(function(*map(float, root))) < 1e-9 for function in quick))
        if size == len(quick) and (size > 1 or self.rational):
            for _ in range(8):
                start = [self.random.uniform(-4, 4) + (self.random.uniform(-2, 2) * 1j
                         if self.rational else 0) for _ in range(size)]
                if found := newton(quick, start, 1e-7, 25):
                    yield found

    def confirmed(self, guess: Root, point: Point) -> Root | None:
        """The root that is there, unless it is at a pole, or SOLVE need not list it."""
        def residue(equation: Tree, *root: Number) -> Number:
            return Evaluator().value(equation, {**point, **dict(zip(self.unknowns, root))})

        with suppress(Undefined, Unsure):
            root: Root | None = [rounded(x.real) + rounded(x.imag) * mp.j if abs(x.imag) > 1e-6
                                 else rounded(x.real) for x in guess]
            if root and any(residue(equation, *root) for equation in self.equations):
                if len(root) != len(self.equations):
                    return None
                root = newton([partial(residue, e) for e in self.equations], root,
                              mp.mpf(1e-22), 12)
            evaluator = Evaluator()
            if root and self.satisfies(root, point, evaluator) and not evaluator.near_pole:
                all_real = not evaluator.complex and not any(x.imag for x in root)
                return root if self.rational or all_real else None
        return None

    def periods(self, point: Point) -> list[float | None]:
        """For each unknown, the least shift that keeps or negates every equation."""
        if self.all_periods or not self.functions & WAVES:
            return [None] * len(self.unknowns)
        quick = [compiled(equation, self.unknowns, point) for equation in self.equations]

        def keeps(i: int, shift: float) -> bool:
            places = [[x + 0.3 * j for j in range(len(self.unknowns))] for x in (0.31, 1.07, 2.2)]
            return not any(
                abs(abs(f(*p)) - abs(f(*p[:i], p[i] + shift, *p[i + 1:]))) > 1e-7
                for f in quick for p in places)
        return [next((p for p in PERIODS if keeps(i, p)), None) for i in range(len(self.unknowns))]

    def no_lost_root(self, point: Point) -> Verdict:
        rows = Evaluator().choose(self.answer, point).args
        if any(name.startswith("ARB(") for row in rows for name in names(row)):
            return RIGHT
        given = [[complex(x) for x in root] for row in rows for root in self.roots(row, point, 12)]
        periods = self.periods(point)

        def listed(root: Root) -> bool:
            return any(all(near(complex(x), y, period) for x, y, period in zip(root, row, periods))
                       for row in given)

        reach = 4 if "ARBINT" in "".join(names(self.answer)) else math.inf
        rejected: list[Root] = []
        for guess in self.candidates(point):
            if largest(guess) < reach and not listed(guess) and len(rejected) < 4:
                if (root := self.confirmed(guess, point)) and not listed(root):
                    return wrong(f"the root {self.describe(root)} is lost", point)
                rejected.append(guess)
        return RIGHT

    def describe(self, root: Root) -> str:
        return ", ".join(f"{name} = {show(x)}" for name, x in zip(self.unknowns, root))


def near(x: complex, y: complex, period: float | None) -> bool:
    gap = x - y
    return abs(gap - period * round(gap.real / period) if period else gap) < 1e-4


def judge_roots(problem: Problem, answer: Tree | None) -> Verdict:
    if answer is None or answer.head == "SOLVE":
        return UNEVALUATED
    law = RootLaw(problem, answer)
    with mp.workdps(60):
        false = over(law.generic + law.samples.special(), law.no_false_root)
        if false.kind == "wrong":
            return false
        rows = [row for part in walk(answer) if part.head == "{" for row in part.args]
        if not all(map(law.explicit, rows)) or "SOLVE" in heads(answer):
            return UNEVALUATED
        lost = over(law.generic, law.no_lost_root)
    return lost if lost != RIGHT else false
