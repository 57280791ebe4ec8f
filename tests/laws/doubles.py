"""Formulas compiled to machine arithmetic, for the many values that a scan or a sum needs."""

import cmath
import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import lru_cache
from types import CodeType

from trees import Tree
from values import Evaluator, Number, Point, Undefined, Unsure, mp


def machine(value: Number) -> Number:
    return complex(value) if value.imag else float(value.real)


def slowly(name: str) -> Callable[..., Number]:
    return lambda *args: machine(Evaluator().call(name, *(mp.mpmathify(machine(x)) for x in args)))


def quickly(name: str, on_reals: Callable[..., Number]) -> Callable[..., Number]:
    """Off the real domain, cmath is trusted only where it cannot be on a branch cut."""
    on_cut = slowly(name)
    off_cut = getattr(cmath, on_reals.__name__, on_cut)
    one_cut = name in ("LN", "SQRT", "EXP", "SIN", "COS", "SINH", "COSH")

    def function(x: Number) -> Number:
        try:
            return on_reals(x)
        except (TypeError, ValueError):
            return off_cut(x + 0j) if x and (one_cut or x.real and x.imag) else on_cut(x)
    return function


def root(base: Number, top: int, bottom: int) -> Number:
    if bottom % 2 and not base.imag and base.real < 0:
        return (-base.real) ** (top / bottom) * (-1) ** (top % 2)
    return base ** (top / bottom)


FUNCTIONS: dict[str, Callable[..., Number]] = {
    name: quickly(name, getattr(math, name.lower()))
    for name in "SIN COS TAN ASIN ACOS ATAN SINH COSH TANH ASINH ACOSH ATANH SQRT EXP ERF".split()
} | {
    "LN": quickly("LN", math.log), "ABS": abs, "MAX": max, "MIN": min, "root": root,
    "FLOOR": math.floor, "CEILING": math.ceil, "SIGN": lambda x: x and x / abs(x),
    "HEAVISIDE": lambda x: (1 + (x and x / abs(x))) / 2,
    "SEC": lambda x: 1 / math.cos(x), "CSC": lambda x: 1 / math.sin(x),
    "COT": lambda x: 1 / math.tan(x), "slowly": slowly,
}
CONSTANTS = {"#E": repr(math.e), "#PI": repr(math.pi), "#I": "1j"}


def source(tree: Tree) -> str:
    if tree.number is not None:
        return f"({float(tree.number)!r})"
    if not tree.args:
        return CONSTANTS.get(tree.head, tree.head.replace("#", "_"))
    args = [source(arg) for arg in tree.args]
    if tree.head == "NEG":
        return f"(0 - {args[0]})"
    if tree.head in ("+", "-", "*", "/"):
        return f"({args[0]} {tree.head} {args[1]})"
    if tree.head == "^":
        exponent = tree.args[1].number or Fraction(1)
        if exponent.denominator > 1:
            return f"root({args[0]}, {exponent.numerator}, {exponent.denominator})"
        return f"({args[0]} ** {args[1]})"
    function = tree.head if tree.head in FUNCTIONS else f"slowly({tree.head!r})"
    return f"{function}({', '.join(args)})"


@lru_cache(maxsize=256)
def code(tree: Tree, variables: tuple[str, ...]) -> CodeType:
    result: CodeType = compile(f"lambda {', '.join(variables)}: {source(tree)}", "formula", "eval")
    return result


def compiled(tree: Tree, variables: Sequence[str], point: Point) -> Callable[..., Number]:
    """The formula as a function of the variables. It gives NaN where it finds no value."""
    known = {name: machine(value) for name, value in point.items()}
    formula = eval(code(tree, tuple(variables)), FUNCTIONS | known)

    def function(*args: Number) -> Number:
        try:
            value = formula(*args)
            return value if abs(value) < 1e300 else math.nan
        except (ArithmeticError, TypeError, ValueError, NameError, Undefined, Unsure):
            return math.nan
    return function
