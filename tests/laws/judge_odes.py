"""The laws of ODE: each solution meets the equation and the conditions, and none is lost.

A problem's known solution is one on the whole real axis. If it has constants, the answer needs
as many; if it has none, it must be among the answer's.
"""

from contextlib import suppress

from calculus import Calculus
from scanning import newton
from trees import Tree, constant, difference, heads, names, node, parse, walk
from values import Diverges, Evaluator, Number, Point, Undefined, Unsure, mp, show
from verdicts import RIGHT, UNEVALUATED, Problem, Samples, Verdict, agree, over, wrong

X, Y = Tree("X"), Tree("Y")
UNKNOWN = node("Y", X)
TANGENT = parse("Y + #SLOPE*(X - #AT)")
CONSTANT_VALUES = (0.625, -1.375, 2.75, -7.5, 21.0)


def inserted(tree: Tree, solution: Tree) -> Tree:
    """With the solution for Y(X), and its limit for a value such as Y(PINF)."""
    if tree.head == "DIF" and tree.args[0].head == "Y" and tree.args[0] != UNKNOWN:
        return node("AT", node("DIF", solution, *tree.args[1:]), X, tree.args[0].args[0])
    if tree == UNKNOWN:
        return solution
    if tree.head == "Y" and tree.args:
        return node("LIM" if tree.args[0].head in ("PINF", "MINF") else "AT", solution, X,
                    tree.args[0])
    return Tree(tree.head, tuple(inserted(arg, solution) for arg in tree.args), tree.number)


def constants(tree: Tree) -> list[str]:
    return sorted(name for name in names(tree) if name.startswith("ARB"))


def balanced(equation: Tree, point: Point) -> bool:
    calculus = Calculus()
    try:
        left, right = (calculus.value(side, point) for side in equation.args)
    except Diverges:
        return False
    return agree(left, right, max(calculus.noise, 1e-12))


class OdeLaw:
    def __init__(self, problem: Problem, answer: Tree) -> None:
        call = parse(problem.call)
        self.equation = call.args[0]
        self.conditions = call.args[2].args if call.args[2:] else ()
        self.answer = answer
        self.known = parse(problem.known) if problem.known else None
        self.order = max(int(part.args[2].number or 0) if part.args[2:] else 1
                         for part in walk(self.equation) if part.head == "DIF")
        self.samples = Samples(problem, names(call) - {"X"})
        places = [part.args[0] for condition in self.conditions for part in walk(condition)
                  if part.head == "Y" and part.args[0].head not in ("PINF", "MINF")]
        self.start = Evaluator().value(places[0], {}) if places else None

    def trials(self, row: Tree, point: Point) -> list[Point]:
        """Beside the initial point, or else along the axis with various constants."""
        if self.start is None:
            places = [mp.mpf(x) for x in (0.71, 0.23, 1.9, -0.6, 4.3)] * 3
        else:
            places = [self.start + mp.mpf(gap) for gap in (0.013, -0.013)]
        return [{**point, "X": x} | {name: mp.mpf(CONSTANT_VALUES[(i + i // 5 + j) % 5]) + j
                                     for j, name in enumerate(constants(row))}
                for i, x in enumerate(places)]

    def check_explicit(self, solution: Tree, point: Point) -> Verdict:
        trials = self.trials(solution, point)
        for condition in self.conditions:
            if not balanced(inserted(condition, solution), trials[0]):
                return wrong("a solution fails a condition", point)
        failures = 0
        for trial in trials:
            with suppress(Undefined, Unsure):
                if balanced(inserted(self.equation, solution), trial):
                    return RIGHT
                failures += 1
        if failures < len(trials):
            raise Unsure("the solution is undefined")
        return wrong(f"a solution fails the equation at all {failures} points tried", point)

    def check_implicit(self, row: Tree, point: Point) -> Verdict:
        """Of the first order: the slope of the curve through a point is that of the equation."""
        curve = inserted(difference(row), Y)
        if self.order > 1 or len(constants(row)) + len(self.conditions) != 1:
            raise Unsure("an implicit solution")
        law = inserted(self.equation, TANGENT)
        trials: list[Point] = []
        if self.conditions:
            trials.append({**point, "X": self.start,
                           "Y": Evaluator().value(self.conditions[0].args[1], point)})
            if not balanced(node("==", curve, constant(0)), trials[0]):
                return wrong("the curve misses the initial point", point)
        else:
            trials += [self.through(curve, {**point, "X": mp.mpf(x), "Y": mp.mpf(y)})
                       for x, y in ((0.71, 0.43), (1.9, 2.6), (0.23, 1.7))]
        for trial in trials:
            value = Calculus().value(node("/", node("DIF", curve, X), node("DIF", curve, Y)), trial)
            if balanced(law, {**trial, "#SLOPE": -value, "#AT": trial["X"]}):
                return RIGHT
        return wrong("the curve has the wrong slope", point)

    def through(self, curve: Tree, point: Point) -> Point:
        name = constants(curve)[0]
        found = newton([Calculus().curve(curve, name, point)], [mp.one], mp.mpf(1e-14), 20)
        if not found:
            raise Unsure("no curve passes through the point")
        return {**point, name: found[0]}

    def follows(self, solution: Tree, point: Point) -> Number:
        """Where the solution departs from the known one, or None."""
        assert self.known
        for x in (0.4, -0.9, 4.1):
            if not balanced(node("==", solution, self.known), {**point, "X": mp.mpf(x)}):
                return mp.mpf(x)
        return None

    def regular_start(self, point: Point) -> bool:
        """Peano's theorem: around Y(x) == y, the slope is finite and real."""
        if self.order > 1 or len(self.conditions) > 1 or self.start is None:
            return False
        height = Evaluator().value(self.conditions[0].args[1], point)
        for gap in (0, 0.001, -0.001):
            calculus = Calculus()
            near = {**point, "X": self.start + gap, "#AT": self.start + gap, "Y": height + gap}
            rest = calculus.curve(difference(inserted(self.equation, TANGENT)), "#SLOPE", near)
            rests = [rest(slope) for slope in (0, 1, 2)]
            linear = agree(rests[0] + rests[2], 2 * rests[1], 1e-12)
            if calculus.complex or not linear or agree(rests[0], rests[1], 1e-12):
                return False
        return True

    def at(self, point: Point) -> Verdict:
        rows = Evaluator().choose(self.answer, point).args
        solutions = [row.args[1] for row in rows
                     if row.args[0] == UNKNOWN and "Y" not in heads(row.args[1])]
        for row in rows:
            verdict = (self.check_explicit(row.args[1], point) if row.args[1] in solutions
                       and row.args[0] == UNKNOWN else self.check_implicit(row, point))
            if verdict != RIGHT:
                return verdict
        needed = len(constants(self.known)) if self.known else 0 if self.conditions else self.order
        if not rows:
            if self.known or not self.conditions or self.regular_start(point):
                return wrong("there is a solution", point)
            raise Unsure("no solution is known")
        if max(len(constants(row)) for row in rows) < needed:
            return wrong(f"the solutions have {needed} free constants", point)
        if self.known and not constants(self.answer) and len(solutions) == len(rows):
            departures = [self.follows(solution, point) for solution in solutions]
            if None not in departures:
                return wrong(f"it is not the known solution at X = {show(departures[0])}", point)
        return RIGHT


def judge_ode(problem: Problem, answer: Tree | None) -> Verdict:
    if answer is None or heads(answer) & {"ODE", "INT", "DEFINT", "LIM"}:
        return UNEVALUATED
    law = OdeLaw(problem, answer)
    with mp.workdps(30):
        return over(law.samples.all(2) if law.conditions else law.samples.generic(2), law.at)
