"""The law for whatever has a number as its value: the answer has the value of the problem."""

from typing import NamedTuple

from calculus import Calculus
from trees import Tree, heads, names, node, parse, walk
from values import Diverges, Evaluator, Number, Point, Undefined, Unsure, mp, show
from verdicts import RIGHT, UNEVALUATED, Problem, Samples, Verdict, agree, over, wrong

OPERATIONS = {"DEFINT", "INT", "SIGMA", "PROD", "LIM", "TAYLOR", "DIF", "AT", "ODE", "SOLVE",
              "LAPLACE", "ILAPLACE", "FOURIER", "IFOURIER", "ZTRANSFORM", "IZTRANSFORM", "RESIDUE",
              "FOURIERSERIES", "PRINCIPALVALUE"}


class Outcome(NamedTuple):
    """A finite value, a divergence with its sign, or neither: then it is undefined."""

    value: Number = None
    diverges: bool = False
    sign: int | None = None
    noise: float = 0

    def __str__(self) -> str:
        if self.value is not None:
            return show(self.value)
        return str(Diverges(self.sign)) if self.diverges else "undefined"


def may_diverge(tree: Tree) -> bool:
    return tree.head in ("DEFINT", "LIM") or tree.head in ("SIGMA", "PROD") and (
        tree.args[-1].head == "PINF")


def outcome(tree: Tree | None, point: Point, careful: bool) -> Outcome:
    """None stands for an error that says there is no value."""
    if tree is None:
        return Outcome()
    calculus = Calculus(careful)
    try:
        with mp.workdps(60 if careful else 30):
            tree = calculus.choose(tree, point)
            if tree.head in ("PINF", "MINF"):
                return Outcome(diverges=True, sign=1 if tree.head == "PINF" else -1)
            return Outcome(calculus.value(tree, point), noise=calculus.noise)
    except Undefined:
        return Outcome()
    except Diverges as divergence:
        # What is done to an infinity afterwards is not followed.
        if any(map(may_diverge, list(walk(tree))[1:])):
            raise Unsure("an inner part diverges") from divergence
        return Outcome(diverges=True, sign=divergence.sign)


class ValueLaw:
    def __init__(self, problem: Problem, answer: Tree | None) -> None:
        self.question = parse(problem.known or problem.call)
        self.answer = answer
        self.samples = Samples(problem, names(self.question))

    def holds(self, point: Point, careful: bool = False, beside: bool = True) -> bool:
        truth, claim = outcome(self.question, point, careful), outcome(self.answer, point, careful)
        if truth.value is not None and claim.value is not None:
            return agree(truth.value, claim.value, max(truth.noise, claim.noise))
        if truth.value is None and claim.value is None:
            return truth.sign is None or claim.sign in (None, truth.sign)
        if truth.diverges:
            if point and abs(claim.value.imag) > 1e-9 and "#I" not in heads(self.question):
                raise Unsure("a formula that is not real where the problem diverges")
            return False
        if truth.value is None:
            if point or self.question.head not in ("SIGMA", "PROD"):
                raise Unsure("the problem has no value")
            return False
        if point and beside and not claim.diverges:
            if any(self.holds(near, careful, False) for near in self.samples.beside(point)):
                raise Unsure("the formula is undefined at an isolated value")
        return False

    def at(self, point: Point) -> Verdict:
        if self.holds(point) or self.holds(point, careful=True):
            return RIGHT
        evidence = (f"the value is {outcome(self.question, point, True)}, "
                    f"the answer gives {outcome(self.answer, point, True)}")
        if point and over(self.samples.beside(point)[:2], self.roughly_at) == RIGHT:
            evidence += " (a special value: it is right nearby)"
        return wrong(evidence, point)

    def roughly_at(self, point: Point) -> Verdict:
        return RIGHT if self.holds(point, beside=False) else Verdict("wrong")


def judge_value(problem: Problem, answer: Tree | None) -> Verdict:
    if answer and heads(answer) & OPERATIONS:
        return UNEVALUATED
    law = ValueLaw(problem, answer)
    costly = heads(law.question) & {"DEFINT", "PINF"} and len(law.samples.names) < 2
    return over(law.samples.all(2 if costly else 3), law.at)


def judge_equivalence(problem: Problem, answer: Tree | None) -> Verdict:
    """EQUIV. No sample can refute FALSE, so it is wrong only for what is known to be TRUE."""
    left, right = parse(problem.call).args
    samples = Samples(problem, names(left) | names(right))
    if answer is None:
        return over(samples.all(2), lambda point: RIGHT if outcome(
            node("-", left, right), point, True).value is None else UNEVALUATED)
    if answer.head == "UNKNOWN":
        return UNEVALUATED

    def at(point: Point) -> Verdict:
        with mp.workdps(60):
            values = [Evaluator().value(side, point) for side in (left, right)]
        if agree(values[0], values[1]):
            return RIGHT
        return wrong(f"the sides are {show(values[0])} and {show(values[1])}", point)

    verdict = over(samples.all(5), at)
    if answer.head == "TRUE":
        return verdict
    if verdict == RIGHT and problem.known == "TRUE":
        return Verdict("wrong", "it is an identity")
    return RIGHT if verdict.kind == "wrong" else Verdict("unjudged", "no sample differs")


def judge_series(problem: Problem, answer: Tree | None) -> Verdict:
    """TAYLOR: the remainder, over the highest power that was asked for, tends to 0."""
    if answer is None or heads(answer) & OPERATIONS:
        return UNEVALUATED
    body, variable, centre, degree = parse(problem.call).args
    order, remainder = int(degree.number or 0), node("-", body, answer)
    infinity = {"PINF": 1, "MINF": -1}.get(centre.head)
    one_sided = any(
        variable.head in names(part) for part in walk(answer) if part.head in ("LN", "LOG")
        or part.head == "^" and (part.args[1].number is None or part.args[1].number % 1)
    )

    def at(point: Point) -> Verdict:
        for side in (1,) if infinity or one_sided else (1, -1):
            with mp.workdps(20 * (order + 12)):
                origin = None if infinity else Evaluator().value(centre, point)
                rests = []
                for gap in (side * mp.mpf(10) ** -10, side * mp.mpf(10) ** -20):
                    x = infinity / gap if infinity else origin + gap
                    rest = Calculus().value(remainder, {**point, variable.head: x})
                    rests.append(rest / gap ** order)
            if abs(rests[1]) > max(1e-12, abs(rests[0]) / 10):
                if abs(rests[1]) < abs(rests[0]) * 0.9:
                    raise Unsure("the remainder falls slowly")
                return wrong(f"at a distance of {side}e-20, the remainder over the power {order} "
                             f"is {show(rests[1])}", point)
        return RIGHT

    return over(Samples(problem, (names(body) | names(centre)) - {variable.head}).all(2), at)
