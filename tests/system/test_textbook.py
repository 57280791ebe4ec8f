"""The textbook notation: the inputs in tests/textbook/, its hosts, and reading what it prints."""

import random

from support import ROOT, SystemTest


def cases():
    """Each line is an input, `=>` its output with | between lines, and `!>` words of a message."""
    for path in sorted((ROOT / "tests" / "textbook").glob("*.txt")):
        for line in path.read_text(encoding="utf-8").splitlines():
            if line and not line.startswith("#"):
                line, _, words = line.partition("  !>  ")
                text, arrow, output = line.partition("  =>  ")
                yield text, output.split(" | ") if arrow else None, words


def formula(draw, depth):
    if depth == 0:
        return draw.choice(["x", "y", "a", "v_0", "2", "3", "(-5)", "(2/7)", "pi", "e", "i"])
    shape = draw.choice(["{} + {}", "{} - {}", "{}*{}", "{}/({} + 11)", "{}^2", "(13 + {}^2)^-1",
                         "(-{})", "sqrt({})", "{}^(1/3)", "2^{}", "e^{}", "sin({})", "abs({})",
                         "ln({} + 11)", "atan({}/13)", "(x + 1)^{}", "f(x*{})", "(x - y)^(-3/2)"])
    return "(" + shape.format(formula(draw, depth - 1), formula(draw, draw.randrange(depth))) + ")"


class Textbook(SystemTest):
    def test_the_cases(self):
        for text, output, words in cases():
            with self.subTest(text):
                result = self.musimp("--textbook", "-e", text)
                self.assertEqual(result.returncode, 1 if output is None else 0, result.stderr)
                self.assertEqual(result.stdout.splitlines(), output or [])
                self.assertIn(words, result.stderr)
                self.assertEqual(bool(words), bool(result.stderr), result.stderr)

    def test_what_is_printed_reads_back(self):
        draw = random.Random(7)
        typed = [formula(draw, 3) for _ in range(300)]
        printed = self.output("--textbook", stdin="\n".join(typed) + "\n").splitlines()
        self.assertEqual(len(printed), len(typed))
        # The values are compared in muSIMP's own notation, whose printer has no part in this.
        text = "".join(f"p := {a}; q := {b}; classic()\n"
                       "EXPAND(p - q) = 0 OR EQUIV(p, q); TEXTBOOK()$\n"
                       for a, b in zip(typed, printed))
        verdicts = self.output("--textbook", stdin=text).splitlines()
        self.assertEqual(len(verdicts), len(typed))
        self.assertEqual([pair for *pair, same in zip(typed, printed, verdicts) if same != "TRUE"],
                         [])

    def dialogue(self, text, *options):
        result = self.musimp("--dialogue", *options, stdin=text)
        return result.stdout + result.stderr

    def test_lines_comments_and_files(self):
        (self.folder / "sheet.txt").write_text("# A sheet\nr := [1,\n  2]  # two\nsum(r) +\n 4\n")
        (self.folder / "old.mus").write_text("% muSIMP %\nFUNCTION TWICE (X), 2*X ENDFUN $\n")
        self.assertEqual(self.output("--textbook", "sheet.txt", "old.mus", "-e", "TWICE(3x)"),
                         "7\n6*x\n")
        self.assertEqual(self.output("--textbook", "-e", 'rds("old.mus"); TWICE(2)'),
                         "old.mus\n4\n")

    def test_an_error_names_its_place(self):
        self.assertIn("<stdin>:2:7: *** SYNTAX ERROR",
                      self.musimp("--textbook", stdin="1\n2 + 3 ) 4\n").stderr)

    def test_a_dialogue_goes_on_and_breaks_lines_between_terms(self):
        told = self.dialogue("sin(x\n\nexpand((x + 1)^20)\n", "--textbook")
        self.assertIn(") is missing", told)
        answer = told[told.index("@ x^20") + 2:].split("\n\n")[0]
        self.assertRegex(answer, r"\+\n")
        self.assertEqual(self.output("--textbook", stdin=answer + " - expand((x + 1)^20)\n"), "0\n")

    def test_a_small_image_and_a_saved_one(self):
        self.assertEqual(self.output("ARITH", "--textbook", "-e", "diff(x^2)"), "2*x\n")
        self.output("--textbook", "-e", 'g := 9.81; h(t) := g t^2/2; save("work")')
        self.assertEqual(self.output("WORK", "--textbook", "-e", "h(2)"), "19.62\n")
        self.assertEqual(self.output("WORK", "-e", "h(2);"), "981/50\n")

    def test_the_startup_file_is_for_dialogues_only(self):
        folder = self.folder / ".config" / "musimp"
        folder.mkdir(parents=True)
        (folder / "start.mus").write_text("% Mine %\nTEXTBOOK()$\n")
        self.assertIn("@ 5*x", self.dialogue("2x + 3x\n"))
        self.assertEqual(self.output("-e", "X = 3;"), "FALSE\n")
        (folder / "start.mus").write_text("1/0$")
        self.assertRegex(self.dialogue("1 + 1;\n"), r"(?s)@ 2.*start\.mus:1")

    def test_at_a_terminal(self):
        terminal = self.terminal()
        terminal.wait_for("TEXTBOOK();")
        terminal.wait_for_prompt()
        terminal.enter("TEXTBOOK()")
        self.assertIn("@ 12", terminal.enter("15% * 80"))


class Habits(SystemTest):
    def test_hints_in_the_own_notation(self):
        for text, words in [("integrate(x^2, x);", "it is written INT"),
                            ("dsolve(x);", "it is written ODE"),
                            ("log10(x);", "LOG(X, 10)"),
                            ("e^x;", "the constant is #E"),
                            ("3 + 2*i;", "the constant is #I"),
                            ("LIM(1/X, X, inf);", "the constant is PINF"),
                            ("x = 3;", "x: ... assigns"),
                            ("INT(X, X, 0, 1);", "DEFINT(F, X, A, B)"),
                            ("LIM(ABS(X)/X, X, 0);", "it is -1")]:
            with self.subTest(text):
                self.assertIn(words, self.musimp("--dialogue", stdin=text + "\n").stdout)

    def test_a_percent_sign_at_the_terminal(self):
        terminal = self.terminal()
        terminal.wait_for_prompt()
        terminal.send("15% * 80\r")
        terminal.wait_for("% opens a comment")
        terminal.send("%\r")
        terminal.wait_for("@ 15")

    def test_what_only_prints_leaves_the_last_answer(self):
        self.assertEqual(self.output("-e", "5$ TEX(@)$ PRETTY(X)$ @ + 1;").split()[-1], "6")
