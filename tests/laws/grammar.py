"""Random problems from templates.

In a template, `<kind>` is a fresh draw from the choices of that kind, which are templates
themselves, and `<kind1>` is one draw that is repeated wherever the template has `<kind1>`.
Choices are separated by `|` or by lines.
"""

import random
import re
from collections.abc import Mapping

PLACE = re.compile(r"<([a-z]+)(\d?)>")
COMMON = {
    "n": "1|2|3|4|5",
    "m": "2|3|4",
    "s": "1|1|2|3",
    "i": "<n>|(-<n>)",
    "j": "<s>|(-<s>)",
    "z": "0|<i>|<j>|<j>",
    "h": "(1/2)|(1/3)|(2/3)|(1/4)|(3/4)",
    "p": "<n>|<s>|<h>|(3/2)",
    "q": "<p>|(-<p>)",
    "c": "#I|(-#I)|(<j>*#I)|(<j> + <j>*#I)",
    "a": "A|A|<q>",
    "k": "<q>|<q>|<j>|A",
    "w": "<k>|<k>|<c>",
    "e": "(1/2)|(3/2)|(-1/2)|(1/3)|(2/3)|(-1/3)|2|3|(-1)|(-2)",
    "pm": "+|-",
    "inf": "PINF|MINF",
    "wave": "SIN|COS",
    "smooth": "SIN|COS|ATAN|SINH|COSH|TANH|EXP",
    "cut": "SQRT|SQRT|LN|LN|ASIN|ACOS|ATANH|ACOSH",
    "odd": "SIN|TAN|ASIN|ATAN|SINH|TANH|ASINH|ERF",
    "lin": "X|(X <pm> <p>)|(<j>*X <pm> <n>)|(<j>*X)",
    "quad": "(X^2 <pm> <n>)|(X^2 <pm> <n>*X <pm> <n>)|(<n> - X^2)|(X <pm> <s>)*(X <pm> <n>)",
    "poly": "<lin>|<lin>|(<quad>)|(X^3 <pm> <n>*X <pm> <n>)",
    "maybe": "|||ASSUME(A > 0)$ |ASSUME(A < 0)$ |ASSUME(A > 1)$ |ASSUME(-1 < A < 1)$ ",
    "leak": "ASSUME(X > 0)$ |ASSUME(X < 0)$ |ASSUME(X > 5)$ |ASSUME(INTEGER(X))$ ",
    "one": "ERF(90)|TANH(4000)",
    "zero": """(LN(4) - 2*LN(2))|(SIN(1)^2 + COS(1)^2 - 1)|(SQRT(3 + 2*SQRT(2)) - 1 - SQRT(2))
        (ATAN(1/2) + ATAN(1/3) - #PI/4)|(COSH(2) - 2*SINH(1)^2 - 1)""",
}


class Grammar:
    """Its problems are the choices of the kind `problem`."""

    def __init__(self, **kinds: str) -> None:
        table: Mapping[str, str] = COMMON | kinds
        self.choices = {
            kind: [choice for line in text.strip("\n").split("\n") if line.strip()
                   for choice in line.lstrip().split("|")]
            for kind, text in table.items()
        }

    def draw(self, rng: random.Random, kind: str = "problem") -> str:
        drawn: dict[str, str] = {}

        def fill(place: re.Match[str]) -> str:
            if not place[2] or place[0] not in drawn:
                drawn[place[0]] = self.draw(rng, place[1])
            return drawn[place[0]]
        return PLACE.sub(fill, rng.choice(self.choices[kind]))
