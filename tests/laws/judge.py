"""The verdict on what the program replied to a problem.

right        It holds at every sample at which the numerics are sure, and there is one.
wrong        It surely fails at some sample.
unevaluated  The operation, an unsolved equation or UNKNOWN is left in the answer.
error        An error, other than one which says truly that there is no value.
slow         No answer within ten seconds of CPU.
unjudged     The numerics are sure at no sample.

Names stand for real numbers, and N and M for integers. They are tried at positive, negative and
special values (0, small integers, halves, all equal), as far as the assumptions allow.

These are wrong, at special values too:
- a finite value that differs from the true one, or an infinity where that is finite;
- a finite value, or the wrong infinity, for what diverges or has no limit;
- a value for a sum or product without parameters that has an undefined term;
- an error or an undefined formula where there is a value, both at the sample and beside it;
- a series whose remainder is too large, on either side unless it has roots or logarithms;
- a false root; a lost real root at which all terms are real; any lost root of rational equations;
- a solution of an ODE that fails the equation or a condition, has too few constants, or leaves
  the solution that is known to hold on the whole axis.

An answer with parameters may miss these:
- an isolated value at which its formula is undefined, or any at which the problem is undefined;
- where a real problem diverges, the formula may have a value that is not real;
- a range of a sum or product, between symbolic bounds, that is empty (an inner one counts);
- more roots, a root that meets a pole, a lower rank, or more null vectors, eigenvectors or
  solutions of linear or differential equations, at an isolated value;
- a root of an equation with roots, logarithms, ABS or inverse functions may hold for some values
  only, and a periodic equation has the roots of one period unless ALLPERIODS is set;
- a general solution of an ODE may hold on a part of the axis, and leave out singular solutions.
"""

import re
from collections.abc import Callable
from functools import lru_cache

import judge_data
import judge_factors
import judge_fields
from judge_matrices import judge_matrix
from judge_odes import judge_ode
from judge_ranges import judge_is, judge_optimum, judge_solve
from judge_recurrences import (judge_asymptotic, judge_general_term, judge_recurrence,
                               judge_reversion, judge_sum_recurrence)
from judge_values import judge_equivalence, judge_series, judge_value
from program import Reply
from trees import Tree, Unreadable, heads, parse
from values import mp
from verdicts import UNEVALUATED, Problem, Verdict

JUDGES: dict[str, Callable[[Problem, Tree | None], Verdict]] = {
    "SOLVE": judge_solve, "ODE": judge_ode, "TAYLOR": judge_series, "EQUIV": judge_equivalence,
    "IS": judge_is, "MINIMIZE": judge_optimum, "MAXIMIZE": judge_optimum,
    "RSOLVE": judge_recurrence, "ZEILBERGER": judge_sum_recurrence, "REVERT": judge_reversion,
    "POWERSERIES": judge_general_term, "ASYMPTOTIC": judge_asymptotic,
}
BY_ANY_HEAD: list[tuple[set[str], Callable[[Problem, Tree | None], Verdict]]] = [
    (judge_factors.HEADS, judge_factors.judge_factors),
    (judge_fields.HEADS, judge_fields.judge_field), (judge_data.HEADS, judge_data.judge_data),
]
NO_VALUE = re.compile("diverges|divides by zero|ZERO Divide|[Uu]ndefined|Singular matrix|no limit"
                      "|no point meets")
# These are 1 to thousands of digits. The laws that they are used in hold as well for any other
# transcendental number, so one that is merely near to 1 stands in for each.
STAND_INS = {"ERF(90)": "(1 - #E^-13)", "TANH(4000)": "(1 - #PI^-11)"}
REWRITTEN = re.compile(r"(\(|\^-?)(90|\d+000)\b")


def with_stand_ins(text: str) -> str:
    for constant, stand_in in STAND_INS.items():
        text = text.replace(constant, stand_in)
    return text


@lru_cache(maxsize=1 << 16)
def judge(problem: Problem, reply: Reply) -> Verdict:
    """Each judge takes the answer as a tree, or None for an error that says there is no value."""
    if reply.kind == "error" and "cannot be decided" in reply.text:
        return UNEVALUATED
    if reply.kind == "slow" or reply.kind == "error" and not NO_VALUE.search(reply.text):
        return Verdict(reply.kind)
    plain = Problem(*map(with_stand_ins, problem))
    if plain != problem:
        if REWRITTEN.search(with_stand_ins(reply.text)):
            return Verdict("unjudged", "a constant near 1 is written in another way")
        kind, evidence = judge(plain, Reply(reply.kind, with_stand_ins(reply.text)))
        return Verdict(kind, evidence and f"with a stand-in for the constant near 1, {evidence}")
    try:
        answer = parse(reply.text) if reply.kind == "answer" else None
        call = parse(problem.call)
        law = judge_matrix if heads(call) & {"{", "IDMAT"} else JUDGES.get(call.head, judge_value)
        law = next((chosen for among, chosen in BY_ANY_HEAD if heads(call) & among), law)
        with mp.workdps(30):
            verdict = law(problem, answer)
    except (Unreadable, RecursionError) as failure:
        return Verdict("unjudged", f"the answer cannot be read: {failure}")
    if answer is None and verdict.kind in ("wrong", UNEVALUATED.kind):
        return Verdict("error", verdict.evidence)
    return verdict
