"""Times suites of integrals and differential equations, from files that the user supplies.

A problem is a line that begins `INT(f, x);` or `ODE(equation, Y(X));`. A system takes the problems
one after the other in one process, and each is timed by itself. One that takes longer than the
cut-off, or ends the process, counts as at most the cut-off; the new start is not counted. muSIMP
is not cut off. A peer that has had its share of the time takes no more problems, and is compared
on those that it took. Answers are counted, and are not checked.
"""

import os
import re
import select
import signal
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

# In seconds: for one problem of a peer, for all of a file, and for a start or a problem of ours.
CUT_OFF, SHARE, PATIENCE = 1.0, 170.0, 60.0
# Each system prints this after a problem. It is typed in two halves, which an echo keeps apart.
END = b"PROBLEMDONE"


@dataclass
class System:
    command: list[str]
    setup: str
    restate: Callable[[str], str]
    # The statements for a problem, which print ANSWERED unless an integral or an equation is left.
    attempt: str


@dataclass
class Outcome:
    seconds: float
    answered: bool


def problems_in(path: Path, head: str) -> list[str]:
    found = re.findall(rf"^({head}\(.*?\));", path.read_text(), re.MULTILINE)
    if not found:
        raise SystemExit(f"{path}: no line begins {head}(...);")
    return found


def restater(words: dict[str, str]) -> Callable[[str], str]:
    """Variables get a prefix, since a peer may have a meaning for `e`, `i` or `gamma`."""
    def word(match: re.Match[str]) -> str:
        return words.get(match[1], ("" if match[2] else "v") + match[1].lower()) + match[2]
    return lambda text: re.sub(r"(#?[A-Z]\w*)(\(?)", word, text)


def musimp(program: str) -> System:
    return System([program, "--keep-going"], """
        FUNCTION ISOPEN (FORM),
          NOT ATOM (FORM) AND (FIRST (FORM) EQ 'INT OR FIRST (FORM) EQ 'ODE
            OR ISOPEN (FIRST (FORM)) OR ISOPEN (REST (FORM))),
        ENDFUN $
        """, str, "ISOPEN ({}) OR PRINT ('ANSWERED) $ PRINT ('PROBLEM) $ 'DONE;\n")


GIAC = System(
    ["giac"], "asech(u) := acosh(1/u):; acsch(u) := asinh(1/u):;\n",
    restater({"INT": "integrate", "#E": "e", "#I": "i", "#PI": "pi"}),
    'r := undef:;\nr := {}:;\nif (inString(string(r), "integrate") < 0 and string(r) != "undef"'
    ' and type(r) != DOM_STRING) print("ANS" + "WERED");\nprint("PROBLEM" + "DONE");\n')

FRICAS = System(
    ["fricas", "-nosman"],
    ")set messages prompt none\n)set messages type off\n)set messages autoload off\n"
    ")set output algebra off\n)set history off\n)set break resume\n",
    restater({"INT": "integrate", "LN": "log", "#E": "%e", "#I": "%i", "#PI": "%pi"}),
    'if position("integral(", unparse({}::InputForm), 1) = 0 then output("ANSWERED")\n'
    'output("PROBLEMDONE")\n')


class Process:
    """A system that is running, and has loaded what an easy integral needs."""

    def __init__(self, system: System) -> None:
        self.system = system
        self.child = subprocess.Popen(system.command, stdin=subprocess.PIPE, bufsize=0,
                                      stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                                      start_new_session=True)
        self.alive = True
        if not self.solve("INT(1/(1 + X^3)*LN(2), X)", PATIENCE, system.setup).answered:
            self.stop()
            raise SystemExit(f"{system.command[0]} does not integrate")

    def solve(self, problem: str, limit: float, before: str = "") -> Outcome:
        assert self.child.stdin and self.child.stdout
        text = before + self.system.attempt.replace("{}", self.system.restate(problem))
        start, output = time.perf_counter(), b""
        self.child.stdin.write(text.encode())
        while END not in output:
            left = start + limit - time.perf_counter()
            ready = left > 0 and select.select([self.child.stdout], [], [], left)[0]
            more = os.read(self.child.stdout.fileno(), 1 << 16) if ready else b""
            if not more:
                seconds = min(limit, time.perf_counter() - start)
                self.stop()
                return Outcome(seconds, False)
            output += more
        return Outcome(time.perf_counter() - start, b"ANSWERED" in output)

    def stop(self) -> None:
        if self.alive:
            self.alive = False
            os.killpg(self.child.pid, signal.SIGKILL)
            self.child.communicate()


def outcomes(system: System, problems: list[str], limit: float, share: float) -> list[Outcome]:
    """Of the first problems, as many as can be begun within the share of time."""
    end = time.perf_counter() + share
    found: list[Outcome] = []
    process = Process(system)
    try:
        for problem in problems:
            if time.perf_counter() > end:
                break
            if not process.alive:
                process = Process(system)
            found.append(process.solve(problem, limit))
    finally:
        process.stop()
    return found


def ours_on(program: str, problems: list[str]) -> list[Outcome]:
    return outcomes(musimp(program), problems, PATIENCE, float("inf"))


def slowest(problems: list[str], found: list[Outcome], count: int) -> list[str]:
    ranked = sorted(zip(found, problems), key=lambda pair: -pair[0].seconds)
    return [problem for _, problem in ranked[:count]]


def total(found: list[Outcome]) -> float:
    return sum(outcome.seconds for outcome in found)


def answered(found: list[Outcome]) -> int:
    return sum(outcome.answered for outcome in found)


def in_maxima(problems: list[str]) -> str:
    """It prints 1 if it gets to the end: a question about a sign, or an error, stops it."""
    theirs = (text[3:].replace("#", "%").replace("LN(", "LOG(").lower() for text in problems)
    return ("assume(a > 0, b > 0, c > 0, k > 0, m > 0, n > 0, r > 0)$\n"
            + "".join(f"integrate{text}$\n" for text in theirs) + "print(1)$\n")


def finishes(command: list[str], limit: float) -> bool:
    """Whether such a program prints its 1 in time."""
    stopped = subprocess.run(["timeout", str(limit), *command], stdin=subprocess.DEVNULL,
                             capture_output=True, text=True, errors="replace")
    return "1" in map(str.strip, stopped.stdout.splitlines()[-3:])
