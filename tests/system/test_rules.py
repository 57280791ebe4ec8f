"""Rules, tables and remembered results outlast the process that made them."""

from support import SystemTest

WORK = """
RULE(F(~N), N*F(N - 1), POSITIVE(N))$ RULE(F(0), 1)$ RULE(DIF(J(~X), ~X), K(X))$
RULE(SIN(A), SA)$ RULE(EPS^2, 0)$ T: TABLE([X + 1, 5])$
FUNCTION G(N), WHEN N < 2, N EXIT, G(N - 1) + G(N - 2) ENDFUN$ REMEMBER(G)$ SAVE(WORK)$
"""
QUESTION = "[F(5), DIF(J(2*Y), Y), DIF(COS(A), A), EPS*EPS, TABLEGET(T, X + 1), G(20)]"
ANSWER = "[120, 2*K(2*Y), -SA, 0, 5, 6765]\n"


class Saved(SystemTest):
    def setUp(self):
        super().setUp()
        self.output("-e", WORK)

    def test_save_keeps_them(self):
        self.assertEqual(self.output("WORK", "-e", QUESTION), ANSWER)
        self.assertEqual(self.output("WORK", "-e", "UNRULE(); SIN(A); G(90)"),
                         "5\nSIN(A)\n2880067194370816120\n")

    def test_copy_carries_them(self):
        self.assertEqual(self.output("-e", "COPY(WORK)$" + QUESTION), ANSWER)

    def test_copy_takes_the_rules_of_one_name(self):
        self.assertEqual(self.output("-e", "COPY(WORK, F)$ [F(3), SIN(A)]"), "[6, SIN(A)]\n")
