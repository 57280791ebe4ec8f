"""The laws of inequalities and extremes: what an answer says is tried on a grid and at its ends."""

import itertools
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

from judge_roots import judge_roots, members
from trees import WAVES, Tree, heads, names, parse, walk
from values import Evaluator, Number, Point, Undefined, Unsure, exact, mp, show
from verdicts import RIGHT, UNEVALUATED, Problem, Samples, Verdict, over, wrong

ORDERS = {"<", "<=", ">", ">="}
LINE = sorted({Fraction(k, 4) for k in range(-24, 25)} | {Fraction(k, 3) for k in range(-9, 10)}
              | {Fraction(k) for k in (-90, -20, -9, 9, 20, 90)})
PLANE = [Fraction(k, 2) for k in (-12, -6, -4, -3, -2, -1, 0, 1, 2, 3, 4, 6, 12)]


def real_value(tree: Tree, point: Point) -> Number | None:
    """None unless every part has a real value."""
    evaluator = Evaluator()
    with suppress(Undefined):
        value = evaluator.value(tree, point)
        return None if evaluator.complex else value
    return None


def holds(test: Tree, point: Point) -> bool:
    if test.head in ("[", "AND", "OR", "{"):
        return (all if test.head in ("[", "AND") else any)(holds(t, point) for t in test.args)
    if {side.head for side in test.args} & {"MINF", "PINF"}:
        return True
    return (all(real_value(side, point) is not None for side in test.args)
            and Evaluator().holds(test, point))


def grid(unknowns: list[str], point: Point) -> Iterator[Point]:
    for values in itertools.product(LINE if len(unknowns) == 1 else PLANE, repeat=len(unknowns)):
        yield {**point, **dict(zip(unknowns, map(exact, values)))}


def judge_solve(problem: Problem, answer: Tree | None) -> Verdict:
    given = parse(problem.call).args[0]
    if not heads(given) & ORDERS:
        return judge_roots(problem, answer)
    if answer is None:
        return UNEVALUATED
    found = answer
    sides = [side for part in walk(answer) if part.head in ORDERS | {"=="} for side in part.args]
    if any("X" in names(side) and side.args for side in sides) or "[" in heads(answer):
        return UNEVALUATED
    # The problems with waves and no bounds all have the period 2*#PI.
    periodic = bool(heads(given) & WAVES) and given.head != "["
    shifts, reach = (range(-2, 3), 7) if periodic else (range(1), 1000)

    def at(point: Point) -> Verdict:
        ends = [Evaluator().value(s, point) for s in sides if s.head not in ("X", "MINF", "PINF")]
        near = [{**point, "X": end + step} for end in ends for step in (0, 1e-6, -1e-6)]
        for place in [*grid(["X"], point), *near]:
            with suppress(Unsure):
                truth = holds(given, place)
                moved = [place["X"] + 2 * mp.pi * k for k in shifts]
                if abs(place["X"]) < reach and truth != any(
                        holds(found, {**place, "X": x}) for x in moved):
                    return wrong(f"the inequality is {truth}", place)
        return RIGHT

    with mp.workdps(60):
        return over(Samples(problem, names(given) - {"X"}).generic(), at)


def judge_is(problem: Problem, answer: Tree | None) -> Verdict:
    if answer is None or answer.head not in ("TRUE", "FALSE"):
        return UNEVALUATED
    claim = parse(problem.call).args[0]
    samples = Samples(problem, names(claim))
    with mp.workdps(60):
        for place in filter(samples.allowed, grid(samples.names, {})):
            with suppress(Unsure, Undefined):
                for side in claim.args:
                    Evaluator().value(side, place)
                if holds(claim, place) != (answer.head == "TRUE"):
                    return wrong("a counterexample", place)
    return RIGHT


def judge_optimum(problem: Problem, answer: Tree | None) -> Verdict:
    """No allowed point is better, and the point that is given is allowed and has the value."""
    call = parse(problem.call)
    if answer and answer.head == call.head:
        return UNEVALUATED
    function, constraints = call.args[0], Tree("[", call.args[2:])
    unknowns = [unknown.head for unknown in members(call.args[1])]
    sign = 1 if call.head == "MAXIMIZE" else -1

    def value(place: Point) -> Number | None:
        with suppress(Unsure):
            return real_value(function, place) if holds(constraints, place) else None
        return None

    def at(point: Point) -> Verdict:
        found = [(sign * v, p) for p in grid(unknowns, point) if (v := value(p)) is not None]
        if answer is None:
            return wrong("a point that meets the constraints", found[0][1]) if found else RIGHT
        if answer.args[0].head in ("PINF", "MINF"):
            raise Unsure("a grid cannot show that there is no bound")
        best = Evaluator().value(answer.args[0], point)
        for reached, place in found:
            if reached > sign * best + 1e-30:
                return wrong(f"the value is {show(sign * reached)}", place)
        if not answer.args[1].args:
            raise Unsure("a bound that is not attained")
        place = {**point, **{item.args[0].head: Evaluator().value(item.args[1], point)
                             for item in answer.args[1].args}}
        attained = value(place)
        if attained is None or abs(attained - best) > 1e-20:
            return wrong("the value is not attained", place)
        return RIGHT

    with mp.workdps(60):
        return over(Samples(problem, names(call) - set(unknowns)).generic(), at)
