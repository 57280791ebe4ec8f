"""--1980 from the command line, and work in the folder of an old disk."""

from support import ROOT, SystemTest

RELEASED = str(ROOT / "tests" / "samples" / "format-1.SYS")
DUMP = bytes(range(128)) * 40


class Option(SystemTest):
    def test_an_image_remembers_it_and_load_forgets_it(self):
        self.output("--1980", "--build", "OLD.SYS", "-e", "FUNCTION F (), 1 ENDFUN$")
        probe = "LENGTH (1000); first ('(1))&"
        self.assertEqual(self.output("OLD", "-e", probe + "LOAD (MUSIMP)$" + probe).split("\n"),
                         ["4", "(first (1))", "2", "1", ""])

    def test_it_holds_after_load(self):
        self.assertEqual(self.output("--1980", "-e", "LOAD (ARITH)$ LENGTH (1000);"), "4\n")

    def test_it_brings_the_dialect_to_a_released_image(self):
        text = "FUNCTION G (), -2 ENDFUN$ GETD ('G)& LENGTH (1000); PRTLIST ('G, 1)$"
        self.assertEqual(self.output("--1980", RELEASED, "-e", text),
                         "(FUNCTION FALSE -2)\n4\nG(1)")

    def test_letters_keep_their_order_in_saved_sums(self):
        self.output("ALGEBRA", "-e", "P: A + B$ SAVE (WORK)$")
        self.assertEqual(self.output("--1980", "WORK", "-e", "B + A - P; Z + Y;"), "0\nZ + Y\n")

    def test_what_needs_it_gets_one_hint(self):
        for text in [
            "LENGTH (10)$ LENGTH (20)", "EXPLODE (10)", "COMPRESS ('(A 1))", "PUTD ('F, TRUE)",
            "FUNCTION F (D), FIRST (D) EQ 'FUNCTION ENDFUN", "INTEGER (GETD ('F))",
            "PROPERTY SHOW, SUBROUTINE, FUNCTION (D), D ENDFUN",
            "FUNCTION F (E, RATE), EXPD (E) ENDFUN$ F (RATE + 1, 2)",
        ]:
            with self.subTest(text):
                self.assertEqual(self.musimp("-e", text).stderr.count("option --1980"), 1)
                self.assertEqual(self.musimp("--1980", "-e", text).stderr, "")

    def test_a_stand_in_is_replaced_without_a_warning(self):
        result = self.musimp("-e", "FUNCTION SQUARE (X), 0 ENDFUN$ SQUARE (2);")
        self.assertEqual((result.stdout, result.stderr), ("0\n", ""))


class Disk(SystemTest):
    def test_a_dump_is_passed_over_unless_it_is_named(self):
        (self.folder / "MUMATH.SYS").write_bytes(DUMP)
        self.assertEqual(self.output("-e", "DIF (X^2, X);"), "2*X\n")
        for arguments in [["MUMATH"], ["-e", "LOAD (MUMATH);"]]:
            result = self.musimp(*arguments)
            self.assertEqual(result.returncode, 1)
            self.assertRegex(result.stderr, r"memory dump from CP/M(.|\n)*--1980 --build")

    def test_the_banner_names_an_image_that_is_not_shipped(self):
        shipped = self.terminal()
        shipped.wait_for_prompt()
        self.assertNotIn("MUMATH.SYS", shipped.text())
        self.output("MUSIMP", "-e", "SAVE (MUMATH)$")
        self.terminal().wait_for("with the image MUMATH.SYS")
