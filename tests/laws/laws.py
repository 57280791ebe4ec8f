"""Seeded law tests: random problems, whose answers are judged by independent numerics.

Each failure is printed as an input for `musimp -e`, with the answer and the evidence, and then
comes a table of the verdicts. The exit status is 1 if any is wrong, an error or slow. judge.py
says what the verdicts mean. The environment variable MUSIMP names the program.
"""

import argparse
import multiprocessing
import os
import random
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

import problems_algebra
import problems_calculus
import problems_data
import problems_definite
import problems_odes
import problems_ranges
import problems_recurrences
import problems_special
import problems_sums
import problems_transforms
from judge import judge
from program import Program, Reply
from verdicts import FAILURES, KINDS, Problem, Verdict

ROOT = Path(__file__).resolve().parents[2]
MUSIMP = os.environ.get("MUSIMP", str(ROOT / "build" / "musimp"))
FAMILIES = {
    "DEFINT": problems_definite.DEFINT, "LIM": problems_calculus.LIM,
    "SIGMA": problems_sums.SIGMA, "PROD": problems_sums.PROD,
    "SOLVE": problems_algebra.SOLVE, "SYSTEMS": problems_algebra.SYSTEMS,
    "TAYLOR": problems_calculus.TAYLOR, "ODE": problems_odes.ODE,
    "DIF": problems_calculus.DIF, "SIMPLIFY": problems_algebra.SIMPLIFY,
    "MATRICES": problems_algebra.MATRICES, "COMPOSED": problems_sums.COMPOSED,
    "RSOLVE": problems_recurrences.RSOLVE, "SERIES": problems_recurrences.SERIES,
    "SPECIAL": problems_special.SPECIAL,
    "TRANSFORMS": problems_transforms.TRANSFORMS,
    "INEQUAL": problems_ranges.INEQUAL,
    "FACTORS": problems_data.FACTORS, "FIELDS": problems_data.FIELDS, "DATA": problems_data.DATA,
}
ANSWERED = ("right", "unjudged")
BATCH = 50


class Batch(NamedTuple):
    family: str
    seed: int
    numbers: range
    other: str | None


class Result(NamedTuple):
    """`other` is the reply of the second program and the verdict on it."""

    family: str
    number: int
    problem: Problem
    reply: Reply
    verdict: Verdict
    other: tuple[Reply, Verdict] | None


def generate(family: str, seed: int, number: int) -> Problem:
    return Problem.read(FAMILIES[family].draw(random.Random(f"{family} {seed} {number}")))


def attempt(program: Program, problem: Problem) -> tuple[Reply, Verdict]:
    reply = program.ask(problem.statements())
    return reply, judge(problem, reply)


def run(batch: Batch) -> list[Result]:
    results = []
    with closing(Program(MUSIMP)) as program, closing(Program(batch.other or "")) as other:
        for number in batch.numbers:
            problem = generate(batch.family, batch.seed, number)
            results.append(Result(batch.family, number, problem, *attempt(program, problem),
                                  attempt(other, problem) if batch.other else None))
    return results


def all_results(options: argparse.Namespace) -> Iterator[Result]:
    numbers = range(options.first, options.first + options.count)
    batches = [Batch(family, options.seed, numbers[i:i + BATCH], options.compare)
               for family in options.families for i in range(0, len(numbers), BATCH)]
    if options.jobs == 1:
        yield from (result for batch in batches for result in run(batch))
        return
    with multiprocessing.Pool(options.jobs) as pool:
        yield from (result for results in pool.imap(run, batches) for result in results)


def report(label: str, result: Result, note: str) -> None:
    print(f"{label} {result.family} {result.number}: musimp -e '{result.problem.statements()}'")
    print(f"    {result.reply.kind}: {result.reply.text[:300]}")
    print(f"    {note[:300]}\n" if note else "", end="", flush=True)


def print_table(counts: dict[str, Counter[str]], columns: list[str]) -> None:
    print(f"\n{'':10}" + "".join(f"{column:>13}" for column in columns))
    for family, row in {**counts, "all": sum(counts.values(), Counter[str]())}.items():
        print(f"{family:10}" + "".join(f"{row[column]:13}" for column in columns))


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--families", nargs="+", type=str.upper, choices=FAMILIES, default=list(FAMILIES),
        metavar="FAMILY", help=f"some of {', '.join(FAMILIES)}")
    add("--seed", type=int, default=1)
    add("--count", type=int, default=50, help="problems of each family (default 50)")
    add("--first", type=int, default=0, help="the number of the first of them")
    add("--jobs", type=int, default=1)
    add("--compare", metavar="PROGRAM", help="list what only this program answers rightly")
    add("--show", nargs="+", choices=KINDS, default=FAILURES, help="the verdicts to print")
    options = parser.parse_args()
    if options.count < 1 or options.jobs < 1:
        parser.error("--count and --jobs must be positive")
    for program in filter(None, (MUSIMP, options.compare)):
        if not Path(program).is_file() or not os.access(program, os.X_OK):
            parser.error(f"{program} is not a program")
    return options


def main() -> int:
    options = read_options()
    counts = {family: Counter[str]() for family in options.families}
    for result in all_results(options):
        row, kind = counts[result.family], result.verdict.kind
        row[kind] += 1
        if kind in options.show:
            report(kind, result, result.verdict.evidence)
        if result.other:
            reply, verdict = result.other
            row["other right"] += verdict.kind == "right"
            if verdict.kind == "right" and kind not in ANSWERED:
                row["only other"] += 1
                report("only other", result, f"the other gives: {reply.text}")
    print_table(counts, [*KINDS, *(["other right", "only other"] if options.compare else [])])
    return int(any(row[kind] for row in counts.values() for kind in FAILURES))


if __name__ == "__main__":
    sys.exit(main())
