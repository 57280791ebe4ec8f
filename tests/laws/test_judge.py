"""The judge accepts a right answer and rejects a planted wrong one. No program is run."""

import unittest

from judge import judge
from laws import FAMILIES, generate
from program import Reply
from trees import parse
from verdicts import Problem

# A problem, a right answer, and wrong answers.
PLANTED = r"""
DEFINT(ABS(X), X, -1, 2) | 5/2 | 3/2 | PINF | 2501/1000
DEFINT(1/X^2, X, -1, 1) | PINF | -2 | MINF
DEFINT(1/(X^2 - 2)^2, X, 0, 3) | PINF | 1
DEFINT(SIN(A*X)/X, X, 0, PINF) | #PI*SIGN(A)/2 | #PI/2
DEFINT(1/(X^2 + A), X, MINF, PINF) | #PI/A^(1/2) | #PI/ABS(A)^(1/2)
ASSUME(INTEGER(N))$ DEFINT(COS(N*X), X, 0, #PI) | PIECEWISE(N == 0, #PI, 0) | 0
LIM(SQRT(-1 - #I*X), X, 0) | -#I | #I
LIM(#E^(A*X), X, PINF) | PIECEWISE(A < 0, 0, NOT A == 0 AND A >= 0, PINF, 1) | PINF | 0
LIM(1/X, X, 0, TRUE) | MINF | PINF | 0
SIGMA(1/K^2, K, 1, PINF) | #PI^2/6 | 5/3 | PINF
SIGMA((-1)^K/K, K, 1, PINF) | -LN(2) | LN(2)
SIGMA(1/K, K, 1, PINF) | PINF | #GAMMA
SIGMA(A^K, K, 0, N) | (1 - A^(N + 1))/(1 - A) | (1 - A^N)/(1 - A)
PROD(1 - 1/K^2, K, 2, PINF) | 1/2 | 0
PROD(2*K, K, 1, N) | 2^N*N! | 2*N!
RSOLVE(Y(N + 1) == 2*Y(N), Y(N), [Y(0) == 1]) | {Y(N) == 2^N} | {Y(N) == 3^N} | {Y(N) == 2^(N + 1)}
RSOLVE(Y(N + 1) == 2*Y(N), Y(N)) | {Y(N) == ARB(1)*2^N} | {Y(N) == 2^N}
ZEILBERGER(BINOMIAL(N, K), K, 0, N, Y(N)) | Y(N + 1) == 2*Y(N) | Y(N + 1) == 3*Y(N)
POWERSERIES(EXP(X), X, 0) | SIGMA(X^K/K!, K, 0, PINF) | SIGMA(X^K/(K + 1)!, K, 0, PINF)
REVERT(SIN(X), X, 0, 3) | X + X^3/6 | X + X^3/3 | X
ASYMPTOTIC(PSI(X), X, 2) | LN(X) - 1/(2*X) | LN(X) + 1/(2*X)
SOLVE(SQRT(X + 2) == X, X) | {X == 2} | {X == -1, X == 2} | {}
SOLVE(X^3 == 1, X) | {X == 1, X == #E^(2*#I*#PI/3), X == #E^(-2*#I*#PI/3)} | {X == 1}
SOLVE(2*SIN(X) == 1, X) | {X == #PI/6, X == 5*#PI/6} | {X == #PI/6}
SOLVE(SQRT(X) < 2, X) | {0 <= X < 4} | {X < 4} | {0 < X < 4} | {0 <= X <= 4}
IS(X^2 >= 0) | TRUE | FALSE
MAXIMIZE(X*(2 - X), X) | [1, [X == 1]] | [0, [X == 0]] | [2, [X == 1]]
SOLVE(TAN(X)*COS(X) == 1, X) | {} | {X == #PI/2}
SOLVE([X*Y == 2, X - Y == 1], [X, Y]) | {[X == 2, Y == 1], [X == -1, Y == -2]} | {[X == 2, Y == 1]}
SOLVE([TAN(X) == 0, COS(X) == -1], [X]) | {[X == #PI]} | {} | {[X == 0]}
TAYLOR(TAN(X), X, 0, 3) | X + X^3/3 | X + X^3/6 | X
TAYLOR(SQRT(X^2 + 1), X, MINF, 1) | -X - 1/(2*X) | X + 1/(2*X)
ODE(DIF(Y(X), X) == Y(X), Y(X)) | {Y(X) == ARB(1)*#E^X} | {Y(X) == ARB(1) + #E^X} | {Y(X) == #E^X}
ODE(DIF(Y(X), X) == X/Y(X), Y(X)) | {Y(X)^2 - X^2 == ARB(1)} | {Y(X)^2 + X^2 == ARB(1)}
ODE(DIF(Y(X), X) == Y(X), Y(X), [Y(0) == 2]) | {Y(X) == 2*#E^X} | {Y(X) == #E^X} | {}
DIF(ACOSH(X), X) | 1/((X - 1)^(1/2)*(X + 1)^(1/2)) | 1/(X^2 - 1)^(1/2)
SIMPLIFY(SQRT(X^2)) | ABS(X) | X
PBRCH: FALSE$ (-8)^(1/3) | -2 | 1 + 3^(1/2)*#I
EQUIV(LN(X^2), 2*LN(X)) | FALSE | TRUE
EQUIV((X^2)^(1/2), ABS(X)) ~ TRUE | TRUE | FALSE
DET({[1, 1], [1, ERF(90)]}) | -1 + ERF(90) | 0
RANK({[1, LN(4)], [1, 2*LN(2)]}) | 1 | 2
IDMAT(2) + 1 | {[2, 1], [1, 2]} | {[2], [1, 2]}
{[1, 2], [0, 3]}^-1 | {[1, -2/3], [0, 1/3]} | {[1, 2/3], [0, 1/3]}
NULLSPACE({[1, 2], [2, 4]}) | [{-2, 1}] | [] | [{2, 1}]
EIGENVECTORS({[2, 1], [1, 2]}) | {[1, {-1, 1}], [3, {1, 1}]} | {[1, {-1, 1}]}
SIGMA(SIGMA(1, J, 5, K)/2^K, K, 0, PINF) | 1/8 | -6
DIF(DEFINT(FLOOR(X + T), T, 0, 1), X) | 1 | 0
QR({[3], [4]}) | [{[3/5], [4/5]}, {[5]}] | [{[3], [4]}, {[1]}] | [{[-3/5], [-4/5]}, {[-5]}]
JORDAN({[1, 0], [0, 1]}) | [IDMAT(2), IDMAT(2)] | [{[1, 1], [1, 1]}, IDMAT(2)]
MINPOLY({[2, 0], [0, 2]}, X) | X - 2 | (X - 2)^2 | X - 3
MATFUN(EXP, {[0, 1], [0, 0]}) | {[1, 1], [0, 1]} | {[1, #E], [1, 1]}
MATFUN(SQRT, {[4, 0], [0, 1]}) | {[2, 0], [0, 1]} | {[-2, 0], [0, 1]}
LAPLACIAN([0, U^2, 0], [U, V, W], CYLINDRICAL) | [0, 3, 0] | [0, 4, 0]
DIVERGENCE([U, 0, 0], [U, V, W], SPHERICAL) | 3 | 1
VARIANCE([1, 3]) | 2 | 1
FIT({[0, 0], [1, 1], [2, 0]}, A + B*X, X, [A, B]) | 1/3 | X
ROUND(10^15*QUANTILE(UNIFORMDIST(0, 2), 1/4)) | 500000000000000 | 250000000000000
"""


def verdict(problem: str, text: str, kind: str = "answer") -> str:
    return judge(Problem.read(problem), Reply(kind, text)).kind


class JudgeTest(unittest.TestCase):
    def test_planted_answers(self) -> None:
        for line in PLANTED.strip().splitlines():
            problem, right, *wrongs = line.split(" | ")
            for answer in (right, *wrongs):
                with self.subTest(problem=problem, answer=answer):
                    expected = "right" if answer == right else "wrong"
                    self.assertEqual(verdict(problem, answer), expected)

    def test_an_error_must_be_true(self) -> None:
        self.assertEqual(verdict("DEFINT(1/X, X, -1, 1)", "it diverges", "error"), "right")
        self.assertEqual(verdict("DEFINT(1/X, X, 1, 2)", "it diverges", "error"), "error")
        self.assertEqual(verdict("DEFINT(1/X, X, -1, 1)", "Space Exhausted", "error"), "error")

    def test_no_answer(self) -> None:
        self.assertEqual(verdict("LIM(SIN(X), X, PINF)", "LIM(SIN(X), X, PINF)"), "unevaluated")
        self.assertEqual(verdict("SOLVE(X == COS(X), X)", "{X - COS(X) == 0}"), "unevaluated")
        self.assertEqual(verdict("DIF(X, X)", "F(X)"), "unjudged")
        self.assertEqual(verdict("DIF(X, X)", "", "slow"), "slow")

    def test_problems_depend_on_seed_and_number_alone(self) -> None:
        for family in FAMILIES:
            problems = [generate(family, 1, number) for number in range(100)]
            self.assertEqual(problems[57], generate(family, 1, 57))
            self.assertNotEqual(problems, [generate(family, 2, number) for number in range(100)])
            for problem in problems:
                self.assertTrue(parse(problem.call).head or parse(problem.call).number is not None)


if __name__ == "__main__":
    unittest.main()
