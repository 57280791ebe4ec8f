"""The laws of the decompositions of a matrix, and of its functions."""

from collections.abc import Callable

from judge_matrices import DIGITS, Matrix, MatrixLaw, equal, identity, product, rank, same
from trees import Tree, heads, names, parse
from values import Evaluator, Number, Point, mp, show
from verdicts import RIGHT, UNEVALUATED, Problem, Samples, Verdict, over, wrong


class WithRoots(Evaluator):
    """Knows POLYROOT."""

    roots: dict[Tree, list[Number]] = {}

    def operation(self, tree: Tree, point: Point) -> Number:
        if tree.head != "POLYROOT":
            return super().operation(tree, point)
        row, place = tree.args
        if row not in self.roots:
            found = mp.polyroots([self.value(c, point) for c in row.args], 2000, extraprec=900)
            self.roots[row] = sorted(found, key=lambda z: (
                not equal(0, mp.im(z)), round(float(mp.re(z)), 12), float(mp.im(z))))
        return self.roots[row][int(place.number or 0) - 1]


def adjoint(a: Matrix) -> Matrix:
    return [[mp.conj(x) for x in column] for column in zip(*a)]


def is_upper(a: Matrix) -> bool:
    return all(equal(0, x) for i, row in enumerate(a) for x in row[:i])


def is_orthonormal(a: Matrix) -> bool:
    return same(product(adjoint(a), a), identity(len(a[0])))


def diagonal(a: Matrix) -> list[Number]:
    return [row[i] for i, row in enumerate(a) if i < len(row)]


def none_negative(values: list[Number]) -> bool:
    return all(equal(x, abs(x)) for x in values)


class FactorLaw(MatrixLaw):
    """Each check gives its conditions by their names."""

    def scalar(self, tree: Tree) -> Number:
        return WithRoots().value(tree, self.point)

    def given(self, tree: Tree) -> Matrix:
        if tree.head == "*":
            factor = self.scalar(tree.args[0])
            return [[factor * x for x in row] for row in self.given(tree.args[1])]
        if tree.head == "+":
            return [[x + y for x, y in zip(*rows)] for rows in zip(*map(self.given, tree.args))]
        return self.matrix(tree)

    def lu(self, a: Matrix, answer: Tree) -> dict[str, bool]:
        p, lower, upper = map(self.matrix, answer.args)
        return {"product": same(a, product(p, product(lower, upper))),
                "triangles": is_upper(upper) and is_upper(adjoint(lower)),
                "unit diagonal": all(x == 1 for x in diagonal(lower)),
                "permutation": is_orthonormal(p) and all(x in (0, 1) for row in p for x in row)}

    def qr(self, a: Matrix, answer: Tree) -> dict[str, bool]:
        q, r = map(self.matrix, answer.args)
        return {"product": same(a, product(q, r)), "orthonormal": is_orthonormal(q),
                "triangle": is_upper(r) and none_negative(diagonal(r))}

    def cholesky(self, a: Matrix, answer: Tree) -> dict[str, bool]:
        lower = self.matrix(answer)
        return {"product": same(a, product(lower, adjoint(lower))),
                "triangle": is_upper(adjoint(lower)) and none_negative(diagonal(lower))}

    def jordan(self, a: Matrix, answer: Tree) -> dict[str, bool]:
        p, j = map(self.matrix, answer.args)
        return {"similar": same(product(a, p), product(p, j)) and rank(p) == len(a),
                "blocks": all(x == 0 or k == i or k == i + 1 and x == 1 and j[i][i] == j[k][k]
                              for i, row in enumerate(j) for k, x in enumerate(row))}

    def svd(self, a: Matrix, answer: Tree) -> dict[str, bool]:
        u, s, v = map(self.matrix, answer.args)
        values = diagonal(s)
        return {"product": same(a, product(u, product(s, adjoint(v)))),
                "orthonormal": is_orthonormal(u) and is_orthonormal(v),
                "diagonal": is_upper(s) and is_upper(adjoint(s)) and none_negative(values),
                "falling": bool(self.point) or none_negative(
                    [x - y for x, y in zip(values, values[1:])])}

    def norm(self, a: Matrix, answer: Tree) -> dict[str, bool]:
        return {"value": equal(max(mp.svd(mp.matrix(a), compute_uv=False)), self.scalar(answer))}

    def transpose(self, a: Matrix, answer: Tree) -> dict[str, bool]:
        return {"entries": same([list(column) for column in zip(*a)], self.matrix(answer))}

    def minpoly(self, a: Matrix, answer: Tree) -> dict[str, bool]:
        powers = [identity(len(a))]
        for _ in a:
            powers.append(product(powers[-1], a))
        degree = rank([sum(power, []) for power in powers])
        nodes = range(len(a) + 1)
        coeffs = mp.lu_solve([[x ** k for k in nodes] for x in nodes],
                             [FactorLaw({**self.point, "X": mp.mpf(x)}).scalar(answer)
                              for x in nodes])
        total = sum((c * mp.matrix(power) for c, power in zip(coeffs, powers)), mp.zeros(len(a)))
        return {"zero": equal(0, mp.norm(total)),
                "degree": all(equal(k == degree, coeffs[k]) for k in nodes[degree:])}

    def function(self, call: Tree, answer: Tree) -> dict[str, bool]:
        a, head, claim = mp.matrix(self.given(call.args[1])), call.args[0].head, self.matrix(answer)
        if head == "SQRT":
            return {"square": same(a.tolist(), product(claim, claim)),
                    "principal": all(mp.re(x) > 0 for x in mp.eig(mp.matrix(claim))[0])}
        truth = a ** int(self.point["N"]) if head == "^" else getattr(mp, head.lower() + "m")(a)
        return {f"the first entry is {show(truth[0, 0])}": same(truth.tolist(), claim)}


CHECKS: dict[str, Callable[[FactorLaw, Matrix, Tree], dict[str, bool]]] = {
    "LU": FactorLaw.lu, "QR": FactorLaw.qr, "CHOLESKY": FactorLaw.cholesky,
    "JORDAN": FactorLaw.jordan, "SVD": FactorLaw.svd, "NORM": FactorLaw.norm,
    "TRANSPOSE": FactorLaw.transpose, "MINPOLY": FactorLaw.minpoly,
}
HEADS = {"MATFUN", *CHECKS}


def judge_factors(problem: Problem, answer: Tree | None) -> Verdict:
    call = parse(problem.call)
    if not answer or heads(answer) & HEADS:
        return UNEVALUATED
    result = answer

    def at(point: Point) -> Verdict:
        law = FactorLaw(point)
        conditions = (law.function(call, result) if call.head == "MATFUN"
                      else CHECKS[call.head](law, law.given(call.args[0]), result))
        failed = [name for name, holds in conditions.items() if not holds]
        return wrong(", ".join(failed), point) if failed else RIGHT

    samples = Samples(problem, names(call) - {"X", "EXP", "SIN", "COS", "SQRT"})
    with mp.workdps(DIGITS):
        return over(samples.generic(2), at)
