"""Large input works, and impossible input is refused with the dialogue going on."""

import resource
import signal
import subprocess

import support

IMPOSSIBLE = ("2^(10^12);", "(10^10)!;", "EXPD((A+B+C+D+E)^100000);",
              "FUNCTION F(L), LOOP L: ADJOIN(1, L) ENDLOOP ENDFUN$ F();",
              "FUNCTION G(N), LOOP N: N*N ENDLOOP ENDFUN$ G(3);",
              "V: FALSE$ LOOP V: ADJOIN(1, V) ENDLOOP; V: 0$")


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

    def test_deep_recursion_through_eval(self):
        self.assertEqual(self.output("-e", (
            "FUNCTION D(N), WHEN ZERO(N), 0 EXIT, 1 + EVAL('(D (- N 1))) ENDFUN$ D(10^6)")),
            "1000000\n")

    def test_deep_and_long_lists_are_read_printed_and_saved(self):
        for text in ("(" * 10**6 + "A" + ")" * 10**6, "(" + "1 " * (2 * 10**6) + "2)"):
            (self.folder / "a.mus").write_text(f"V: '{text}$ SAVE(BIG)$")
            self.output("MUSIMP", "a.mus")
            self.assertTrue(self.output("BIG", "-e", "RECLAIM()$ V&") == text + "\n")

    def test_deep_parentheses(self):
        (self.folder / "a.mus").write_text("(" * 10**5 + "1" + ")" * 10**5 + ";")
        self.assertEqual(self.output("a.mus"), "1\n")

    def test_an_interrupt_ends_batch(self):
        with subprocess.Popen([support.MUSIMP], stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE) as process:
            process.stdin.write(b"1;\n")
            process.stdin.flush()
            self.assertEqual(process.stdout.readline(), b"1\n")
            process.stdin.write(b"LOOP TRY(LOOP ENDLOOP, 0) ENDLOOP;\n")
            process.stdin.flush()
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(support.PATIENCE), 130)
