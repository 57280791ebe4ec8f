"""The laws of RSOLVE, ZEILBERGER, POWERSERIES, REVERT and ASYMPTOTIC."""

from collections.abc import Mapping

from calculus import Calculus
from trees import Tree, constant, heads, names, node, parse, replace, walk
from values import Number, Point, Unsure, mp, show
from verdicts import RIGHT, UNEVALUATED, Problem, Samples, Verdict, agree, over, wrong

N = Tree("N")
SEQUENCES = ("Y", "Z")


def inserted(tree: Tree, formulas: Mapping[str, Tree]) -> Tree:
    """With its formula for each term of a sequence."""
    if tree.head in formulas and tree.args:
        return node("AT", formulas[tree.head], N, tree.args[0])
    return Tree(tree.head, tuple(inserted(arg, formulas) for arg in tree.args), tree.number)


def elements(tree: Tree) -> tuple[Tree, ...]:
    return tree.args if tree.head == "[" else (tree,)


def indices(trees: tuple[Tree, ...]) -> list[Tree]:
    return [part.args[0] for tree in trees for part in walk(tree) if part.head in SEQUENCES]


def all_hold(checks: list[tuple[Tree, int]], formulas: Mapping[str, Tree], point: Point) -> Verdict:
    """Each equation at its value of N."""
    def at(where: Point, equation: Tree) -> Verdict:
        with mp.workdps(60):
            left, right = (Calculus().value(inserted(side, formulas), where)
                           for side in equation.args)
        return RIGHT if agree(left, right) else wrong(f"{show(left)} is not {show(right)}", where)

    verdicts = [over([{**point, "N": mp.mpf(n)}], lambda where: at(where, equation))
                for equation, n in checks]
    return next((verdict for verdict in verdicts if verdict.kind == "wrong"),
                RIGHT if RIGHT in verdicts else verdicts[0])


def judge_recurrence(problem: Problem, answer: Tree | None) -> Verdict:
    """The conditions hold, and so does the recurrence: from their first index on, or else far out.

    There are as many constants as the order leaves."""
    if answer is None or "RSOLVE" in heads(answer):
        return UNEVALUATED
    if not answer.args:
        return Verdict("unjudged", "no solution")
    call = parse(problem.call)
    equations, conditions = elements(call.args[0]), call.args[2].args if call.args[2:] else ()
    formulas = {row.args[0].head: row.args[1] for row in elements(answer.args[0])}
    shifts = [int(Calculus().value(index, {"N": mp.mpf(0)})) for index in indices(equations)]
    first = min((int(index.number or 0) for index in indices(conditions)), default=9)
    constants = sorted(name for name in names(answer) if name.startswith("ARB"))
    if len(equations) == 1 and len(constants) < max(shifts) - min(shifts) - len(conditions):
        return Verdict("wrong", "too few constants")
    checks = [(condition, 0) for condition in conditions] + [
        (equation, first - min(shifts) + step) for equation in equations for step in range(7)]
    values = {name: mp.mpf(5 + 3 * i) / 7 for i, name in enumerate(constants)}
    return over(Samples(problem, names(call) - {"N"}).all(2),
                lambda point: all_hold(checks, formulas, {**point, **values}))


def judge_sum_recurrence(problem: Problem, answer: Tree | None) -> Verdict:
    if answer is None or "ZEILBERGER" in heads(answer):
        return UNEVALUATED
    total = node("SIGMA", *parse(problem.call).args[:4])
    return all_hold([(answer, n) for n in (1, 2, 5, 23, 24)], {"Y": total}, {})


def judge_general_term(problem: Problem, answer: Tree | None) -> Verdict:
    """Close to the point, the first terms of each sum give the value."""
    if answer is None or "POWERSERIES" in heads(answer):
        return UNEVALUATED
    body, variable, centre = parse(problem.call).args
    partial = replace(answer, {Tree("PINF"): constant(30)})

    def at(point: Point) -> Verdict:
        where = {**point, variable.head: Calculus().value(centre, point) + mp.mpf(1) / 997}
        left, right = Calculus().value(body, where), Calculus().value(partial, where)
        return RIGHT if agree(left, right) else wrong(f"{show(right)} is not {show(left)}", where)

    return over(Samples(problem, names(body) - {variable.head}).all(2), at)


def falls(near: Number, nearer: Number) -> bool:
    if abs(nearer) > max(1e-12, abs(near) / 2) and abs(nearer) < abs(near) * 0.99:
        raise Unsure("the remainder falls slowly")
    return bool(abs(nearer) <= max(1e-12, abs(near) / 2))


def judge_reversion(problem: Problem, answer: Tree | None) -> Verdict:
    """The series leads back from the value to the variable, within the degree."""
    if answer is None or "REVERT" in heads(answer):
        return UNEVALUATED
    body, variable, centre, degree = parse(problem.call).args
    series = answer

    def at(point: Point) -> Verdict:
        with mp.workdps(900):
            origin, rests = Calculus().value(centre, point), []
            base = Calculus().value(body, {**point, variable.head: origin + mp.mpf(10) ** -150})
            for x in (origin + mp.mpf(10) ** -4, origin + mp.mpf(10) ** -8):
                y = Calculus().value(body, {**point, variable.head: x})
                gap = 1 / y if abs(base) > 1e50 else y - base
                rest = Calculus().value(series, {**point, variable.head: y}) - x
                rests.append(rest / abs(gap) ** int(degree.number or 0) if gap else 0)
        return RIGHT if falls(*rests) else wrong(f"the remainder is {show(rests[1])}", point)

    return over(Samples(problem, names(body) - {variable.head}).generic(2), at)


def summands(tree: Tree) -> list[Tree]:
    """The terms, with a factor in front multiplied in."""
    if tree.head in ("+", "-"):
        return summands(tree.args[0]) + summands(tree.args[1])
    if tree.head == "*":
        return [node("*", a, b) for a in summands(tree.args[0]) for b in summands(tree.args[1])]
    if tree.head in ("/", "NEG"):
        return [node(tree.head, a, *tree.args[1:]) for a in summands(tree.args[0])]
    return [tree]


def judge_asymptotic(problem: Problem, answer: Tree | None) -> Verdict:
    """The remainder is small beside the smallest term."""
    if answer is None or "ASYMPTOTIC" in heads(answer):
        return UNEVALUATED
    body, variable, _ = parse(problem.call).args
    series = answer

    def at(point: Point) -> Verdict:
        rests = []
        with mp.workdps(200):
            for x in (mp.mpf(10) ** 4, mp.mpf(10) ** 12):
                where = {**point, variable.head: x}
                terms = summands(Calculus().choose(series, where))
                least = min(abs(Calculus().value(term, where)) for term in terms)
                value = Calculus().value(body, where)
                if not least > abs(value) * 1e-150:
                    raise Unsure("a term is beyond the digits")
                rests.append((value - Calculus().value(series, where)) / least)
        return RIGHT if falls(*rests) else wrong(f"the remainder is {show(rests[1])}", point)

    return over(Samples(problem, names(body) - {variable.head}).generic(2), at)
