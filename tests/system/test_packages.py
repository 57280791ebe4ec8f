"""Packages own their names: the check of shipped packages, and what users' packages may do."""

import shutil
import subprocess
from pathlib import Path

from support import MUSIMP, PATIENCE, SystemTest, environment

LOWER = """PACKAGE (LOWER) $
EXPORT (TWICE, DEPTH, HOOKS) $
FLUID (DEPTH: 5, SECRET: 7) $
MARK (HOOKS, HIDDEN) $
CONTROL (KNOB: 3) $
FUNCTION TWICE (N), TIDY (N) + TIDY (N) ENDFUN $
FUNCTION TIDY (N), N ENDFUN $
"""


class ShippedPackages(SystemTest):
    """A copy of the program, whose library is what each test writes."""

    def setUp(self):
        super().setUp()
        built = Path(MUSIMP).parent
        self.packages = self.folder / "share/musimp/packages/trial"
        self.packages.mkdir(parents=True)
        (self.folder / "share/musimp/bootstrap").symlink_to(built / "share/musimp/bootstrap")
        self.program = shutil.copy(MUSIMP, self.folder)
        self.ship(LOWER=LOWER)

    def ship(self, **sources):
        for name, text in sources.items():
            (self.packages / f"{name}.MUS").write_text(text)

    def build(self, *items):
        return subprocess.run(
            [self.program, "--build", "OUT.SYS", *items], cwd=self.folder, text=True,
            env=environment(self.folder), capture_output=True, timeout=PATIENCE, check=False)

    def answers(self, *items):
        result = self.build(*items)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout.splitlines()[:-1]

    def faults(self, *items):
        result = self.build(*items)
        self.assertEqual(result.returncode, 1, result.stdout)
        return result.stderr

    def test_each_has_its_own(self):
        self.ship(UPPER="""PACKAGE (UPPER) $ NEEDS (LOWER) $ EXPORT () $ PUBLIC (GO) $
            FLUID (SECRET: 1) $
            FUNCTION GO (N), LIST (TWICE (N), MAPLIST (TIDY, LIST (N)), SECRET, DEPTH, KNOB),
            ENDFUN $
            FUNCTION TIDY (N), -N ENDFUN $""")
        self.assertEqual(
            self.answers("UPPER", "-e", "GO (2) & APPLY (PRIVATE ('TIDY, 'UPPER), '(4));"
                         "EVAL (PRIVATE ('SECRET, 'LOWER)); GETD (PRIVATE ('TIDY));"),
            ["(4 (-2) 1 5 3)", "-4", "7", "FALSE"])

    def test_an_own_function_hides_an_export_even_from_earlier_calls(self):
        self.ship(UPPER="""PACKAGE (UPPER) $ NEEDS (LOWER) $ EXPORT () $ PUBLIC (GO) $
            FUNCTION GO (N), LIST (TWICE (N), CALL (TWICE, N), PART (N)) ENDFUN $
            FUNCTION TWICE (N), 100*N ENDFUN $
            FUNCTION PART (N), N + 1 ENDFUN $""")
        self.assertEqual(self.answers("UPPER", "-e", "GO (2) & APPLY (PRIVATE ('TWICE), '(2));"),
                         ["(200 200 3)", "4"])

    def test_a_method_may_be_registered_before_it_hides_an_export(self):
        self.ship(UPPER="""PACKAGE (UPPER) $ NEEDS (LOWER) $ EXPORT () $ PUBLIC (GO) $
            FUNCTION GO (N), BYMETHODS (GO, N) ENDFUN $ REGISTER (GO, HOOKS, TWICE) $
            FUNCTION HOOKS (N), FALSE ENDFUN $ FUNCTION TWICE (N), 100*N ENDFUN $""")
        self.assertEqual(self.answers("UPPER", "-e", "GO (2);"), ["200"])

    def test_all_offenders_are_listed(self):
        self.ship(SIDE="PACKAGE (SIDE) $ EXPORT (ASIDE) $\nFUNCTION ASIDE (), 1 ENDFUN $",
                  UPPER="""PACKAGE (UPPER) $ NEEDS (LOWER) $ EXPORT (GO, ABSENT) $
            FUNCTION GO (N),
              TWIEC (N),
              MAPLIST (TIDY, N),
              SECRET: ASIDE (),
              GETD (TWICE),
            ENDFUN $
            PROPERTY HIDDEN, A, 1 $
            REDEFINE (TWICE) $""")
        faults = self.faults("UPPER")
        for words in ["trial/UPPER.MUS:3: TWIEC is called, but no package has it",
                      "UPPER.MUS:4: TIDY is used, but LOWER does not export it",
                      "UPPER.MUS:5: SECRET is used, but LOWER does not export it",
                      "UPPER.MUS:5: ASIDE is called, but it is in SIDE, not among the NEEDS",
                      "UPPER.MUS:6: GETD probes for TWICE", "REDEFINE (TWICE)",
                      "ABSENT is exported, but is not defined", "PROPERTY HIDDEN fills a table"]:
            self.assertIn(words, faults)
        self.assertEqual(self.faults("SIDE", "LOWER", "UPPER"), faults)

    def test_control_variables_need_their_package_too(self):
        self.ship(UPPER="PACKAGE (UPPER) $ EXPORT (GO) $ FUNCTION GO (), KNOB ENDFUN $")
        self.assertIn("KNOB is used, but it is in LOWER", self.faults("LOWER", "UPPER"))

    def test_exports_are_seen_through_other_packages(self):
        self.ship(MIDDLE="PACKAGE (MIDDLE) $ NEEDS (LOWER) $ EXPORT () $ PROPERTY HOOKS, A, 9 $",
                  UPPER="""PACKAGE (UPPER) $ NEEDS (MIDDLE) $ EXPORT () $ PUBLIC (GO) $
            BUDGET (MOST: 2) $
            FUNCTION GO (), USING (DEPTH: MOST, TWICE (DEPTH) + GET (HOOKS, 'A)) ENDFUN $""")
        self.assertEqual(self.answers("UPPER", "-e", "GO (); EVAL (PRIVATE ('MOST));"), ["13", "2"])

    def test_declarations_out_of_place(self):
        for text, words in [
            ("EXPORT () $ FUNCTION GO (), 1 ENDFUN $ PUBLIC (GO) $", "GO is defined already"),
            ("FUNCTION GO (), 1 ENDFUN $ EXPORT (GO) $", "EXPORT belongs before"),
            ("EXPORT (TWICE) $ FUNCTION TWICE (), 1 ENDFUN $", "LOWER exports a function TWICE"),
            ("EXPORT () $ FUNCTION F (), 1 ENDFUN $ FUNCTION F (), 2 ENDFUN $", "F already"),
        ]:
            self.ship(UPPER="PACKAGE (UPPER) $ " + text)
            self.assertIn(words, self.faults("LOWER", "UPPER"))

    def test_a_circle_of_needs_is_refused(self):
        self.ship(A="PACKAGE (A) $ NEEDS (B) $ EXPORT () $",
                  B="PACKAGE (B) $ NEEDS (A) $ EXPORT () $")
        for first in "AB":
            self.assertIn("it needs itself", self.faults(first))

    def test_offers_reach_users_alone(self):
        self.ship(BASE="PACKAGE (BASE) $ OFFERS (MORE) $ EXPORT () $",
                  MORE="""PACKAGE (MORE) $ NEEDS (BASE) $ EXPORT () $ PUBLIC (EXTRA) $
                    FUNCTION EXTRA (), 1 ENDFUN $""",
                  UPPER="PACKAGE (UPPER) $ NEEDS (BASE) $ EXPORT () $",
                  WRONG="PACKAGE (WRONG) $ NEEDS (BASE) $ EXPORT () $ EXTRA () $")
        for items in (["BASE"], ["UPPER"], ["-e", "NEEDS (UPPER) $"], ["MORE"]):
            self.assertEqual(self.answers(*items, "-e", "EXTRA ();"), ["1"])
        self.assertIn("EXTRA is called", self.faults("MORE", "WRONG"))


class UsersPackages(SystemTest):
    def write(self, **sources):
        for name, text in sources.items():
            (self.folder / f"{name}.MUS").write_text(f"PACKAGE ({name}) $\n{text}\n")

    def answers(self, text, image="MUMATH"):
        result = self.musimp(image, "-e", text)
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        return result.stdout.splitlines()

    def test_any_name_may_be_defined_before_or_after_the_library(self):
        self.write(MINE="""FLUID (CAREFUL: 4) $
            FUNCTION GO (X), LIST (TERMS (X), CALL (TIDY, X), CAREFUL, RULE (X)) ENDFUN $
            FUNCTION TERMS (X), 1 ENDFUN $ FUNCTION TIDY (X), 2 ENDFUN $
            FUNCTION RULE (X), X ENDFUN $ PUBLIC (GO) $""")
        for needs in ("MINE, INT, RULES", "INT, RULES, MINE"):
            self.assertEqual(
                self.answers(f"NEEDS ({needs}) $ GO (A) & INT (EXPD ((X + 1)^2), X);", "MUSIMP"),
                ["(1 2 4 A)", "X + X^2 + X^3/3"])

    def test_helpers_of_another_package(self):
        self.write(A="FLUID (COUNT: 3) $ FUNCTION HELPER (), COUNT ENDFUN $"
                     "FUNCTION TERMS (X), 0 ENDFUN $",
                   B="PUBLIC (B) $ FUNCTION B (), LIST (HELPER (), COUNT, TERMS (1)) ENDFUN $",
                   C="NEEDS (A) $ PUBLIC (C) $ FUNCTION C (), TERMS (1) ENDFUN $")
        self.assertEqual(self.answers("NEEDS (A, B, C) $ B () & C (); APPLY (PRIVATE ('HELPER));"),
                         ["(3 3 (1))", "0", "3"])

    def test_export_keeps_the_rest(self):
        self.write(A="EXPORT (F) $ FUNCTION F (), TERMS (1) ENDFUN $"
                     "FUNCTION TERMS (X), 0 ENDFUN $",
                   B="NEEDS (A) $ PUBLIC (B) $ FUNCTION B (), LIST (F (), TERMS (1)) ENDFUN $")
        self.assertEqual(self.answers("NEEDS (B) $ B () &"), ["(0 (1))"])

    def test_probes_forms_tables_and_redefinition(self):
        self.write(MINE="""PUBLIC (GO) $ PROPERTY SIZE, A, 5 $
            FUNCTION GO (X), LIST (NOT GETD (FACTOR), NOSUCH (X), GET (SIZE, 'A), SIZE ()) ENDFUN $
            FUNCTION SIZE (), GET (SIZE, 'B) ENDFUN $ PROPERTY SIZE, B, 6 $
            REDEFINE (SHOWANSWER) $ FUNCTION SHOWANSWER (X), PRINT ('SEEN) ENDFUN $""")
        self.assertEqual(self.answers("NEEDS (MINE) $ GO (1) & 1;"),
                         ["(FALSE (NOSUCH 1) 5 6)", "SEEN"])

    def test_operators_on_the_bare_image(self):
        self.write(MINE="FUNCTION ADD (A, B), LIST ('SUM, A, B) ENDFUN $")
        self.assertEqual(self.answers("NEEDS (MINE) $ A + B & NEEDS (ARITH) $ A + A;", "MUSIMP"),
                         ["(SUM A B)", "2*A"])

    def test_a_public_function_may_take_a_name_of_the_library(self):
        self.write(MINE="PUBLIC (DIF) $ FUNCTION DIF (A, B), A - B ENDFUN $")
        self.assertEqual(self.answers("NEEDS (MINE) $ DIF (5, 3); TAYLOR (#E^X, X, 0, 1);"),
                         ["2", "1 + X"])

    def test_reading_again_reaches_those_that_call_it(self):
        self.write(A="FUNCTION F (), 1 ENDFUN $", B="PUBLIC (B) $ FUNCTION B (), F () ENDFUN $")
        (self.folder / "NEWER.MUS").write_text("PACKAGE (A) $ FUNCTION F (), 2 ENDFUN $")
        self.assertEqual(self.output("A.MUS", "B.MUS", "-e", "B ();", "NEWER.MUS", "-e", "B ();"),
                         "1\n2\n")

    def test_it_can_add_methods_of_integration(self):
        self.write(MINE="""NEEDS (INTMORE) $
            FUNCTION BYGUESS (F, X), WHEN F = X^X, X^X EXIT ENDFUN $
            FUNCTION BYAIRY (F, X), WHEN F = X * LIST ('AI, X), LIST ('AIPRIME, X) EXIT ENDFUN $
            FUNCTION DREAM (F, X, FROM, TO),
              WHEN F = X^-X AND FROM = 0 AND TO = 1, 'SOPHOMORE EXIT,
            ENDFUN $
            REGISTER (INT, BYGUESS, BYAIRY) $ REGISTER (DEFINT, DREAM) $""")
        self.assertEqual(
            self.answers("NEEDS (MINE) $ PROPERTY DIF, AIPRIME, FUNCTION (U),"
                         "U * AI (U) * DIF (U, INDET) ENDFUN $ STEPS (INT (X * AI (X), X)) $"
                         "INT (X^X, X); DEFINT (2 * T^-T, T, 1, 0);"),
            ["By the library (BYAIRY): INT(X*AI(X), X) = AIPRIME(X)",
             "INT(X^X, X)", "-2*SOPHOMORE"])
