"""The value of a formula, by mpmath at its current precision.

An odd root of a negative number is the real one, and all other values are principal. A result
that is only rounding error is made exactly 0, so that a hidden zero divides by zero and a hidden
real number lies on a branch cut rather than beside it.
"""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import Any, TypeAlias

import mpmath  # type: ignore

from trees import RELATIONS, Tree

mp: Any = mpmath.mp
Number: TypeAlias = Any  # Of mpmath, or a float or complex of Python.
Point = Mapping[str, Number]
Curve = Callable[[Number], Number]


class Unsure(Exception):
    """The numerics cannot tell."""


class Undefined(Exception):
    """There is no value: a division by zero, or the logarithm of zero."""


class Diverges(Exception):
    """There is no finite value. The sign is that of the infinity, 0 if it is surely neither
    PINF nor MINF, and None if that is not known."""

    def __init__(self, sign: int | None) -> None:
        super().__init__({1: "PINF", -1: "MINF"}.get(sign or 0, "no finite value"))
        self.sign = sign


def direction(value: Number) -> int | None:
    """The sign of a number that is real, or nearly."""
    if abs(value.imag) * 1000 >= abs(value.real):
        return None
    return 1 if value.real > 0 else -1


def exact(value: Fraction) -> Number:
    return mp.mpf(value.numerator) / value.denominator


def show(value: Number) -> str:
    return str(mp.nstr(mp.mpmathify(value), 10))


def largest(values: Iterable[Number]) -> Number:
    return max(abs(value) for value in values)


def negligible(small: Number, large: Number) -> bool:
    return bool(mp.mag(small) < mp.mag(large) - mp.prec + 20)


def tidy(value: Number) -> Number:
    """Without a real or imaginary part that is rounding error."""
    if not isinstance(value, mp.mpc):
        return value
    if not value.imag or negligible(value.imag, value.real):
        return value.real
    return mp.mpc(0, value.imag) if negligible(value.real, value.imag) else value


def real(value: Number) -> Number:
    if value.imag:
        raise Unsure("a real number is needed")
    return value.real


def settled(value: Number) -> Number:
    """The integer from which a number differs by rounding error, or else the number."""
    whole = mp.nint(value.real)
    return whole if whole and negligible(value - whole, whole) else value


def binomial(top: Number, bottom: Number) -> Number:
    if mp.isint(bottom) and bottom < 0:
        if mp.isint(top) and top < 0:
            raise Unsure("conventions differ")
        return mp.zero
    return mp.binomial(top, bottom)


def elliptic(function: Callable[..., Number]) -> Callable[..., Number]:
    """Where the arcsine of a large number lies there may be a cut, and rounding picks its side."""
    def guarded(*args: Number) -> Number:
        if any(arg.imag and negligible(abs(arg.real) - mp.pi / 2, 1) for arg in args):
            raise Unsure("the amplitude may be on a cut")
        return function(*args)
    return guarded


FUNCTIONS: dict[str, Callable[..., Number]] = {
    name: getattr(mp, name.lower())
    for name in """ASIN ACOS ATAN SINH COSH TANH SECH ASINH ACOSH ATANH ERF ERFI EI SI CI SHI CHI
        ZETA BESSELJ BESSELY BESSELI BESSELK SIGN RE IM CONJ ARG SQRT EXP FIBONACCI ERFC FRESNELS
        FRESNELC LI EXPINT BETA POLYLOG LERCHPHI""".split()
} | {
    "GAMMA": lambda a, *ends: mp.gammainc(a, *ends) if ends else mp.gamma(a),
    "POCHHAMMER": mp.rf,
    "LAMBERTW": lambda x, k=0: mp.lambertw(x, int(k)),
    "AIRYAI": lambda x, n=0: mp.airyai(x, int(n)),
    "AIRYBI": lambda x, n=0: mp.airybi(x, int(n)),
    "ELLIPTICK": mp.ellipk,
    "ELLIPTICF": elliptic(mp.ellipf),
    "ELLIPTICE": elliptic(mp.ellipe),
    "ELLIPTICPI": elliptic(mp.ellippi),
    "KUMMERU": mp.hyperu,
    "LEGENDREP": lambda n, *rest: mp.legenp(n, *rest) if rest[1:] else mp.legendre(n, *rest),
    "LEGENDREQ": lambda n, *rest: mp.legenq(n, *(0, *rest)[-2:]),
    "LAGUERREL": lambda n, *rest: mp.laguerre(n, *(0, *rest)[-2:]),
    "CHEBYSHEVT": mp.chebyt,
    "CHEBYSHEVU": mp.chebyu,
    "HERMITEH": mp.hermite,
    "GEGENBAUERC": mp.gegenbauer,
    "JACOBIP": mp.jacobi,
    "HYPERGEOM": lambda x, count, *row: mp.hyper(row[:count], row[count:], x),
    "ABS": abs,
    "NEG": lambda x: -x,
    "HEAVISIDE": lambda x: (1 + mp.sign(real(x))) / 2,
    "!": lambda x: mp.factorial(settled(x)),
    "BINOMIAL": binomial,
    "PSI": lambda *args: mp.psi(int(args[0]) if args[1:] else 0, args[-1]),
    "FLOOR": lambda x: mp.floor(settled(real(x))),
    "CEILING": lambda x: mp.ceil(settled(real(x))),
    "MAX": lambda *args: max(map(real, args)),
    "MIN": lambda *args: min(map(real, args)),
}
QUOTIENTS = {"TAN": ("SIN", "COS"), "COT": ("COS", "SIN"), "SEC": ("", "COS"), "CSC": ("", "SIN"),
             "COTH": ("COSH", "SINH"), "CSCH": ("", "SINH")}
OF_RECIPROCAL = {"ACOT": "ATAN", "ASEC": "ACOS", "ACSC": "ASIN", "ACOTH": "ATANH",
                 "ASECH": "ACOSH", "ACSCH": "ASINH"}
BRANCHED_AT_ONE = {"ASIN", "ACOS", "ACOSH", "ATANH"}
CONSTANTS = {"#E": mp.e, "#I": mp.j, "#PI": mp.pi, "#GAMMA": mp.euler}
EFFORT = 60_000  # Operations for one evaluator.


class Evaluator:
    """Evaluates formulas, and remembers what would make a caller doubt the result."""

    def __init__(self) -> None:
        self.work = 0
        self.cancelled = False  # Some operation lost all its digits.
        self.complex = False  # Some part was not real.
        self.near_pole = False  # Some divisor, or operand of a logarithm, was nearly zero.

    def value(self, tree: Tree, point: Point) -> Number:
        if tree.number is not None:
            return exact(tree.number)
        if not tree.args:
            return self.name(tree.head, point)
        self.work += 1
        if self.work > EFFORT:
            raise Unsure("too much work")
        result = tidy(self.operation(tree, point))
        self.complex |= isinstance(result, mp.mpc)
        return result

    def name(self, name: str, point: Point) -> Number:
        if name in point:
            return point[name]
        if name in CONSTANTS:
            return +CONSTANTS[name]
        raise Unsure(f"{name} has no value")

    def choose(self, tree: Tree, point: Point) -> Tree:
        """The branch of a PIECEWISE that holds, or any other tree itself."""
        while tree.head == "PIECEWISE":
            pairs = zip(tree.args[::2], tree.args[1::2])
            chosen = next((branch for test, branch in pairs if self.holds(test, point)), None)
            if chosen is None and len(tree.args) % 2 == 0:
                raise Undefined
            tree = chosen or tree.args[-1]
        return tree

    def holds(self, test: Tree, point: Point) -> bool:
        if test.head in ("AND", "OR"):
            return (all if test.head == "AND" else any)(self.holds(t, point) for t in test.args)
        if test.head == "NOT":
            return not self.holds(test.args[0], point)
        if test.head == "INTEGER":
            return bool(mp.isint(settled(self.value(test.args[0], point))))
        if test.head in ("TRUE", "FALSE"):
            return test.head == "TRUE"
        if test.head not in RELATIONS:
            raise Unsure(f"{test.head} is no condition")
        gap = self.value(Tree("-", test.args), point)
        if test.head == "==" or not gap:
            return not gap and "=" in test.head
        return bool(real(gap) < 0) == ("<" in test.head)

    def operation(self, tree: Tree, point: Point) -> Number:
        head = tree.head
        if head == "PIECEWISE":
            return self.value(self.choose(tree, point), point)
        if head == "^" and tree.args[0].head == "#E":
            return self.call("EXP", self.value(tree.args[1], point))
        if head == "HYPERGEOM":
            upper, lower, argument = tree.args
            row = [self.value(parameter, point) for parameter in (*upper.args, *lower.args)]
            return self.call(head, self.value(argument, point), len(upper.args), *row)
        args = [self.value(arg, point) for arg in tree.args]
        if head == "*":
            return args[0] * args[1]
        if head in ("+", "-"):
            return self.add(args[0], args[1] if head == "+" else -args[1])
        if head == "/":
            return args[0] / self.nonzero(args[1])
        if head == "^":
            return self.power(args[0], args[1], tree.args[1].number)
        return self.call(head, *args)

    def add(self, left: Number, right: Number) -> Number:
        total = left + right
        if left and negligible(total, left):
            self.cancelled = True
            return mp.zero
        return total

    def nonzero(self, divisor: Number) -> Number:
        if not divisor:
            raise Undefined
        self.near_pole |= mp.mag(divisor) < -20
        return divisor

    def power(self, base: Number, exponent: Number, typed: Fraction | None) -> Number:
        if not base:
            if exponent.real > 0:
                return mp.zero
            raise Undefined() if exponent else Unsure("0^0")
        if exponent.real < 0:
            self.nonzero(base)
        if typed is None:
            exponent = settled(exponent)
            self.cancelled |= base == 1
            if mp.mag(exponent) > 400:
                raise Unsure("too large")
        if not base.imag and base.real < 0 and not exponent.imag and not mp.isint(exponent):
            if typed is None:
                if not mp.isint(settled(2 * exponent)):
                    raise Unsure("it may be an odd root")
            elif typed.denominator % 2:
                return (-base) ** exponent * (-1) ** (typed.numerator % 2)
        return base ** exponent

    def call(self, name: str, *args: Number) -> Number:
        x = args[0]
        if name in ("LN", "LOG"):
            x = settled(self.nonzero(x))
            self.cancelled |= x == 1
            return mp.log(x) / (self.nonzero(self.call("LN", args[1])) if args[1:] else 1)
        if name in QUOTIENTS:
            top, bottom = QUOTIENTS[name]
            return (self.call(top, x) if top else 1) / self.nonzero(self.call(bottom, x))
        if name in OF_RECIPROCAL:
            if name == "ACOT" and not x:
                return mp.pi / 2
            return self.call(OF_RECIPROCAL[name], 1 / self.nonzero(x))
        if name not in ("NEG", "ABS", "SQRT", "SIGN", "ATAN") and mp.mag(x) > 400:
            raise Unsure("too large")
        if name in ("SIN", "COS"):
            if mp.mag(x) > mp.prec // 2:
                raise Unsure("the angle is lost")
            wave = mp.sin(x) if name == "SIN" else mp.cos(x)
            return mp.zero if negligible(wave, x) else wave
        if name not in FUNCTIONS:
            raise Unsure(f"{name} is not known")
        try:
            result = FUNCTIONS[name](*([settled(x)] if name in BRANCHED_AT_ONE else args))
        except (ValueError, TypeError, ArithmeticError, mp.NoConvergence) as error:
            raise Unsure(f"{name}: {error}") from error
        if not mp.isfinite(result):
            raise Undefined
        return result
