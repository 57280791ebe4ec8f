"""A dialogue says when a search gave up, and #EFFORT raises the limit on its work."""

from support import SystemTest

HARD = "INT(X^X, X);"


class Advice(SystemTest):
    def told(self, text, *options):
        result = self.musimp("--dialogue", *options, stdin=text + "\n")
        return result.stdout + result.stderr

    def test_each_job_names_itself_and_a_way_on(self):
        for text, words in [(HARD, "INT gave up. APPROX"),
                            ("defint(X^X, X, 1, 2);", "DEFINT gave up. APPROX"),
                            ("R: SOLVE(X^7 + X == 1, X)$", "SOLVE gave up. NSOLVE"),
                            ("ODE(DIF(Y(X), X) == SIN(X*Y(X)), Y(X));", "ODE gave up"),
                            ("SIGMA(K^K, K, 1, N);", "SIGMA gave up")]:
            with self.subTest(text):
                self.assertIn(words, self.told(text))

    def test_answers_and_notation_get_none(self):
        self.assertNotIn("gave up", self.told("INT(X, X); SOLVE(X^2, X); INT(F(X), X);"))

    def test_it_is_said_once(self):
        self.assertEqual(self.told(HARD + " @ + 1;").count("gave up"), 1)

    def test_batch_and_1979_are_silent(self):
        self.assertEqual(self.musimp("-e", HARD).stderr, "")
        self.assertNotIn("gave up", self.told(HARD, "--1979"))

    def test_more_effort_goes_further(self):
        (self.folder / "WALK.MUS").write_text("""PACKAGE (WALK) $ NEEDS (ARITH) $ PUBLIC (WALK) $
            FUNCTION WALK (N), USING (DEADLINE: ALLOW (100), AFFORD (N)) ENDFUN $""")
        self.assertEqual(self.output("WALK.MUS", "-e", "WALK(250); #EFFORT: 3$ WALK(250);"),
                         "FALSE\nTRUE\n")

    def test_a_bad_effort_is_named(self):
        self.assertIn("#EFFORT must be a whole number", self.told("#EFFORT: 1/2$ " + HARD))
