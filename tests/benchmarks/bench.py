"""Times muSIMP beside its peers, and prints the tables of docs/performance.md.

All times are of whole processes: medians of runs that take turns. All sides of a benchmark must
print the same answer first.

Each table of a file in `programs/` is one piece of work, with a program for muSIMP and for each
peer. `target` is the least that a peer's time divided by ours should be; a table gives one for each
peer. What follows a line `---` is left out of the timed runs: it prints the answer, of which
`digits` characters are compared if that is given. Giac's answer is the value of its last statement.
`without_start` takes Maxima's start-up off its time; `megabytes` limits our resident memory.
A table with `mean` gives targets for the geometric mean of the work before it in its file.
"""

import argparse
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
import tomllib
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import suites

HERE = Path(__file__).resolve().parent
MUSIMP = str(Path(os.environ.get("MUSIMP", HERE.parents[1] / "build" / "musimp")).resolve())
MAXIMA_SETUP = "display2d: false$ linel: 1000000$ ttyoff: false$\n"
FRICAS_SETUP = "".join(f")set {option}\n" for option in (
    "messages prompt none", "messages type off", "messages autoload off", "output algebra off"))
# In seconds. A side slower than the first is timed only once; at the second it is stopped.
SLOW, HOPELESS = 5, 60


@dataclass
class Peer:
    title: str
    command: list[str]
    suffix: str
    before: str = ""
    after: str = ""
    chatter: str = ""  # A pattern for what it prints besides the answer.


PEERS = {
    "musimp": Peer("muSIMP", [MUSIMP, "{}"], ".mus"),
    "plain": Peer("muSIMP, plain names", [MUSIMP, "{}"], ".mus"),
    "lua": Peer("Lua", ["lua5.4", "{}"], ".lua"),
    "luajit": Peer("LuaJIT", ["luajit", "{}"], ".lua"),
    "picolisp": Peer("PicoLisp", ["pil", "{}"], ".l", after="\n(bye)"),
    "maxima": Peer("Maxima", ["maxima", "--very-quiet", '--batch-string=batchload("{}")$'],
                   ".mac", before=MAXIMA_SETUP, chatter=r"batchload\(.*\)"),
    "giac": Peer("Giac", ["giac", "{}"], ".giac", chatter=r"(?s).*,\n"),
    "fricas": Peer("FriCAS", ["fricas", "-nosman", "-eval", ")read {} )quiet"], ".input",
                   before=FRICAS_SETUP, after="\n)quit\n", chatter=r"(?s).*-{70}"),
    "form": Peer("FORM", ["form", "-q", "{}"], ".frm", after="\n.end\n"),
    "ginac": Peer("GiNaC", ["ginsh", "{}"], ".ginsh", after="\nquit;"),
    "gp": Peer("PARI/GP", ["gp", "-q", "-f", "-D", "parisizemax=1G", "{}"], ".gp",
               after="\nquit\n"),
    "calc": Peer("calc", ["calc", "-q", "-f", "{}"], ".cal", after="\n"),
    "flint": Peer("FLINT", [], ".c"),
}


@dataclass
class Measure:
    seconds: float
    megabytes: float


def command_for(side: str, text: str) -> list[str]:
    peer = PEERS[side]
    handle, path = tempfile.mkstemp(peer.suffix, dir=".")
    with os.fdopen(handle, "w") as file:
        file.write(peer.before + text + peer.after)
    if side == "flint":
        subprocess.run(["cc", "-O2", path, "-o", path + ".out", "-lflint", "-lgmp"], check=True)
        return [path + ".out"]
    return [word.replace("{}", path) for word in peer.command]


def answer_of(side: str, text: str) -> str | None:
    try:
        output = subprocess.run(command_for(side, text), stdin=subprocess.DEVNULL, text=True,
                                capture_output=True, check=True, timeout=HOPELESS).stdout
    except subprocess.TimeoutExpired:
        return None
    return "".join(re.sub(PEERS[side].chatter, "", output).split())


def seconds_for(command: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL,
                   stderr=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def megabytes_for(command: list[str]) -> float:
    """Through GNU time, since a child of Python starts with Python's own high-water mark."""
    subprocess.run(["time", "-f", "%M", "-o", "resident", *command], stdout=subprocess.DEVNULL,
                   stdin=subprocess.DEVNULL, check=True)
    return int(Path("resident").read_text()) / 1024


def medians(commands: dict[str, list[str]], runs: int) -> dict[str, float]:
    times: dict[str, list[float]] = {side: [] for side in commands}
    for _ in range(runs):
        for side, command in commands.items():
            if not times[side] or times[side][0] < SLOW:
                times[side].append(seconds_for(command))
    return {side: statistics.median(samples) for side, samples in times.items()}


def show_row(work: str, ours: float, peer: str, theirs: float, target: float | None) -> None:
    ratio = theirs / ours
    verdict = "" if target is None else f"{target:.2g}{'' if ratio >= target else ', missed'}"
    print(f"| {work} | {ours * 1000:.1f} | {peer} | {theirs * 1000:.1f} | {ratio:.2f} | "
          f"{verdict} |", flush=True)


def target_for(side: str, entry: dict[str, Any]) -> float | None:
    target = entry["target"]
    return target.get(side) if isinstance(target, dict) else float(target)


def compare(work: str, entry: dict[str, Any], runs: int) -> dict[str, float]:
    programs = {side: entry["lua"] if text is True else text
                for side, text in entry.items() if side in PEERS}
    outputs = {side: answer_of(side, text.replace("\n---\n", "\n"))
               for side, text in programs.items()}
    answers = {side: text[:entry.get("digits")] for side, text in outputs.items()
               if text is not None}
    if len(set(answers.values())) != 1 or not answers.get("musimp"):
        sys.exit(f"{work}: the answers differ: {[(side, a[:60]) for side, a in answers.items()]}")
    commands = {side: command_for(side, programs[side].split("\n---\n")[0]) for side in answers}
    if entry.get("without_start"):
        commands["start"] = command_for("maxima", "")
    times = medians(commands, runs)
    ours, start = times.pop("musimp"), times.pop("start", 0)
    if "megabytes" in entry:
        work += f" ({megabytes_for(commands['musimp']):.0f} MB; limit {entry['megabytes']})"
    for side, seconds in times.items():
        title = PEERS[side].title + (", less its start" if start else "")
        show_row(work, ours, title, seconds - start, target_for(side, entry))
    for side in outputs.keys() - answers.keys():
        show_row(work, ours, PEERS[side].title + ", stopped unfinished", HOPELESS,
                 target_for(side, entry))
    return {"musimp": ours, **times}


def compare_all(file: Path, wanted: Callable[[str], object], runs: int) -> None:
    rows = []
    for work, entry in tomllib.loads(file.read_text()).items():
        if wanted(work) and "mean" not in entry:
            rows.append(compare(work, entry, runs))
        for side, target in entry.get("mean", {}).items() if rows else ():
            ours, theirs = (statistics.geometric_mean(row[key] for row in rows)
                            for key in ("musimp", side))
            show_row(work, ours, PEERS[side].title, theirs, target)


def compare_build(runs: int) -> None:
    times = medians({"musimp": [MUSIMP, "--build", "BUILT.SYS", "MUMATH"],
                     "maxima": command_for("maxima", "")}, runs)
    show_row("Building MUMATH", times["musimp"], "Maxima's start", times["maxima"], 1)


def compare_slowest(path: Path, problems: list[str], found: list[suites.Outcome],
                    runs: int) -> None:
    """The few slowest are timed again, each as a whole process."""
    commands = {problem: command_for("musimp", problem + ";")
                for problem in suites.slowest(problems, found, 4)}
    times = medians(commands | {"start": command_for("maxima", "")}, runs)
    start = times.pop("start")
    show_row(f"The slowest of the {len(problems)} in {path.name}", max(times.values()),
             "Maxima's start", start, 0.1)
    print("The slowest:", max(times, key=times.__getitem__), file=sys.stderr)


def compare_with_maxima(path: Path, problems: list[str], runs: int) -> None:
    """As whole processes, for a file that Maxima gets through."""
    maxima = command_for("maxima", suites.in_maxima(problems))
    if not suites.finishes(maxima, SLOW):
        print(f"Maxima does not get through {path.name}", file=sys.stderr)
        return
    times = medians({"musimp": command_for("musimp", "".join(f"{text}$\n" for text in problems)),
                     "maxima": maxima}, runs)
    show_row(f"{len(problems)} integrals of {path.name}", times["musimp"], "Maxima",
             times["maxima"], 3)


def compare_integrals(path: Path, runs: int) -> None:
    problems = suites.problems_in(path, "INT")
    found = suites.ours_on(MUSIMP, problems)
    compare_slowest(path, problems, found, runs)
    compare_with_maxima(path, problems, runs)
    for title, system in (("Giac", suites.GIAC), ("FriCAS", suites.FRICAS)):
        theirs = suites.outcomes(system, problems, suites.CUT_OFF, suites.SHARE)
        ours = found[:len(theirs)]
        which = "" if len(ours) == len(found) else "The first "
        show_row(f"{which}{len(ours)} integrals of {path.name}, {suites.answered(ours)} answered",
                 suites.total(ours),
                 f"{title}, at most {suites.CUT_OFF:g} s each, {suites.answered(theirs)} answered",
                 suites.total(theirs), 1)


def compare_equations(path: Path, runs: int) -> None:
    problems = suites.problems_in(path, "ODE")
    compare_slowest(path, problems, suites.ours_on(MUSIMP, problems), runs)


def definitions(count: int) -> str:
    return "".join(f"FUNCTION F{k} (X, Y), WHEN X < {k}, F{k + 1} (X + 1, Y) EXIT, Y*X ENDFUN $\n"
                   for k in range(count))


def compare_large_start(runs: int) -> None:
    def saved_size(count: int) -> int:
        subprocess.run(command_for("musimp", definitions(count) + "SAVE (LARGE) $"), check=True)
        return Path("LARGE.SYS").stat().st_size

    least = saved_size(0)
    size = saved_size(9 * least * 10**4 // (saved_size(10**4) - least))
    times = medians({"large": [MUSIMP, "LARGE", "-e", "1 + 1"], "usual": [MUSIMP, "-e", "1 + 1"]},
                    runs)
    show_row(f"Start, 1+1, exit, on an image {size / least:.0f} times as large", times["large"],
             "muSIMP on MUMATH", times["usual"], 0.5)


def long_sum(count: int) -> str:
    return "E: " + " + ".join(f"{k % 7 + 1}*X^{k * 7919 % count + 1}" for k in range(count)) + " $"


def loading(count: int) -> str:
    subprocess.run(command_for("musimp", definitions(count) + f"SAVE (S{count}) $"), check=True)
    return f"LOAD (S{count}) $"


GROWTH: dict[str, Callable[[int], str]] = {
    "Reading definitions": definitions,
    "A sum of distinct terms": long_sum,
    "The same, printed": lambda count: long_sum(count) + " E;",
    "Reading, then CONDENSE": lambda count: definitions(count) + "CONDENSE () $",
    "Reading, then SAVE": lambda count: definitions(count) + "SAVE (GROWN) $",
    "LOAD": loading,
    "A loop that makes garbage": lambda count: (
        f"N: {count * 300} $ LOOP WHEN ZERO (N), EXIT, LIST (N, N), N: N - 1 ENDLOOP $"),
}


def show_growth(work: str, runs: int) -> None:
    commands = {str(count): command_for("musimp", GROWTH[work](count)) for count in (10**4, 10**5)}
    small, large = (Measure(seconds, megabytes_for(commands[count]))
                    for count, seconds in medians(commands, runs).items())
    print(f"| {work} | {small.seconds * 1000:.0f} | {large.seconds * 1000:.0f} | "
          f"{large.seconds / small.seconds:.1f} | {large.megabytes / small.megabytes:.1f} |",
          flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=7)
    parser.add_argument("--only", default="", help="a pattern for the names of the work")
    for flag, form in (("--integrals", "INT(f, x);"), ("--equations", "ODE(equation, Y(X));")):
        parser.add_argument(flag, type=lambda name: Path(name).resolve(), nargs="+", default=[],
                            help=f"files of lines that begin {form}")
    options = parser.parse_args()
    for path in options.integrals + options.equations:
        if not path.is_file():
            parser.error(f"there is no file {path}")
    wanted = re.compile(options.only).search
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        print("| Work | muSIMP, ms | Peer | Peer, ms | Ratio | Target |\n|---|--:|---|--:|--:|---|")
        for file in sorted(HERE.glob("programs/*.toml")):
            compare_all(file, wanted, options.runs)
        if wanted("Start on a large image"):
            compare_large_start(options.runs)
        if wanted("Building"):
            compare_build(options.runs)
        for path in options.equations:
            compare_equations(path, options.runs)
        for path in options.integrals:
            compare_integrals(path, options.runs)
        print("\n| Work | 10,000, ms | 100,000, ms | Growth in time | In memory |\n"
              "|---|--:|--:|--:|--:|")
        for work in filter(wanted, GROWTH):
            show_growth(work, options.runs)


if __name__ == "__main__":
    main()
