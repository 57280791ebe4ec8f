"""Workspaces move forward: --upgrade, NEEDS on an older image, and COPY."""

import lzma
import shutil
import subprocess
from pathlib import Path

import support

SAMPLES = support.ROOT / "tests" / "samples" / "1.0"

# What each source in SAMPLES leaves in a workspace: statements, and what they print.
LANGUAGE = [
    ("BIG;", "1267650600228229401496703205376"),
    ("RING & RREST (RING) EQ RING;", "(A B ...)\nTRUE"),
    ("FIRST (PAIR) EQ COMMON AND REST (PAIR) EQ COMMON;", "TRUE"),
    ("TWICE (4); ASTYPED (BIG); CAR ('(Q)); EVEN (2);", "8\nBIG\nQ\nMINE"),
    ("OLDPRINTLINE (5) $ GETD (OLDPRINTLINE) EQ GETD (PRINTLINE);", "5\nTRUE"),
    ("GET (CAT, LEGS); GET (7, LUCKY);", "4\nTRUE"),
    ("4 WITH 2; IF 1, 2 FI &", "42\n(1 2)"),
    ("TICK () & USUALSTRIDE (); STRIDE; LEGSOF (SPIDER);", "((10 20) TICKS 40)\n1\n5\n8"),
    ("#tau; newline; LINELENGTH ();", "#TAU\n2\n100"),
]
ALGEBRA = [
    ("P - ZULU - YANKEE - SQUARE - YANKEE*ZULU/3; P - P;", "0\n0"),
    ("AREA (3); EXPD ((X + 1)^2); (X + 1)^2;", "9*#PI\n2 + 2*X + X^2\n1 + 2*X + X^2"),
    ("1/8; POINT: FALSE $", "0.125"),
    ("WATCHED (1) $", "WATCHED [1]\nWATCHED = 1"),
]
MUMATH = [
    ("DIF (GD (2*X), X); TERMCOUNT ((A + B)^2); SECRET;", "2*SECH(2*X)\n3\nHIDDEN"),
    ("ABS (H); ABS (T - 2); SIN (K*#PI);", "H\n2 - T\n0"),
    ("F (3); F (-3); SIN (ALPHA); UNIT*UNIT; DIF (X*SIN (ALPHA), X);", "6\nF(-3)\nBETA\n1\nBETA"),
    ("FIBO (60); CALLS < 100;", "1548008755920\nTRUE"),
    ("TABLEPUT (AGES, BOB, 5) $ TABLEGET (SAME, BOB) + TABLEGET (AGES, ANN);", "36"),
    ("CORNER (5) $ DET (M); DIF (J (X), X);", "14\n-J(X)"),
    ("TRGEXPD; SEED; #ARB;", "2\n7\n1"),
]
# COPY takes nothing away, and keeps this system's order of names.
WHOLE = [("GETD (THIRD); ORDERP (ZULU, YANKEE);", "FALSE\nTRUE")]
# Today's bootstrap has SQUARE among its first names.
ORDER = [("ORDERP (YANKEE, SQUARE);", "TRUE")]

WORKSPACES = {"BARE": LANGUAGE, "SMALL": LANGUAGE + ALGEBRA, "FULL": LANGUAGE + ALGEBRA + MUMATH}
OLDER = "has an older library"


class Workspaces(support.SystemTest):
    def unpack(self, name):
        path = self.folder / f"{name}.SYS"
        path.write_bytes(lzma.decompress((SAMPLES / f"{name}.SYS.xz").read_bytes()))
        return path

    def check(self, checks, *arguments):
        questions = " ".join(question for question, _ in checks)
        self.assertEqual(self.output(*arguments, "-e", questions).splitlines(),
                         "\n".join(answer for _, answer in checks).splitlines())


class SavedByTheRelease(Workspaces):
    def test_they_open_whole(self):
        for name, checks in WORKSPACES.items():
            self.unpack(name)
            self.check(checks + WHOLE + ORDER, name)

    def test_the_dialogue_says_so_once_and_batch_does_not(self):
        self.unpack("SMALL")
        self.assertEqual(self.musimp("SMALL", "-e", "1 $").stderr, "")
        for arguments, text in [(["SMALL"], "1;"), ([], "LOAD (SMALL) $ 1;")]:
            lines = self.output(*arguments, "--dialogue", stdin=text).splitlines()
            told = [line for line in lines if OLDER in line]
            self.assertEqual(len(told), 1)
            self.assertIn("--upgrade SMALL", told[0])
        self.assertNotIn(OLDER, self.output("--dialogue", stdin="1;"))

    def test_they_upgrade(self):
        for name, checks in WORKSPACES.items():
            old = self.unpack(name).read_bytes()
            result = self.musimp("--upgrade", name)
            self.assertEqual(result.returncode, 0, result.stderr)
            self.assertEqual(result.stderr, "" if name != "FULL" else
                             "*** PEEK uses BAREDEFINITION, which the library no longer has\n")
            self.assertIn(f"{name}.SYS.bak", result.stdout)
            self.assertEqual((self.folder / f"{name}.SYS.bak").read_bytes(), old)
            self.check(checks + WHOLE + ORDER, name)
            self.assertNotIn(OLDER, self.output(name, "--dialogue", stdin="1;"))
        self.assertIn("no longer has", self.musimp("FULL", "-e", "PEEK (1)").stderr)
        self.assertEqual(self.output("SMALL", "-e", "GETD (DIF); NOT GETD (SHOW);"),
                         "FALSE\nFALSE\n")

    def test_no_backup_is_overwritten_and_the_bytes_repeat(self):
        results = []
        for _ in range(2):
            path = self.unpack("BARE")
            self.output("--upgrade", "BARE.SYS")
            results.append(path.read_bytes())
        self.assertEqual(results[0], results[1])
        self.assertIn("already", self.output("--upgrade", "BARE"))
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()),
                         ["BARE.SYS", "BARE.SYS.bak", "BARE.SYS.bak2"])

    def test_what_is_no_image_is_refused(self):
        (self.folder / "BAD.SYS").write_text("words")
        for name, words in [("BAD", "not a muSIMP image"), ("NONE", "no such image")]:
            result = self.musimp("--upgrade", name)
            self.assertEqual(result.returncode, 1)
            self.assertIn(words, result.stderr)
        self.assertEqual([path.name for path in self.folder.iterdir()], ["BAD.SYS"])

    def test_a_shipped_package_brings_the_present_library(self):
        old = self.unpack("SMALL").read_bytes()
        slope = [("DIF (AREA (R), R);", "2*#PI*R")]
        for asking in [["-e", "NEEDS (DIF) $"], ["-e", "RDS (DIF, ALG) $"], ["DIF.ALG"],
                       ["-e", "FUNCTION G (BIG), NEEDS (LOG, DIF), BIG + 1 ENDFUN $"
                              "G (1) = 2 OR ERROR () $"]]:
            self.check(WORKSPACES["SMALL"] + WHOLE + slope, "SMALL", *asking)
        text = self.output("SMALL", "--dialogue", stdin="NEEDS (DIF) $ DIF (X^2, X);\nSAVE (NEW) $")
        self.assertIn("upgraded", text)
        self.assertIn("@ 2*X", text)
        self.assertIn("already", self.output("--upgrade", "NEW"))
        self.assertEqual((self.folder / "SMALL.SYS").read_bytes(), old)

    def test_a_shipped_lesson_brings_it_too(self):
        self.unpack("SMALL")
        text = self.output("SMALL", "--lesson", "CLES1", stdin="\nCHECK (96);\n")
        self.assertRegex(text, r"(?s)upgraded.*cube of 12.*Right\.")

    def test_a_package_that_is_there_changes_nothing(self):
        self.unpack("SMALL")
        result = self.musimp("SMALL", "-e", "NEEDS (ARITH) $ RDS (ALGEBRA, ARI) $ BIG - BIG;")
        self.assertEqual((result.stdout, result.stderr), ("0\n", ""))

    def test_needs_within_a_users_package(self):
        self.unpack("SMALL")
        (self.folder / "LATE.MUS").write_text("""PACKAGE (LATE) $ PUBLIC (SLOPE) $ FLUID (BY: 3) $
            FUNCTION EARLY (E), BY*LATER (E) ENDFUN $ PART ("needs.mus") $
            FUNCTION TERMS (E), DIF (E, 'X) ENDFUN $
            FUNCTION SLOPE (E), EARLY (E) ENDFUN $""")
        (self.folder / "needs.mus").write_text(
            "NEEDS (DIF) $ FUNCTION LATER (E), DIF (E, 'X) ENDFUN $")
        for asking in (["LATE.MUS"], ["-e", "NEEDS (LATE) $"]):
            self.check([("SLOPE (X^2); TICK () &", "6*X\n((10 20) TICKS 40)")], "SMALL", *asking)

    def test_a_users_package_can_be_read_again(self):
        self.unpack("BARE")
        self.output("--upgrade", "BARE")
        (self.folder / "COUNTER.MUS").write_text(
            (SAMPLES / "COUNTER.MUS").read_text().replace("'(1 2)", "'(7)"))
        self.check([("TICK () &", "((7) TICKS 40)")], "BARE", "COUNTER.MUS")

    def test_copy_takes_everything(self):
        for name, checks in WORKSPACES.items():
            self.unpack(name)
            self.check(checks, "-e", f"COPY ({name}) $")

    def test_what_is_copied_is_among_the_names(self):
        self.unpack("BARE")
        self.assertEqual(self.output("-e", "COPY (BARE) $ NAMES () &").count("ASTYPED"), 1)

    def test_an_image_from_before_the_release_upgrades(self):
        shutil.copy(SAMPLES.parent / "format-1.SYS", self.folder / "EARLY.SYS")
        self.assertEqual(self.musimp("--upgrade", "EARLY").stderr, "")
        self.check([("INT (AREA (R), R); LENGTH (NAMES ());", "#PI*R^3/3\n4")], "EARLY")

    def test_copy_takes_what_belongs_to_a_name(self):
        self.unpack("FULL")
        self.check([("DIF (GD (X), X); ABS (H); ABS (T - 2); 1 WITH 2; BIG; PWREXPD;",
                     "SECH(X)\nH\nABS(-2 + T)\n12\nBIG\n6")],
                   "-e", "COPY (FULL, GD, H, WITH, PWREXPD) $")

    def test_copy_names_what_stays_behind(self):
        self.unpack("FULL")
        notes = self.musimp("ALGEBRA", "-e", "COPY (FULL) $").stderr
        for words in ["The rules stayed behind", "REMEMBER (FIBO)", "The assumptions",
                      "SLOPEOFGD uses SECH"]:
            self.assertIn(words, notes)
        result = self.musimp("-e", "ASSUME (H < 0) $ COPY (FULL, H, T) $ ABS (H); ABS (T - 2);")
        self.assertIn("The assumption H > 0 stayed behind", result.stderr)
        self.assertEqual(result.stdout, "-H\n2 - T\n")


class UnsavedWork(support.SystemTest):
    def told(self, text):
        return self.musimp("--dialogue", stdin=text).stderr

    def test_loading_and_leaving_name_it(self):
        work = "V: 1 $ FUNCTION F (X), X ENDFUN $ ASSUME (H > 0) $ RULE (SIN (A), 1) $\n"
        for leaving in ("LOAD (ARITH) $", "SYSTEM () $"):
            self.assertEqual(self.told(work + leaving),
                             "Not saved: F, V, SIN, the assumptions, the rules.\n")
            self.assertEqual(self.told(work + "SAVE (WORK) $" + leaving), "")
        self.assertEqual(self.told(work), "")

    def test_changes_to_a_workspace_that_is_hardly_decoded(self):
        self.output("-e", "U: V: LIST (1) $ W: LIST (2) $ FUNCTION F (X), X ENDFUN $ SAVE (WORK) $")
        for work, names in (("V; F (W); W: LIST (2) $", ""), ("W: 3 $ PUT (F, A, 1) $", "F, W"),
                            ("REPLACEF (V, 5) $", "U, V"), ("REPLACEF (GETD (F), 'FEXPR) $", "F"),
                            ("W: 3 $ REPLACEF (V, 5) $ REPLACEF (V, 1) $", "W")):
            told = self.musimp("WORK", "--dialogue", stdin=work + " SYSTEM () $").stderr
            self.assertEqual(told, names and f"Not saved: {names}.\n", work)

    def test_at_a_terminal(self):
        terminal = self.terminal()
        terminal.enter("V: 1 $ SAVE (WORK) $ W: 2 $")
        terminal.wait_for("WORK.SYS")
        terminal.send(support.control("D"))
        terminal.wait_for("Not saved: W.")


class SavedByThisProgram(Workspaces):
    """A later release is played by a copy of the program, with one more package."""

    NOVEL = """PACKAGE (NOVEL) $ EXPORT () $ PUBLIC (NOVEL, TWIST, SPIN, WHIRL, ROLL, FLIP) $
        FUNCTION NOVEL (), 1 ENDFUN $
        FUNCTION TWIST (A, B), 2 ENDFUN $ FUNCTION SPIN (A, B), 3 ENDFUN $
        FUNCTION WHIRL (A), 4 ENDFUN $ FUNCTION ROLL (A), 5 ENDFUN $
        FUNCTION FLIP (A), 6 ENDFUN $"""

    def setUp(self):
        super().setUp()
        built = Path(support.MUSIMP).parent
        later = self.folder / "later"
        for part in ("bootstrap", "packages", "images"):
            shutil.copytree(built / "share/musimp" / part, later / "share/musimp" / part)
        (later / "lib").symlink_to(built / "lib")
        (later / "share/musimp/packages/tools/NOVEL.MUS").write_text(self.NOVEL)
        self.later = shutil.copy(support.MUSIMP, later)

    def save(self, image, *sources):
        self.output(image, *(str(SAMPLES / f"{name}.mus") for name in sources),
                    "-e", "SAVE (WORK) $")

    def run_later(self, *arguments):
        result = subprocess.run(
            [self.later, *arguments], cwd=self.folder, env=support.environment(self.folder),
            text=True, capture_output=True, timeout=support.PATIENCE, check=False)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result

    def test_programs_and_workspaces_keep_the_names_that_the_library_takes(self):
        (self.folder / "ROLLER.MUS").write_text("""PACKAGE (ROLLER) $ NEEDS (ARITH) $
            PUBLIC (ROLL) $ FUNCTION ROLL (U), WHEN ZERO (U), 7 EXIT, LIST ('ROLL, U) ENDFUN $""")
        program = """FUNCTION TWIST (U), WHEN ZERO (U), 8 EXIT, LIST ('TWIST, U) ENDFUN $
            RULE (SPIN (0), 9) $ WHIRL: 10 $ NEEDS (ROLLER) $
            E: TWIST (X) + SPIN (X) + ROLL (X) $"""
        question = "EVSUB (E, X, 0); EXPD (2*E)/2 - E; SPIN (1); WHIRL + 1;"
        answer = "24\n0\nSPIN(1)\n11\n"
        self.run_later("--build", "NEXT.SYS", "RULES", "WORKSPACE", "NOVEL")
        result = self.run_later("NEXT", "-e", program + question + "WHIRL (1);"
                                "ERASE (TWIST, SPIN) $ TWIST (0); EVSUB ('(SPIN X 1), X, 0);")
        self.assertEqual((result.stdout, result.stderr), (answer + "4\n2\n3\n", ""))
        self.output("ALGEBRA", "-e", "NEEDS (RULES) $" + program + "SAVE (WORK) $")
        self.assertEqual(self.run_later("WORK", "-e", "NEEDS (NOVEL) $" + question).stdout, answer)
        self.output("-e", program + "FLIP: 'MINUS $ SAVE (WORK) $")
        self.assertEqual(self.run_later("--upgrade", "WORK").stderr, "")
        self.assertEqual(self.run_later("WORK", "-e", question + "FLIP (1); NOVEL ();").stdout,
                         answer + "-1\n1\n")

    def test_it_upgrades_with_no_manifest(self):
        self.save("MUMATH", "language", "algebra", "mumath")
        (self.folder / "later/share/musimp/images/1.0.txt").write_text("")
        self.assertEqual(self.run_later("--upgrade", "WORK").stderr, "")
        self.check(WORKSPACES["FULL"] + WHOLE, "WORK")

    def test_needs_upgrades_it_in_memory(self):
        self.save("ALGEBRA", "language", "algebra")
        (self.folder / "MINE.MUS").write_text(
            "PACKAGE (MINE) $ NEEDS (NOVEL) $ PUBLIC (GO) $ FUNCTION GO (), NOVEL () ENDFUN $")
        result = self.run_later("WORK", "-e", "NEEDS (MINE) $ GO (); SAVE (WORK) $")
        self.assertEqual(result.stdout, "1\n")
        self.assertIn("upgraded", result.stderr)
        self.check(WORKSPACES["SMALL"] + WHOLE, "WORK")

    def test_an_upgraded_image_upgrades_again(self):
        self.unpack("FULL")
        self.output("--upgrade", "FULL")
        self.run_later("--upgrade", "FULL")
        self.check(WORKSPACES["FULL"] + WHOLE + [("NOVEL ();", "1")], "FULL")

    def test_copy_takes_everything(self):
        self.save("MUMATH", "language", "algebra", "mumath")
        self.check(WORKSPACES["FULL"], "-e", "COPY (WORK) $")

    def test_a_registered_method_joins_the_later_librarys(self):
        (self.folder / "HIDE.MUS").write_text("""PACKAGE (HIDE) $ REGISTER (SHOWANSWER, HIDING) $
            FUNCTION HIDING (E), E EQ 'SECRET AND PRINT ('HIDDEN) ENDFUN $""")
        self.output("HIDE.MUS", "-e", "SAVE (WORK) $")
        methods = "APPLY (PRIVATE (METHODSOF), LIST (PRIVATE (SHOWANSWER))) &"
        before = self.output("WORK", "-e", methods).strip()
        self.assertEqual(self.run_later("--upgrade", "WORK").stderr, "")
        self.check([("SECRET;", "HIDDEN"), (methods, before)], "WORK")

    def test_the_radix_and_the_dialect_move(self):
        self.output("--1980", "ARITH", "-e", "V: 255 $ FUNCTION F (X), X ENDFUN $ RADIX (16) $"
                    "SAVE (WORK) $")
        question = ["WORK", "-e", "V; LENGTH (V); FIRST (GETD (F));"]
        before = self.output(*question)
        self.assertEqual(before.split(), ["0FF", "3", "FUNCTION"])
        self.assertEqual(self.run_later("--upgrade", "WORK").stderr, "")
        self.assertEqual(self.output(*question), before)
