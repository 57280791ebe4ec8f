"""The value of an expression with integrals, sums, products, limits and derivatives in it."""

import cmath
from collections.abc import Callable
from contextlib import suppress

import limits
from doubles import compiled, machine
from quadrature import check_end, critical_parts, panel, tanh_sinh
from scanning import newton, rounded, zeros
from summation import series
from trees import BINDERS, WAVES, Tree, constant, heads, names, node, replace, walk
from values import Curve, Diverges, Evaluator, Number, Point, Undefined, Unsure, mp, real, settled

TRANSPARENT = {"SIMPLIFY", "EXPAND", "EXPD", "FCTR", "EVAL"}
INFINITIES = {"PINF": mp.inf, "MINF": -mp.inf}
INDEX = "#INDEX"  # Is in a point while some sum or product runs.


class Calculus(Evaluator):
    """A careful one is slow: it does without machine arithmetic, and goes nearer to a limit."""

    def __init__(self, careful: bool = False) -> None:
        super().__init__()
        self.careful = careful
        self.noise = 0.0  # The largest error of a method, relative to 1 + the size of its result.
        self.methods: dict[str, Callable[..., Number]] = {
            "DEFINT": self.integral, "SIGMA": self.sum, "PROD": self.product, "LIM": self.limit,
            "DIF": self.derivative, "EVSUB": self.substitution, "AT": self.substitution,
        }

    def operation(self, tree: Tree, point: Point) -> Number:
        if tree.head in TRANSPARENT:
            return self.value(tree.args[0], point)
        if tree.head in self.methods:
            body, variable, *rest = tree.args
            return self.methods[tree.head](point, body, variable.head, *rest)
        return super().operation(tree, point)

    def accept(self, value: Number, error: float) -> Number:
        noise = float(error / (1 + abs(value)))
        if not noise < 1e-4:
            raise Unsure("the method does not converge")
        self.noise = max(self.noise, noise)
        return mp.mpmathify(value)

    def bound(self, tree: Tree, point: Point) -> Number:
        return INFINITIES.get(tree.head) or real(self.value(tree, point))

    def curve(self, body: Tree, name: str, point: Point) -> Curve:
        return lambda x: self.value(body, {**point, name: mp.mpmathify(x)})

    def quick_curve(self, body: Tree, name: str, point: Point) -> Curve:
        """In machine arithmetic, wherever that finds a value."""
        precise = self.curve(body, name, point)
        if heads(body) & (BINDERS | {"DIF"}):
            return precise
        quick = compiled(body, [name], point)

        def function(x: Number) -> Number:
            value = quick(float(x))
            return value if value == value else precise(x)
        return function

    def substitution(self, point: Point, body: Tree, name: str, value: Tree) -> Number:
        return self.curve(body, name, point)(self.value(value, point))

    def derivative(self, point: Point, body: Tree, name: str, order: Tree = constant(1)) -> Number:
        count = int(self.value(order, point))
        function = self.curve(body, name, point)
        if heads(body) & {"DEFINT", "LIM", "PINF"}:
            value, error = limits.derivative(function, self.name(name, point), count, mp.mpf(1e-3))
            return self.accept(value, error + 1e-5 * float(1 + abs(value)))
        with mp.workdps(mp.dps + 15 * count):
            value, error = limits.derivative(function, self.name(name, point), count, mp.mpf(1e-15))
        if abs(value) > 1e9:
            raise Unsure("a singular point")
        return self.accept(value, error + 1e-20)

    def limit(self, point: Point, body: Tree, name: str, at: Tree, left: Tree | None = None
              ) -> Number:
        function = self.curve(body, name, point)
        waves = bool(heads(body) & (WAVES | {"FLOOR", "CEILING", "#I"}))
        with mp.workdps(limits.DIGITS * (2 if self.careful else 1)):
            target = self.bound(at, point)

            def near(gap: Number) -> Number:
                self.cancelled = False
                value = function(mp.sign(target) / gap if mp.isinf(target)
                                 else target + (-gap if left else gap))
                if self.cancelled and heads(body) & {"^", "TANH", "ERF", "COSH", "SINH"}:
                    raise Unsure("what cancelled may hide a smaller term")
                return value
            exponents = (7, 14, 28, 56) if self.careful else (8, 16, 32)
            return self.accept(*limits.limit(near, waves, exponents))

    def indices(self, point: Point, low: Tree, high: Tree) -> tuple[int, int | None]:
        """None stands for PINF."""
        first, last = self.bound(low, point), self.bound(high, point)
        if not mp.isint(first) or not (last == mp.inf or mp.isint(settled(last)) and last < 999):
            raise Unsure("the range")
        if last < first and INDEX not in point and names(low) | names(high):
            raise Unsure("a formula need not hold for an empty range")
        return int(first), None if last == mp.inf else int(settled(last))

    def terms(self, point: Point, body: Tree, name: str, first: int) -> Callable[[int], Number]:
        """From 0 on. The first ones are precise, so that a pole among them is met."""
        point = {**point, INDEX: mp.one}
        precise, quick = self.curve(body, name, point), self.quick_curve(body, name, point)
        count = 200 if self.careful else 12
        return lambda k: precise(first + k) if k < count else quick(first + k)

    def sum(self, point: Point, body: Tree, name: str, low: Tree, high: Tree) -> Number:
        first, last = self.indices(point, low, high)
        if last is None:
            return self.accept(*series(self.terms(point, body, name, first)))
        total, term = mp.zero, self.curve(body, name, {**point, INDEX: mp.one})
        for k in range(first, last + 1):
            total = self.add(total, term(k))
        return total

    def product(self, point: Point, body: Tree, name: str, low: Tree, high: Tree) -> Number:
        first, last = self.indices(point, low, high)
        if last is not None:
            factor = self.curve(body, name, {**point, INDEX: mp.one})
            return mp.fprod(map(factor, range(first, last + 1)))
        factor = self.terms(point, body, name, first)
        start = mp.fprod(map(factor, range(12)))
        if not start:
            return start
        try:
            value, error = series(lambda k: cmath.log(machine(factor(k))) if k >= 12 else 0)
        except (ValueError, OverflowError) as failure:
            raise Unsure("a factor is out of range") from failure
        except Diverges as divergence:
            if divergence.sign == -1:
                return self.accept(0, 1e-12)
            if divergence.sign == 1:
                raise Diverges(None) from divergence
            raise Unsure("the factors turn") from divergence
        value = start * mp.exp(value)
        return self.accept(value, error * float(abs(value)))

    def integral(self, point: Point, body: Tree, name: str, low: Tree, high: Tree) -> Number:
        start, end = self.bound(low, point), self.bound(high, point)
        sign = -1 if end < start else 1
        start, end = sorted((start, end))
        left = min(end, 0) - 12 if mp.isinf(start) else start
        right = max(start, 0) + 12 if mp.isinf(end) else end
        # The first nodes of a rule on the whole axis could all miss a narrow bump beside 0.
        cuts = [left, mp.zero, right] if mp.isinf(start) and mp.isinf(end) else [left, right]
        parts = [part for first, last in zip(cuts, cuts[1:])
                 for part in self.pieces(point, body, name, first, last)]
        if mp.isinf(end):
            parts += self.tail(point, body, name, right)
        if mp.isinf(start):
            mirrored = replace(body, {Tree(name): node("NEG", Tree(name))})
            parts += self.tail(point, mirrored, name, -left)
        total, signs = mp.zero, set()
        for part in parts:
            try:
                total += part()
            except Diverges as divergence:
                signs.add(divergence.sign)
            except Undefined as undefined:
                raise Unsure("a node fell on a pole") from undefined
        if None in signs:
            raise Diverges(None)
        if signs:
            raise Diverges(sign * (signs.pop() or 0) if len(signs) == 1 else 0)
        return sign * total

    def tail(self, point: Point, body: Tree, name: str, start: Number
             ) -> list[Callable[[], Number]]:
        """From a positive start to PINF: as a series if it oscillates, and else in 1/x."""
        x = Tree(name)
        waves = [part for part in walk(body) if name in names(part) and (
            part.head in WAVES or part.head == "^" and "#I" in heads(part.args[1]))]
        if not waves:
            inverted = node("/", replace(body, {x: node("/", constant(1), x)}), node("*", x, x))
            return self.pieces(point, inverted, name, mp.zero, 1 / start)
        for wave in waves:
            phase = self.curve(wave.args[-1], name, point)
            bend = phase(start) - 2 * phase(start + 1) + phase(start + 2)
            if abs(bend.real if wave.head in WAVES else bend.imag) > 1e-9:
                raise Unsure("the frequency varies")
        # Panels are counted from 0, since the series is extrapolated in powers of their number.
        function, width = self.quick_curve(body, name, point), float(start) / 17
        return [lambda: self.accept(*series(
            lambda k: panel(function, width * k, width) if k >= 17 else 0))]

    def pieces(self, point: Point, body: Tree, name: str, low: Number, high: Number
               ) -> list[Callable[[], Number]]:
        """For each stretch between singular points, a function that gives its integral."""
        cuts = [low, high]
        for part in sorted({part for part in critical_parts(body) if name in names(part)}, key=str):
            steps = 600 if self.careful else 60
            for x in zeros(compiled(part, [name], point), float(low), float(high), steps):
                if all(abs(x - cut) > 1e-6 for cut in cuts):
                    cuts.append(self.polished(self.curve(part, name, point), x))
        cuts.sort()

        def piece(start: Number, end: Number) -> Callable[[], Number]:
            return lambda: self.stretch(point, body, name, start, end)
        return [piece(start, end) for start, end in zip(cuts, cuts[1:]) if start < end]

    def polished(self, function: Curve, x: float) -> Number:
        with suppress(Undefined):
            if function(rounded(x)):
                return (newton([function], [mp.mpf(x)], mp.mpf(1e-14), 4) or [mp.mpf(x)])[0].real
        return rounded(x)

    def stretch(self, point: Point, body: Tree, name: str, low: Number, high: Number) -> Number:
        precise = self.curve(body, name, point)
        if not self.careful:
            quick: Curve = compiled(body, [name], point)
            if heads(body) & BINDERS:
                quick = precise
            value, error = tanh_sinh(quick, float(low), float(high))
            if error < 1e-6 * (1 + abs(value)) and abs(value) < 1e9:
                return self.accept(value, error)
        signs = []
        for end, side in ((low, 1), (high, -1)):
            try:
                with mp.workdps(100):
                    check_end(precise, end, side)
            except Diverges as divergence:
                signs.append(divergence.sign)
        if signs:
            raise Diverges(None if None in signs else signs[0] if len(set(signs)) == 1 else 0)

        def guarded(x: Number) -> Number:
            try:
                return precise(x)
            except Undefined:
                return mp.nan
        return self.accept(*tanh_sinh(guarded, low, high))
