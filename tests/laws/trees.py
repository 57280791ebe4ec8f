"""Expressions as trees, read from the notation that the program reads and prints."""

import re
from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple


class Tree(NamedTuple):
    """A name, a rational number, or an operator or function with its operands."""

    head: str
    args: tuple["Tree", ...] = ()
    number: Fraction | None = None


class Unreadable(Exception):
    """The text is no expression."""


CONSTANTS = {"#E", "#I", "#PI", "#GAMMA", "PINF", "MINF", "TRUE", "FALSE", "UNKNOWN", "[", "{", ""}
BINDERS = {"DEFINT", "SIGMA", "PROD", "LIM", "EVSUB", "AT"}
WAVES = {"SIN", "COS", "TAN", "COT", "SEC", "CSC"}
RELATIONS = {"==", "<", "<=", ">", ">="}
POWERS = {"OR": 1, "AND": 2, "+": 5, "-": 5, "*": 6, "/": 6, ".": 6, "\\": 6, "^": 8, "!": 9}
POWERS |= dict.fromkeys(RELATIONS, 4)
CLOSERS = {"(": ")", "[": "]", "{": "}"}
TOKEN = re.compile(r"\d+|[#A-Z][#A-Z0-9]*|[=<>]=|\S")


def constant(value: int | Fraction) -> Tree:
    return Tree("", (), Fraction(value))


def node(head: str, *args: Tree) -> Tree:
    """Negations and quotients of numbers are numbers, so that an exponent shows its denominator."""
    numbers = [arg.number for arg in args if arg.number is not None]
    if len(numbers) == len(args):
        if head == "NEG":
            return constant(-numbers[0])
        if head == "/" and numbers[1]:
            return constant(numbers[0] / numbers[1])
    if head in ("ARB", "ARBINT"):
        return Tree(f"{head}({args[0].number})")
    return Tree(head, args)


class Reader:
    """A Pratt parser."""

    def __init__(self, text: str) -> None:
        self.tokens: list[str] = ["", *reversed(TOKEN.findall(text))]

    def skip(self, token: str) -> bool:
        found = self.tokens[-1] == token
        if found:
            self.tokens.pop()
        return found

    def expression(self, power: int = 0) -> Tree:
        left = self.operand()
        while POWERS.get(self.tokens[-1], 0) > power:
            head = self.tokens.pop()
            if head == "!":
                left = node(head, left)
                continue
            right = self.expression(POWERS[head] - (head == "^"))
            if head in RELATIONS and left.head in RELATIONS:
                left = node("AND", left, node(head, left.args[1], right))
            else:
                left = node(head, left, right)
        return left

    def operand(self) -> Tree:
        token = self.tokens.pop()
        if token.isdigit():
            return constant(int(token))
        if token == "-":
            return node("NEG", self.expression(7))
        if token == "NOT":
            return node("NOT", self.expression(3))
        if token in CLOSERS:
            items = self.items(CLOSERS[token])
            return items[0] if token == "(" and len(items) == 1 else Tree(token, items)
        if not re.match("[#A-Z]", token):
            raise Unreadable(f"an operand is missing at '{token}'")
        return node(token, *self.items(")")) if self.skip("(") else Tree(token)

    def items(self, closer: str) -> tuple[Tree, ...]:
        items: list[Tree] = []
        while not self.skip(closer):
            if items and not self.skip(","):
                raise Unreadable(f"a comma or '{closer}' is missing")
            items.append(self.expression())
        return tuple(items)


@lru_cache(maxsize=256)
def parse(text: str) -> Tree:
    reader = Reader(text)
    tree = reader.expression()
    if reader.tokens != [""]:
        raise Unreadable(f"'{reader.tokens[-1]}' follows the expression")
    return tree


def walk(tree: Tree) -> Iterator[Tree]:
    stack = [tree]
    while stack:
        part = stack.pop()
        yield part
        stack.extend(part.args)


def heads(tree: Tree) -> set[str]:
    return {part.head for part in walk(tree)}


def names(tree: Tree) -> set[str]:
    """The free names."""
    if not tree.args:
        return {tree.head} - CONSTANTS
    if tree.head in BINDERS:
        body, bound, *rest = tree.args
        return (names(body) - {bound.head}).union(*map(names, rest))
    return set[str]().union(*map(names, tree.args))


def replace(tree: Tree, table: Mapping[Tree, Tree]) -> Tree:
    if tree in table:
        return table[tree]
    return Tree(tree.head, tuple(replace(arg, table) for arg in tree.args), tree.number)


def difference(equation: Tree) -> Tree:
    """What an equation says is zero."""
    return node("-", *equation.args) if equation.head == "==" else equation
