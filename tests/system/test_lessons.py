"""Every lesson is played to its end, and its exercises can be solved."""

import re

from support import ROOT, SystemTest, control

LESSONS = sorted((ROOT / "lessons").iterdir())
PAUSE = "To go on, type  RDS: TRUE;  to leave,  SYSTEM ();  or Ctrl-D."
END = "End of the lesson."
STOP = re.compile(r"^(?:PAUSE \(\)|EXERCISE \((\S*)\) \$([^$]*))\s*\$", re.MULTILINE)


def stops(lesson):
    """For each pause, the function that it asks for and the hidden statement, if any."""
    return STOP.findall(lesson.read_text(encoding="utf-8"))


class Lessons(SystemTest):
    def play(self, name, typed):
        result = self.musimp("--lesson", name, stdin=typed)
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        return result.stdout

    def test_the_list(self):
        listing = self.output("--lesson")
        for series in ["CLES", "PLES"]:
            for number in "12345":
                self.assertIn(series + number, listing)
        for lesson in LESSONS:
            self.assertIn(lesson.read_text().splitlines()[0].strip("% "), listing)

    def test_each_to_its_end(self):
        for lesson in LESSONS:
            with self.subTest(lesson.name):
                pauses = stops(lesson)
                # By the end, the lesson has defined its own solution to each exercise.
                trials = [f"MEMBER (FALSE, {hidden});\n" for name, hidden in pauses if name]
                text = self.play(lesson.stem, "RDS: TRUE $\n" * len(pauses) + "".join(trials))
                played, after = text.split(END)
                self.assertEqual(played.count(PAUSE), len(pauses))
                self.assertNotIn("***", played)
                self.assertEqual(re.findall("^@.*", after, re.M), ["@ FALSE"] * len(trials))

    def test_the_solution_shown_is_the_answer_expected(self):
        for lesson in LESSONS:
            asked = [(hidden if not name else "") for name, hidden in stops(lesson)]
            typed = "".join(f"{hidden}; {hidden} & RDS: TRUE $\n" for hidden in asked)
            for hidden, text in zip(asked, self.play(lesson.stem, typed).split(PAUSE)[1:]):
                answers = re.findall(r"^@ \n?(.*)", text, re.MULTILINE)
                if hidden:
                    with self.subTest(lesson.name, exercise=hidden):
                        self.assertTrue(set(answers[:2]) & set(answers[2:]), answers)

    def test_the_right_value_in_another_form(self):
        text = self.play("CLES5", "CHECK (EXPD ((X^2 - Y^2)/(X - Y)));\n")
        self.assertIn("not yet in the form", text)

    def test_answers_are_hidden_and_checked(self):
        text = self.play("CLES1", "RDS: TRUE;\nCHECK (95);\nCHECK ();\nCHECK (12^3/18);\n")
        self.assertNotIn("96", text)
        self.assertRegex(text, r"(?s)Not yet.*Put your answer.*Right\.")

    def test_a_function_is_tried(self):
        attempts = ["", "ERROR (1)", "U = V AND ATOM (U)", "U = V"]
        typed = "".join(
            (f"FUNCTION DUP (U, V), {body} ENDFUN$" if body else "") + "CHECK ()$ REMD ('DUP)$\n"
            for body in attempts
        )
        verdicts = re.findall("^(?:Not yet|Right).*", self.play("PLES2", typed), re.M)
        self.assertEqual(len(verdicts), 4)
        self.assertIn("DUP has no definition", verdicts[0])
        self.assertIn("ends in an error", verdicts[1])
        self.assertIn("gives FALSE, but should give TRUE", verdicts[2])
        self.assertEqual(verdicts[3], "Right.")

    def test_a_lesson_gives_back_what_it_borrows(self):
        typed = "X: 7$ NUMNUM: 30$ RDS (CLES3, ALG)$\n"
        typed += "RDS: TRUE $\n" * len(stops(ROOT / "lessons" / "CLES3.ALG"))
        text = self.output("--dialogue", stdin=typed + "LIST (X, NUMNUM, DENNUM, ECHO) &\n")
        self.assertIn("@ (7 30 6 FALSE)", text.split(END)[1])

    def test_a_lesson_reads_its_prerequisites(self):
        self.assertIn("@ 5/6", self.output("MUSIMP", "--dialogue", stdin="RDS (CLES1, ARI);\n"))

    def test_an_unknown_lesson(self):
        result = self.musimp("--lesson", "NOSUCH")
        self.assertNotEqual(result.returncode, 0)
        self.assertIn("NOSUCH", result.stderr)

    def test_at_a_terminal_with_mistakes(self):
        terminal = self.terminal("--lesson", "cles1")
        terminal.wait_for(PAUSE)
        self.assertIn("@ 5/6", terminal.lines())
        self.assertIn("SYNTAX ERROR", "".join(terminal.enter("6 + / 7")))
        terminal.enter("", last=control("C"))
        self.assertIn(PAUSE, terminal.enter("RDS: TRUE")[-1])
        self.assertEqual(terminal.enter("CHECK(12^3/(7 + 11))")[1:], ["Right."])
        for _ in stops(ROOT / "lessons" / "CLES1.ARI")[1:]:
            self.assertNotIn(END, terminal.text())
            terminal.enter("RDS: TRUE")
        self.assertIn(END, terminal.text())
        self.assertIn("LESSON 2", "".join(terminal.enter("RDS (CLES2, ARI)")))
        terminal.send(control("D"))
        self.assertEqual(terminal.status(), 0)
