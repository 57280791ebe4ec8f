"""Large input works, and impossible input is refused with the dialogue going on."""

import os
import resource
import signal
import subprocess

import support

IMPOSSIBLE = ("2^(10^12);", "(10^10)!;", "EXPD((A+B+C+D+E)^100000);",
              "FUNCTION F(L), LOOP L: ADJOIN(1, L) ENDLOOP ENDFUN$ F();",
              "FUNCTION G(N), LOOP N: N*N ENDLOOP ENDFUN$ G(3);",
              "V: FALSE$ LOOP V: ADJOIN(1, V) ENDLOOP; V: 0$")

RECURSIONS = ("EVAL('(F (- N 1)))", "TRY(F(N - 1), LOST)", "S(F(N - 1))",
              "TRY(BLOCK EVAL(LIST('F, N - 1)) ENDBLOCK, LOST)")
SUBROUTINE = "SUBROUTINE S(FORM), EVAL(FORM) ENDSUB$"


def run_measured(*arguments):
    """All that is printed, and the peak of memory in megabytes."""
    with subprocess.Popen([support.MUSIMP, *arguments], stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True) as process:
        return process.stdout.read(), os.wait4(process.pid, 0)[2].ru_maxrss >> 10


class Limits(support.SystemTest):
    def check_exhaustion(self, *options, preexec_fn=None):
        text = "".join(f"{statements}\n1/2 + 1/3;\n" for statements in IMPOSSIBLE)
        result = subprocess.run([support.MUSIMP, "--dialogue", *options], input=text, text=True,
                                capture_output=True, preexec_fn=preexec_fn, timeout=120)
        self.assertEqual(result.returncode, 0)
        self.assertEqual(result.stdout.count("Space Exhausted"), len(IMPOSSIBLE), result.stdout)
        self.assertEqual(result.stdout.count("@ 5/6"), len(IMPOSSIBLE))

    def test_the_memory_limit(self):
        self.check_exhaustion("--memory", "64M")

    def test_a_limit_on_address_space(self):
        size = 300 << 20
        self.check_exhaustion(
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (size, size)))

    def test_garbage_takes_no_room(self):
        self.assertEqual(self.output(
            "--memory", "32M", "-e",
            "N: 10^7$ LOOP WHEN ZERO(N), N EXIT, LIST(N, N*10^20), N: N - 1 ENDLOOP"), "0\n")

    def test_large_objects_are_counted_once(self):
        self.assertGreater(int(self.output("--memory", "16M", "-e", "RECLAIM()")), 500_000)
        before, after = self.output("-e", "RECLAIM(); B: 2^(8*10^6)$ RECLAIM()").split()
        self.assertAlmostEqual((int(before) - int(after)) * 16, 10**6, delta=300_000)

    def test_a_long_sum_that_is_dropped_takes_no_room(self):
        before, after = self.output("-e", (
            "RECLAIM(); S: 0$ K: 3000$"
            "LOOP WHEN ZERO(K) EXIT, S: S + 3^20000*X^K, K: K - 1 ENDLOOP$"
            "S: EXPAND((1 + X)^3)$ RECLAIM()")).split()
        self.assertLess((int(before) - int(after)) * 16, 4 * 10**6)

    def test_integers_are_right_after_flint_has_run_out_of_memory(self):
        self.assertEqual(self.output("--memory", "60M", "-e", (
            "A: 10^30*10^30$ TRY(EXPD((1+X+Y+Z)^100*(1+A1+B+C+D)^30), FAILED); K: 0$"
            "LOOP WHEN K = 300, A = 10^9060 EXIT, A: A*10^30, K: K + 1 ENDLOOP")), "FAILED\nTRUE\n")

    def test_most_of_the_limit_can_be_used(self):
        self.assertEqual(self.output("--memory", "64M", "-e", (
            "L: FALSE$ N: 440$ LOOP WHEN ZERO(N) EXIT, PUSH(2^800000 + N, L), N: N - 1 ENDLOOP$"
            "N: 10^7$ LOOP WHEN ZERO(N) EXIT, LIST(N), N: N - 1 ENDLOOP$ LENGTH(L)")), "440\n")

    def test_a_million_levels_of_recursion_through_the_interpreter(self):
        for step in RECURSIONS:
            with self.subTest(step):
                self.assertEqual(self.output("-e", (
                    f"{SUBROUTINE} FUNCTION F(N), WHEN ZERO(N), 0 EXIT, 1 + {step} ENDFUN$"
                    "F(10^6)")), "1000000\n")

    def test_endless_recursion_stops_soon_after_that(self):
        for step in (*RECURSIONS[:3], 'TRY(F(N), ERROR("STACK Overflow"))',
                     "EVAL(V: '(+ (EVAL V) 1))"):
            with self.subTest(step):
                printed, peak = run_measured("-e", (
                    f"{SUBROUTINE} FUNCTION F(N), {step} ENDFUN$ N: 7$ TRY(F(0), LOST); N; F(0);"))
                self.assertRegex(printed, "^LOST\n7\n(LOST|.*STACK Overflow)")
                self.assertLess(peak, 1000)

    def test_an_error_from_the_depths_passes_through_all_that_must_be_undone(self):
        self.assertEqual(self.output("-e", (
            "FUNCTION F(N), WHEN ZERO(N), ERROR(DEEP) EXIT,"
            " WHEN N = 20000, TRY(EVAL('(F (- N 1))), PRINT(N)), ERROR(AGAIN) EXIT,"
            " WHEN N = 10000, APPLY('SIN, LIST(EVAL('(F (- N 1))))) EXIT,"
            " EVAL('(F (- N 1))) ENDFUN$ TRY(F(30000), N); TRY(F(30000), N);")),
            "20000N\n20000N\n")

    def test_calls_that_pass_the_limit_leave_nothing_behind(self):
        printed, peak = run_measured("--memory", "32M", "-e", (
            "P: APPROX(#PI, 50)$ N: 25$ LOOP WHEN ZERO(N), P = APPROX(#PI, 50) EXIT,"
            " TRY(PRINT(LENGTH(EXPD((A + B + C + D + E + F)^36))), 0), N: N - 1 ENDLOOP"))
        self.assertEqual(printed, "TRUE\n")
        self.assertLess(peak, 150)

    def test_deep_and_long_lists_are_read_printed_and_saved(self):
        for text in ("(" * 10**6 + "A" + ")" * 10**6, "(" + "1 " * (2 * 10**6) + "2)"):
            (self.folder / "a.mus").write_text(f"V: '{text}$ SAVE(BIG)$")
            self.output("MUSIMP", "a.mus")
            self.assertTrue(self.output("BIG", "-e", "RECLAIM()$ V&") == text + "\n")

    def test_deep_parentheses(self):
        (self.folder / "a.mus").write_text("(" * 10**5 + "1" + ")" * 10**5 + ";")
        self.assertEqual(self.output("a.mus"), "1\n")

    def interrupt(self, statements, disposition):
        """The exit status, and what was printed after the signal."""
        with subprocess.Popen(
            [support.MUSIMP], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
            preexec_fn=lambda: signal.signal(signal.SIGINT, disposition),
        ) as process:
            process.stdin.write(b"1;\n")
            process.stdin.flush()
            self.assertEqual(process.stdout.readline(), b"1\n")
            process.stdin.write(statements)
            process.stdin.flush()
            process.send_signal(signal.SIGINT)
            printed, _ = process.communicate(timeout=support.PATIENCE)
            return process.returncode, printed

    def test_batch_dies_of_an_interrupt(self):
        for statements in (b"LOOP TRY(LOOP ENDLOOP, 0) ENDLOOP;\n", b"(3*10^7)!$\n", b""):
            self.assertEqual(self.interrupt(statements, signal.SIG_DFL), (-signal.SIGINT, b""))

    def test_an_interrupt_that_was_ignored_stays_so(self):
        self.assertEqual(self.interrupt(b"2;\n", signal.SIG_IGN), (0, b"2\n"))
