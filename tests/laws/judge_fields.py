"""The laws of vector calculus: each field is taken to Cartesian axes, and differenced there."""

from collections.abc import Callable

from trees import Tree, heads, names, parse
from values import Evaluator, Number, Point, mp, show
from verdicts import RIGHT, UNEVALUATED, Problem, Samples, Verdict, agree, over, wrong

HEADS = {"GRAD", "DIVERGENCE", "CURL", "LAPLACIAN", "JACOBIAN", "HESSIAN"}
Field = Callable[[Number], Number]  # From a column of coordinates to a column.
POSITIONS: dict[str, Callable[..., list[Number]]] = {
    "": lambda u, v, w: [u, v, w],
    "CYLINDRICAL": lambda u, v, w: [u * mp.cos(v), u * mp.sin(v), w],
    "SPHERICAL": lambda u, v, w: [u * mp.sin(v) * mp.cos(w), u * mp.sin(v) * mp.sin(w),
                                  u * mp.cos(v)],
}


def slopes(field: Field, place: Number) -> Number:
    step = mp.mpf(10) ** -20
    return mp.matrix([list((field(place + step * axis) - field(place - step * axis)) / (2 * step))
                      for axis in (mp.eye(3)[:, i] for i in range(3))]).T


class Space:
    def __init__(self, system: str) -> None:
        self.position: Field = lambda place: mp.matrix(POSITIONS[system](*place))

    def axes(self, place: Number) -> Number:
        """The unit vectors, as columns."""
        tangents = slopes(self.position, place)
        return tangents * mp.diag([1 / mp.norm(tangents[:, i]) for i in range(3)])

    def cartesian_slopes(self, field: Field, place: Number) -> Number:
        return slopes(field, place) * slopes(self.position, place) ** -1

    def hessian(self, field: Field, index: int, place: Number) -> Number:
        return self.cartesian_slopes(lambda p: self.cartesian_slopes(field, p)[index, :].T, place)

    def operate(self, head: str, field: Field, place: Number) -> Number:
        if len(field(place)) == 1:
            if head == "GRAD":
                return self.cartesian_slopes(field, place) * self.axes(place)
            second = self.hessian(field, 0, place)
            return second if head == "HESSIAN" else [trace(second)]

        def turned(p: Number) -> Number:
            return self.axes(p) * field(p)
        d = self.cartesian_slopes(turned, place)
        if head in ("JACOBIAN", "DIVERGENCE"):
            return d if head == "JACOBIAN" else [trace(d)]
        return self.axes(place).T * mp.matrix(
            [d[2, 1] - d[1, 2], d[0, 2] - d[2, 0], d[1, 0] - d[0, 1]] if head == "CURL"
            else [trace(self.hessian(turned, i, place)) for i in range(3)])


def trace(a: Number) -> Number:
    return a[0, 0] + a[1, 1] + a[2, 2]


def entries(tree: Tree, point: Point) -> list[Number]:
    if tree.head in ("[", "{"):
        return [x for part in tree.args for x in entries(part, point)]
    return [Evaluator().value(tree, point)]


def judge_field(problem: Problem, answer: Tree | None) -> Verdict:
    call = parse(problem.call)
    if not answer or heads(answer) & HEADS:
        return UNEVALUATED
    result = answer
    space = Space(call.args[2].head if call.args[2:] else "")
    place = mp.matrix([mp.mpf(9) / 7, mp.mpf(5) / 6, mp.mpf(-4) / 11])

    def at(point: Point) -> Verdict:
        def values(tree: Tree, p: Number) -> list[Number]:
            return entries(tree, {**point, **dict(zip("UVW", p))})
        truth = list(space.operate(call.head, lambda p: mp.matrix(values(call.args[0], p)), place))
        claim = values(result, place)
        if len(truth) == len(claim) and all(map(agree, truth, claim)):
            return RIGHT
        return wrong(f"at {list(map(show, place))} it is {list(map(show, truth))}", point)

    with mp.workdps(100):
        return over(Samples(problem, names(call.args[0]) - set("UVW")).generic(1), at)
