"""BACKTRACE, BREAK, DEBUG, SHOW and EDIT."""

import sys

import support

CALLS = ("FUNCTION INNER(N), 100 + MOD(7, N) ENDFUN$"
         "FUNCTION OUTER2(N, L), 1000 + INNER(N - 1) ENDFUN$\n")

TANGLE = """
FUNCTION TANGLE (A, "b c" . MORE),
  A: -(A + 1)*(2 - -3)^(-A)^2 - (A - (1 - A))/(A*A)/1.5 + (A^A)^A + (-A)! + (A: 2)*3,
  WHEN NOT (A EQ 1 OR A < 2) AND (NOT A) = A, EXIT,
  WHEN A, PRINT ("it's ""so"" 100%"), WHEN '(X . "Y Z"), '+ EXIT, ', EXIT,
  A: BLOCK PRINT (1), 2 ENDBLOCK + (BLOCK WHEN A, 1 EXIT ENDBLOCK),
  LOOP BLOCK WHEN A, A[1, 2]: {[A]}.[1][A]` EXIT ENDBLOCK ENDLOOP,
  APPLY (FUNCTION (U), U == 1 ENDFUN, LIST ('-5, 'WHEN, '(), "+" (1, 2, 3))),
  PROPERTY T, K, SUBROUTINE (U), U ENDSUB,
  FUNCTION NESTED ARGS, COND (WHEN ARGS, 1 EXIT) ENDFUN,
ENDFUN $"""


class Debugging(support.SystemTest):
    def dialogue(self, text):
        return self.output("--dialogue", stdin=text)

    def test_backtrace(self):
        text = self.dialogue(CALLS + "OUTER2(1, '(A B));\nBACKTRACE();")
        self.assertIn("In INNER", text)
        self.assertIn("INNER [0]\nOUTER2 [1, (A B)]\n", text)

    def test_an_error_suspends_and_resume_gives_its_value(self):
        text = self.dialogue(CALLS + "DEBUG: TRUE$\nOUTER2(1, Q);\nLIST(N, L)&\nRESUME(5);\nN;")
        self.assertIn("[1] ? LIST(N, L)&\n@ (0 Q)", text)
        self.assertIn("@ 1105\n\n? N;\n@ N", text)

    def test_an_error_in_the_library_resumes_at_the_users_call(self):
        text = self.dialogue("DEBUG: TRUE$\n1 + EXPD(INVMOD(2, 4));\nNUMNUM;\nRESUME(2*X);")
        self.assertIn("@ 6", text)
        self.assertIn("@ 1 + 2*X", text)

    def test_break_sets_locals_and_reset_unwinds(self):
        text = self.dialogue("FUNCTION F(V), BREAK(), V*V ENDFUN$\nF(2);\nV: 5$\nRESUME();\n"
                             "F(3);\nF(4);\n1 +;\nV;\nRESET();\nV;\nRESUME();")
        for words in ("BREAK in F", "@ 25", "[2] ? V;\n@ 4", "\n? V;\n@ V", "nothing is suspended"):
            self.assertIn(words, text)

    def test_break_in_batch_takes_the_statements_that_follow(self):
        text = "FUNCTION F(V), BREAK(), V*V ENDFUN$ F(2); V;"
        self.assertEqual(self.output(stdin=text + "RESUME();"), "2\n4\n")
        self.assertEqual(self.musimp(stdin=text).returncode, 1)

    def test_show_reads_back(self):
        source = self.output("-e", TANGLE + "SHOW(TANGLE)$")
        self.assertEqual(
            self.output("-e", f"{TANGLE} D: GETD(TANGLE)$ REMD(TANGLE)$ {source} D = GETD(TANGLE)"),
            "TRUE\n")

    def test_edit_keeps_both_versions_at_a_syntax_error(self):
        editor = self.folder / "editor.py"
        editor.write_text(
            "import sys, pathlib\npath = pathlib.Path(sys.argv[1])\ntext = path.read_text()\n"
            "path.write_text(text.replace('*/', '*') if '*/' in text"
            " else text.replace('X + 1', 'X */ 10'))\n")
        result = self.musimp(
            "--dialogue", stdin="FUNCTION F(X), X + 1 ENDFUN$\nEDIT(F);\nF(2);\nEDIT(F);\nF(2);",
            env={"EDITOR": f"{sys.executable} {editor}", "TMPDIR": str(self.folder)})
        self.assertRegex(result.stdout,
                         r"(?s)\.mus:2:6: .*PREFIX OPERATOR.*F is unchanged.*@ 3.*@ 20")
        self.assertEqual(list(self.folder.glob("musimp-*")), [])
