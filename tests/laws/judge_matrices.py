"""The laws of the matrix functions, by elimination at many digits."""

from collections.abc import Callable

from trees import Tree, heads, names, node, parse
from values import Evaluator, Number, Point, Undefined, Unsure, largest, mp, show
from verdicts import RIGHT, UNEVALUATED, Problem, Samples, Verdict, over, wrong

Matrix = list[list[Number]]
DIGITS = 200
SMALL = mp.mpf(10) ** -90
GENERIC_ONLY = {"RANK", "NULLSPACE", "EIGENVECTORS", "\\"}


def product(a: Matrix, b: Matrix) -> Matrix:
    return [[mp.fdot(row, column) for column in zip(*b)] for row in a]


def identity(size: int) -> Matrix:
    return [[mp.mpf(i == j) for j in range(size)] for i in range(size)]


def shifted(a: Matrix, value: Number) -> Matrix:
    return [[value * (i == j) - x for j, x in enumerate(row)] for i, row in enumerate(a)]


def eliminate(a: Matrix) -> tuple[int, Number]:
    """The rank and the determinant."""
    rows, rank, determinant = list(a), 0, mp.one
    for j in range(len(a[0]) if a else 0):
        best = max(range(len(rows)), key=lambda i: float(abs(rows[i][j])), default=None)
        if best is None or abs(rows[best][j]) < SMALL:
            determinant = mp.zero
            continue
        pivot = rows.pop(best)
        rank, determinant = rank + 1, determinant * pivot[j] * (-1) ** best
        rows = [[x - row[j] / pivot[j] * y for x, y in zip(row, pivot)] for row in rows]
    return rank, determinant


def rank(a: Matrix) -> int:
    return eliminate(a)[0]


def equal(a: Number, b: Number) -> bool:
    return bool(abs(a - b) < SMALL * (1 + abs(a)))


def same(a: Matrix, b: Matrix) -> bool:
    return len(a) == len(b) and all(
        len(p) == len(q) and all(map(equal, p, q)) for p, q in zip(a, b))


class MatrixLaw:
    """Each check gives what is wrong, or nothing."""

    def __init__(self, point: Point) -> None:
        self.point = point

    def scalar(self, tree: Tree) -> Number:
        return Evaluator().value(tree, self.point)

    def matrix(self, tree: Tree, width: int = 0) -> Matrix:
        """Short rows end in zeros, and a ragged matrix is at least as wide as it is high."""
        if tree.head == "IDMAT":
            return identity(int(self.scalar(tree.args[0])))
        if tree.head == "{":
            rows = [list(map(self.scalar, row.args if row.head == "[" else [row]))
                    for row in tree.args]
            lengths = set(map(len, rows))
            width = max(width or (len(rows) if len(lengths) > 1 else 0), *lengths)
            return [row + [mp.zero] * (width - len(row)) for row in rows]
        if not heads(tree) & {"{", "IDMAT"}:
            raise Unsure("no matrix")
        left = self.matrix(tree.args[0])
        if tree.head == ".":
            return product(left, self.matrix(tree.args[1]))
        if tree.head == "^":
            power = identity(len(left))
            for _ in range(int(self.scalar(tree.args[1]))):
                power = product(power, left)
            return power
        entry = node(tree.head, Tree("#ENTRY"), *tree.args[1:])
        return [[Evaluator().value(entry, {**self.point, "#ENTRY": x}) for x in row]
                for row in left]

    def has_pole(self, call: Tree) -> bool:
        try:
            self.matrix(call)
        except Undefined:
            return True
        return False

    def entries(self, call: Tree, answer: Tree) -> str:
        truth = self.matrix(call)
        if same(truth, self.matrix(answer, len(truth[0]))):
            return ""
        return f"the entries are {[list(map(show, row)) for row in truth]}".replace("'", "")

    def determinant(self, call: Tree, answer: Tree) -> str:
        truth = eliminate(self.matrix(call.args[0]))[1]
        return "" if equal(truth, self.scalar(answer)) else f"the determinant is {show(truth)}"

    def rank(self, call: Tree, answer: Tree) -> str:
        truth = rank(self.matrix(call.args[0]))
        return "" if truth == answer.number else f"the rank is {truth}"

    def charpoly(self, call: Tree, answer: Tree) -> str:
        truth = eliminate(shifted(self.matrix(call.args[0]), self.scalar(call.args[1])))[1]
        return "" if equal(truth, self.scalar(answer)) else f"its value is {show(truth)}"

    def quotient(self, call: Tree, answer: Tree | None) -> str:
        """An inverse, or the solution of linear equations. None says that there is none."""
        a = self.matrix(call.args[0])
        b = identity(len(a)) if call.head == "^" else self.matrix(call.args[1])
        if answer is None:
            return "there is one" if rank([p + q for p, q in zip(a, b)]) == rank(a) else ""
        free = sorted(names(answer) - set(self.point))
        law = MatrixLaw({**self.point, **{name: mp.mpf(i + 2) / 7 for i, name in enumerate(free)}})
        if not same(product(a, law.matrix(answer, len(b[0]))), b):
            return "the product with the matrix is not the right side"
        missing = len(a[0]) - rank(a) - len(free)
        return f"{missing} more unknowns are free" if missing > 0 else ""

    def basis(self, a: Matrix, columns: list[Tree]) -> str:
        vectors = [[row[0] for row in self.matrix(column)] for column in columns]
        vectors = [[x / (largest(v) or 1) for x in v] + [mp.zero] * (len(a[0]) - len(v))
                   for v in vectors]
        if not all(equal(0, mp.fdot(row, vector)) for row in a for vector in vectors):
            return "a vector is not in the space"
        dimension = len(a[0]) - rank(a)
        if not rank(vectors) == len(vectors) == dimension:
            return f"the space has dimension {dimension}, and {len(vectors)} vectors are given"
        return ""

    def nullspace(self, call: Tree, answer: Tree) -> str:
        return self.basis(self.matrix(call.args[0]), list(answer.args))

    def eigenvalues(self, call: Tree, answer: Tree) -> str:
        a, x = self.matrix(call.args[0]), mp.euler + mp.j
        claim = mp.fprod(x - self.scalar(value) for value in answer.args)
        return "" if equal(eliminate(shifted(a, x))[1], claim) else "they are not the roots"

    def eigenvectors(self, call: Tree, answer: Tree) -> str:
        a = self.matrix(call.args[0])
        pairs = [(self.scalar(row.args[0]), row.args[1]) for row in answer.args]
        rest = identity(len(a))
        for value, _ in pairs:
            columns = [column for other, column in pairs if equal(value, other)]
            if fault := self.basis(shifted(a, value), columns):
                return f"for {show(value)}, {fault}"
            rest = product(rest, shifted(a, value))
        for _ in range(2):  # It is nilpotent if no eigenvalue is lost.
            rest = product(rest, rest)
        return "an eigenvalue is lost" if rank(rest) else ""


CHECKS: dict[str, Callable[[MatrixLaw, Tree, Tree], str]] = {
    "DET": MatrixLaw.determinant, "RANK": MatrixLaw.rank, "CHARPOLY": MatrixLaw.charpoly,
    "NULLSPACE": MatrixLaw.nullspace, "EIGENVALUES": MatrixLaw.eigenvalues,
    "EIGENVECTORS": MatrixLaw.eigenvectors,
}


def judge_matrix(problem: Problem, answer: Tree | None) -> Verdict:
    call = parse(problem.call)
    divides = call.head == "\\" or call.head == "^" and call.args[1].number == -1
    if answer and heads(answer) & {"LAMBDA", *CHECKS} or not answer and call.head in CHECKS:
        return UNEVALUATED

    def at(point: Point) -> Verdict:
        law, chosen = MatrixLaw(point), answer and Evaluator().choose(answer, point)
        if divides:
            fault = law.quotient(call, chosen)
        elif not chosen:
            fault = "" if law.has_pole(call) else "every entry has a value"
        else:
            fault = CHECKS.get(call.head, MatrixLaw.entries)(law, call, chosen)
        return wrong(fault, point) if fault else RIGHT

    samples = Samples(problem, names(call))
    with mp.workdps(DIGITS):
        generic = not answer or call.head in GENERIC_ONLY
        return over(samples.generic(2) if generic else samples.all(2), at)
