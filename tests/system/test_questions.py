"""QUERY, and the questions about signs that INT asks in a dialogue under --1979."""

import unittest

from support import SystemTest

QUESTION = "IS A POSITIVE (+) OR NEGATIVE (-)?"
INTEGRAL = "INT(1/(X^2 + A), X);\n"


class Questions(SystemTest):
    def period(self, typed):
        return self.output("--1979", "--dialogue", stdin=typed)

    def test_the_reply_chooses_the_form(self):
        self.assertIn("@ ATAN(X/A^(1/2))/A^(1/2)", self.period(INTEGRAL + "+\n"))
        self.assertIn("@ ATANH(X*(-A)^(1/2)/A)/(-A)^(1/2)", self.period(INTEGRAL + "-\n"))

    def test_a_sign_is_asked_once_for_each_integral(self):
        typed = "INT(1/(X^2 + A) + 1/(X^2 + 4*A), X);\n+\n" + INTEGRAL + "+\n"
        self.assertEqual(self.period(typed).count(QUESTION), 2)

    def test_another_reply_repeats_the_question(self):
        self.assertEqual(self.period(INTEGRAL + "YES\n+\n").count(QUESTION), 2)

    def test_the_end_of_input_leaves_the_sign_open(self):
        self.assertIn("@ ATAN(X/A^(1/2))/A^(1/2)", self.period(INTEGRAL))

    def test_a_square_is_not_asked_about(self):
        self.assertNotIn("POSITIVE", self.period("INT(1/(X^2 + A^2), X);\n"))

    def test_only_a_period_dialogue_asks(self):
        self.assertEqual(self.output("--1979", "-e", INTEGRAL), "ATAN(X/A^(1/2))/A^(1/2)\n")
        self.assertNotIn("POSITIVE", self.output("--dialogue", stdin=INTEGRAL))

    def test_query_gives_the_reply(self):
        self.assertIn("@ 3", self.period('QUERY("WHICH? ", LIST(1, 2)) + 1;\n5\n2\n'))


if __name__ == "__main__":
    unittest.main()
