"""Every lesson is played to its end, and its exercises can be solved."""

import re

from support import ROOT, SystemTest, control

LESSONS = sorted((ROOT / "lessons").iterdir())
COURSE = [lesson for lesson in LESSONS if lesson.name.startswith("TLES")]
PAUSE = "To go on, press Enter on an empty line."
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
        for series in ["CLES", "PLES", "TLES"]:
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
                text = self.play(lesson.stem, "\n" * len(pauses) + "".join(trials))
                played, after = text.split(END)
                self.assertEqual(played.count(PAUSE), len(pauses))
                self.assertNotIn("***", played)
                self.assertNotRegex(played, r"PAUSE|EXERCISE \(|LESSON \(|GUIDED|(?m:^%)")
                self.assertEqual(re.findall("^@.*", after, re.M), ["@ FALSE"] * len(trials))

    def test_the_solution_shown_is_the_answer_expected(self):
        for lesson in set(LESSONS) - set(COURSE):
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

    def test_the_course_gives_back_the_users_function(self):
        typed = "f(x) := 10x\nrds(TLES3)\n" + "\n" * len(stops(COURSE[2])) + "f(7)\n"
        self.assertIn("? f(7)\n@ 70\n", self.output("--textbook", "--dialogue", stdin=typed))

    def test_a_lesson_reads_its_prerequisites(self):
        self.assertIn("@ 5/6", self.output("MUSIMP", "--dialogue", stdin="RDS (CLES1, ARI);\n"))

    def test_an_unknown_lesson(self):
        result = self.musimp("--lesson", "NOSUCH")
        self.assertNotEqual(result.returncode, 0)
        self.assertIn("NOSUCH", result.stderr)

    def test_the_course_accepts_what_a_learner_would_type(self):
        answers = {
            "TLES1": ["17/60", "sqrt(841)", "f(f(2))"],
            "TLES2": ["(x-3)(x+5)", "X + 2", "solve(5(x - 2) = 3x + 4)", "x = 3"],
            "TLES3": ["0.5", "2", "integrate(sin(x), x, 0, pi)", "1/2"],
            "TLES4": ["dot(u, v)/15", "det([[1, 2, 3], [0, 1, 4], [5, 6, 0]])", "5"],
            "TLES5": ["dsolve(y' = 3x^2, y(1) = 5)", "sin(2x)", "rsolve(a(n+1) = 3a(n), a(0) = 5)"],
        }
        for lesson in COURSE:
            given = iter(answers[lesson.stem])
            typed = "".join(f"check(-9)\ncheck({next(given)})\n\n" if hidden else "\n"
                            for _, hidden in stops(lesson))
            text = self.play(lesson.stem, typed)
            self.assertEqual(re.findall("^(?:Not yet|Right|The value)", text, re.M),
                             ["Not yet", "Right"] * len(answers[lesson.stem]), text)

    def test_answers_count_in_either_case(self):
        for name, typed in [
            ("CLES3", "\n\ncheck (4*y*x);"), ("CLES5", "check (num (expd (1/x + 1/Y)));"),
            ("PLES1", "\n\ncheck ('(((ada . byron) . 1815) . london));"),
            ("PLES2", "function dup (u, v), u = v endfun$ check ();"),
        ]:
            self.assertIn("\nRight.\n", self.play(name, typed + "\n"), name)

    def test_check_leaves_the_last_answer(self):
        self.assertIn("@ 6\n", self.play("CLES1", "\n5;\nCHECK (@);\n@ + 1;\n"))
        self.assertIn("@ 6\n", self.play("TLES2", "5\ncheck(ans)\nans + 1\n"))

    def test_nothing_that_the_learner_does_breaks_an_example(self):
        classic = ("ASSUME (Z < 0)$ X: Y: A: B: EG: M: N: SKY: 3$ NUMNUM: PWREXPD: 30$ POINT: 2$ "
                   "FUNCTION EXPD (U), 0 ENDFUN$ FUNCTION REST (U), 0 ENDFUN$ ECHO: FALSE$ "
                   "RADIX (7)$\n")
        textbook = "x := 2; y := 3; u := 1; a(k) := 5; pretty := true; classic()\n"
        for name in ["CLES4", "CLES5", "NLES1", "PLES1", "TLES2", "TLES5"]:
            mischief = textbook if name.startswith("T") else classic
            count = len(stops(next(lesson for lesson in LESSONS if lesson.stem == name)))
            spoilt, clean = (
                [page.split("\n? \n")[-1] for page in self.play(name, turn * count).split(PAUSE)]
                for turn in (mischief + "\n", "\n"))
            self.assertEqual(spoilt[:-1], clean[:-1], name)

    def test_the_learner_keeps_other_names(self):
        text = self.play("CLES3", "MINE: 5$ FUNCTION SQ (U), U^2 ENDFUN$\n\n\nSQ (MINE);\n")
        self.assertIn("? SQ (MINE);\n@ 25\n", text)

    def test_a_lesson_of_the_release_sees_what_the_learner_assigns(self):
        (self.folder / "MINE.LES").write_text(
            "NEEDS (LESSON) $\nLESSON (AGE) $\n% Assign AGE. %\nPAUSE () $\n12*AGE;\n"
            "EXERCISE () $ 7 $\nERROR (OOPS);\n3 + 4;\nENDLESSON () $\n")
        typed = "RDS (MINE, LES)$\nAGE: 3$ RDS: TRUE$\nCHECK (7);\nRDS: TRUE;\n\n"
        self.assertRegex(self.output("--dialogue", stdin=typed),
                         r"(?s)% Assign AGE\. %.*@ 36.*Right.*OOPS.*press Enter.*@ 7.*" + END)

    def test_a_saved_image_resumes_the_lesson(self):
        for name, saving, question, answer, later in [
            ("CLES1", "\nSAVE (WORK);\n", "cube of 12", "CHECK (96);", "Mistakes do no harm"),
            ("TLES2", "x := 1\nsave(WORK)\n", "factor x^2", "clear(x); check((x-3)(x+5))",
             "@ (x - 3)*(x + 5)"),
        ]:
            self.play(name, saving)
            text = self.output("WORK", "--dialogue", stdin=answer + "\n\n")
            self.assertRegex(text, "(?s)" + ".*".join(map(re.escape, [question, "Right", later])))
            self.assertEqual(self.output("WORK", "-e", "1 + 1"), "2\n")

    def test_load_goes_back_to_the_saved_pause(self):
        text = self.play("CLES1", "\nSAVE (WORK)$\n\n\nLOAD (WORK)$\nCHECK (96);\n")
        self.assertRegex(text.split("LOAD (WORK)")[1], r"(?s)cube of 12.*Right\.")

    def test_one_lesson_starts_from_another(self):
        text = self.play("TLES1", "rds(CLES1)\n\nCHECK (96);\n")
        self.assertNotIn("NEEDS", text)
        self.assertIn("Right.", text)

    def test_each_pause_fits_a_screen(self):
        for lesson in LESSONS:
            terminal = self.terminal("--lesson", lesson.stem)
            terminal.wait_for_prompt()
            rows = [-1, terminal.screen.row]
            for _ in stops(lesson):
                terminal.enter("")
                rows.append(terminal.screen.row)
            with self.subTest(lesson.name):
                self.assertIn(END, terminal.text())
                heights = [below - above for above, below in zip(rows, rows[1:])]
                self.assertLessEqual(max(heights), 24, heights)

    def test_at_a_terminal_with_mistakes(self):
        for name, mistakes, answer, onward in [
            ("cles1", ["6 + / 7", "ERROR (1)"], "CHECK(12^3/(7 + 11))", "RDS (CLES2, ARI)"),
            ("tles1", ["2 +* 3", "sqr(4)"], "check(17/60)", "rds(TLES2)"),
        ]:
            terminal = self.terminal("--lesson", name)
            terminal.wait_for(PAUSE)
            for mistake in mistakes:
                self.assertIn("press Enter to go on", terminal.enter(mistake)[-1])
            terminal.enter("", last=control("C"))
            self.assertEqual(terminal.enter("1 + 1"), ["? 1 + 1", "@ 2"])
            self.assertIn(PAUSE, terminal.enter("")[-1])
            self.assertEqual(terminal.enter(answer)[1:], ["Right."])
            while END not in terminal.text():
                terminal.enter("")
            self.assertEqual(terminal.enter(""), ["?"])
            self.assertIn("LESSON 2", "".join(terminal.enter(onward)))
            terminal.send(control("D"))
            self.assertEqual(terminal.status(), 0)
