"""Batch, the piped dialogue, options, and --1979."""

import subprocess

import support


class Batch(support.SystemTest):
    def test_terminators_and_the_order_of_arguments(self):
        (self.folder / "a.mus").write_text("V: 2$ V; LIST(V)&\nRDS()$ not read")
        self.assertEqual(self.output("a.mus", "-e", "V: V + 1", "-e", "V$", "a.mus"),
                         "2\n(2)\n3\n2\n(2)\n")

    def test_piped_input(self):
        self.assertEqual(self.output(stdin="1/2 +\n1/3;\n2^10"), "5/6\n1024\n")

    def test_long_results_are_whole_unless_a_length_is_set(self):
        self.assertEqual(self.output("-e", "EXPD((1+X)^30)").count("\n"), 1)
        lines = self.output("-e", "LINELENGTH(30)$ EXPD((1+X)^30)").splitlines()
        self.assertLessEqual(max(map(len, lines)), 30)
        self.assertEqual(self.output("-e", "\n".join(lines) + " - EXPD((1+X)^30)"), "0\n")

    def test_the_first_error_ends_the_run(self):
        (self.folder / "a.mus").write_text("1;\n  2 + 1/0;\n3;\n")
        result = self.musimp("a.mus")
        self.assertEqual((result.returncode, result.stdout), (1, "1\n"))
        self.assertTrue(result.stderr.startswith("a.mus:2:8: ZERO Divide Error"), result.stderr)

    def test_keep_going_through_a_pipe(self):
        result = self.musimp("--keep-going", stdin="1;\n1/0;\n2 +* 3 +\n4; 5;\nERROR(A); 6;\n")
        self.assertEqual((result.returncode, result.stdout), (1, "1\n5\n6\n"))
        places = [line for line in result.stderr.splitlines() if line.startswith("<stdin>")]
        self.assertEqual([place.split(":")[1] for place in places], ["2", "3", "5"])
        self.assertEqual(self.output("--keep-going", stdin="1; 2;"), "1\n2\n")
        result = self.musimp("--keep-going", "--textbook", stdin="1/0\n2 +* 3\n2x + x\n")
        self.assertEqual((result.returncode, result.stdout), (1, "3*x\n"))

    def test_keep_going_through_files(self):
        (self.folder / "p.mus").write_text("PACKAGE (P)$ ERROR (1)$ PRINTLINE (2)$")
        (self.folder / "a.mus").write_text('RDS("p.mus")$ 3; WRS("o.txt")$ 4; 1/0; 5; WRS()$ (;')
        result = self.musimp("--keep-going", "a.mus", "-e", "6; SYSTEM(7)")
        self.assertEqual((result.returncode, result.stdout), (7, "3\n6\n"))
        self.assertEqual((self.folder / "o.txt").read_text(), "4\n5\n")
        self.assertEqual(self.musimp("--keep-going", "--build", "B.SYS", "p.mus").returncode, 1)
        self.assertFalse((self.folder / "B.SYS").exists())

    def test_arguments_as_numbers(self):
        self.assertEqual(self.output("-e", "TONUMBER(ARGV); ARGV&", "--", "1.5", "-2", "1e-2"),
                         '[3/2, -2, 1/100]\n("1.5" -2 "1e-2")\n')
        self.assertEqual(self.output("--textbook", "-e", "3*tonumber(ARGV)[1]", "--", "1.5"),
                         "4.5\n")
        self.assertIn('"1,500" is not', self.musimp("-e", "TONUMBER(ARGV)", "--", "1,500").stderr)

    def test_warnings_and_hints_go_to_standard_error(self):
        result = self.musimp("-e", "FUNCTION SUM(A), 0 ENDFUN$ EXPND(X); FIRST(A, B); STOP()$")
        self.assertEqual((result.returncode, result.stdout), (0, "EXPND(X)\nA\n"))
        warnings = result.stderr.splitlines()
        self.assertEqual(len(warnings), 3, warnings)
        self.assertEqual(warnings[0], "-e:1:1: *** REDEFINED: SUM")
        self.assertRegex(warnings[1], "did you mean .*EXPAND")
        self.assertIn("FIRST takes 1 argument", warnings[2])

    def test_bad_usage(self):
        for arguments in (["--nonsense"], ["-e"], ["--memory", "lots"], ["--memory", "1K"],
                          ["--build", "work.mus"], ["--lesson", "NONE"]):
            self.assertEqual(self.musimp(*arguments).returncode, 2, arguments)
        self.assertIn("no image or file named nowhere", self.musimp("nowhere").stderr)
        self.assertIn("--build", self.output("--help"))
        self.assertRegex(self.output("--version"), r"^muSIMP \d")

    def test_a_script_has_arguments_and_a_status(self):
        (self.folder / "tool").write_text("#!/usr/bin/env musimp\nARGV& SYSTEM(FIRST(ARGV))$ 1;")
        result = self.musimp("tool", "--", "3", "two words", "-e", "007")
        self.assertEqual((result.returncode, result.stdout), (3, '(3 "two words" -e "007")\n'))

    def test_a_program_reads_standard_input(self):
        self.assertEqual(self.output("-e", "LIST(READ(), SCAN(), READCHAR())&", stdin="(A B) C+"),
                         "((A B) C +)\n")

    def test_a_closed_pipe_ends_the_run_quietly(self):
        with subprocess.Popen([support.MUSIMP, "-e", "LOOP PRINTLINE(1) ENDLOOP"],
                              stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
            self.assertEqual(process.stdout.readline(), b"1\n")
            process.stdout.close()
            self.assertEqual(process.stderr.read(), b"")

    def test_a_failed_write_is_an_error(self):
        with open("/dev/full", "w") as full:
            result = subprocess.run([support.MUSIMP, "-e", "1"], stdout=full,
                                    stderr=subprocess.PIPE, text=True)
        self.assertEqual(result.returncode, 1)
        self.assertIn("WRITE Error: standard output", result.stderr)
        for text in ('WRS("/dev/full")$ 1;', 'WRS("no/folder.txt")$'):
            result = self.musimp("-e", text)
            self.assertEqual(result.returncode, 1)
            self.assertIn("No Disk Space or WRITE Error", result.stderr)


class Dialogue(support.SystemTest):
    def test_the_transcript(self):
        self.assertEqual(self.output("--dialogue", stdin="2 + 2;\nV: 1$\n'(A)&\n"),
                         "? 2 + 2;\n@ 4\n\n? V: 1$\n\n? '(A)&\n@ (A)\n\n? \n")

    def test_errors_lose_nothing(self):
        text = self.output("--dialogue", stdin=(
            "V: 7$ FUNCTION F(V), F(V) ENDFUN$\nF(1);\nFUNCTION F(X),\n X */ 2,\n V: 0\nENDFUN$\n"
            "5/0;\nV; GETD(F)&"))
        for words in ("STACK Overflow", "/ USED AS PREFIX OPERATOR", "@ ?(", "@ 7",
                      "@ (EXPR (V) (F V))"):
            self.assertIn(words, text)
        self.assertEqual(text.count("SYNTAX ERROR"), 1)

    def test_habits_of_other_systems(self):
        text = self.output("--dialogue", stdin="3 != 4;\nSIN(pi);\nPI: 3$ PI; 3!=6;")
        self.assertEqual(text.count("HINT"), 2)
        self.assertRegex(text, r"(?s)NOT A = B.*the constant is #PI")

    def test_syntax_returns_and_sets_err(self):
        text = self.output("MUSIMP", "--dialogue", stdin=(
            "FUNCTION ASK(), SCAN(), LIST(SYNTAX(SCAN, 'UNWANTED), ERR, SCAN) ENDFUN$\n"
            "ASK()& A B C; ERR;"))
        self.assertIn("*** SYNTAX ERROR: A UNWANTED", text)
        self.assertIn("@ (FALSE TRUE ;)\n\n@ FALSE", text)


class Period(support.SystemTest):
    def test_case_matters_and_there_are_no_decimals(self):
        self.assertEqual(self.output("--1979", "-e", "gcd(4, 6); true; GCD(4, 6)"),
                         "gcd(4, 6)\ntrue\n2\n")
        self.assertEqual(self.musimp("ARITH", "--1979", "-e", "1.5").returncode, 1)

    def test_files_are_echoed(self):
        (self.folder / "A.MUS").write_text("ECHO: TRUE$ % said % 1 + 1;")
        self.assertEqual(self.output("A.MUS"), "2\n")
        self.assertRegex(self.output("--1979", "A.MUS"), r"% said %\s+\? 1 \+ 1;\n2\n")

    def test_the_options_after_a_trap(self):
        def after(key):
            return self.output("--1979", "--dialogue", stdin=f"V: 5$ MOD(1, 0);\n{key}V; 1/2;\n")

        self.assertIn("EXECUTIVE: ESC, ALT, Ctrl-Z; RESTART: RUB, DEL; SYSTEM: Ctrl-C?", after(""))
        self.assertIn("@ 5\n\n@ 1/2", after("\x1b"))
        self.assertIn("@ V\n\n@ 0", after("\x7f"))
        self.assertNotIn("@", after("\x03"))
