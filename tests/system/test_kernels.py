"""What FLINT and Arb keep between calls, and what they need of their surroundings."""

import resource
import subprocess

from support import ENTER, MUSIMP, PATIENCE, SystemTest, control

# Powers, many middling primes, repeated ones, and a product that is left to the sieve.
COMPOSITES = """
FUNCTION P(N), NEXTPRIME(10^N) ENDFUN$
IFACTOR(2^64); IFACTOR(-3^50*P(25)); IFACTOR(P(20)^6); IFACTOR(P(9)^3*P(12)^2*P(21));
IFACTOR(32771*32779*32783*32789*32797*32801^2); IFACTOR(2^128 + 1); IFACTOR(P(14)*P(15));
"""


def katsura(count):
    """The call that eliminates all but the last unknown from Katsura's system."""
    span = range(1 - count, count)
    equations = ["+".join(f"X{abs(k)}" for k in span) + " == 1"] + [
        "+".join(f"X{abs(k)}*X{abs(m - k)}" for k in span if m - k in span) + f" == X{m}"
        for m in range(count - 1)]
    return f"ELIMINATE([{','.join(equations)}], [{','.join(f'X{k}' for k in range(count - 1))}])"


class Kernels(SystemTest):
    def test_ctrl_c_stops_a_groebner_basis(self):
        terminal = self.terminal()
        terminal.enter("#EFFORT: 1000$")
        terminal.send("ELIMINATE([X^9 + 3*Y^8*Z + W^7 - 2, Y^9 - Z^8*W + 5*X^2*Y^6 - 1, "
                      "Z^9 + X^4*W^4 - 7*Y, W^9 + X^3*Y^3*Z^2 - 3*Z - 1], [X, Y, Z])$" + ENTER)
        terminal.wait_for(" s; Ctrl-C stops")
        terminal.send(control("C"))
        self.assertEqual(terminal.enter("ELIMINATE([X == T^2, Y == T^3], T)")[-1],
                         "@ [-X^3 + Y^2 == 0]")

    def test_a_groebner_basis_heeds_the_memory_limit(self):
        self.assertEqual(self.output("--memory", "16M", "-e", (
            f"#EFFORT: 1000$ TRY({katsura(14)}, FULL); DEGREE(SECOND({katsura(6)}[1]), X5)")),
            "FULL\n32\n")

    def test_ctrl_c_spoils_no_cached_constant(self):
        terminal = self.terminal()
        terminal.enter("BEFORE: APPROX(#PI, 5000)$")
        terminal.send("APPROX(#PI, 3*10^7)$" + ENTER)
        terminal.wait_for(" s; Ctrl-C stops")
        terminal.send(control("C"))
        self.assertEqual(terminal.enter("BEFORE = APPROX(#PI, 5000)")[-1], "@ TRUE")

    def test_the_sieve_leaves_the_current_folder_as_it_was(self):
        program = "LENGTH(REST(IFACTOR(NEXTPRIME(10^18)*NEXTPRIME(10^19)))); SAVE(WORK)$"
        self.assertEqual(self.musimp("-e", program).stdout, "2\n")
        self.assertEqual([path.name for path in self.folder.iterdir()], ["WORK.SYS"])

    def test_factoring_needs_no_temporary_folder(self):
        usual = self.output("-e", COMPOSITES)
        self.assertIn("59649589127497217", usual)
        self.assertEqual(self.musimp("-e", COMPOSITES, env={"TMPDIR": "/no/such"}).stdout, usual)
        without_files = subprocess.run(
            [MUSIMP, "-e", COMPOSITES], cwd=self.folder, capture_output=True, text=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0)), timeout=PATIENCE)
        self.assertEqual((without_files.stdout, without_files.stderr), (usual, ""))

    def test_ctrl_c_stops_the_sieve_and_the_search_for_roots(self):
        terminal = self.terminal()
        for work in ("IFACTOR(NEXTPRIME(10^34)*NEXTPRIME(3*10^35))$",
                     "ROOTS: POLYROOT(SEQ(MOD(K^2, 7) + 1, K, 1, 20000), 1)$"):
            terminal.send(work + ENTER)
            terminal.wait_for(" s; Ctrl-C stops")
            terminal.send(control("C"))
            self.assertEqual(terminal.enter("LENGTH(IFACTOR(2^128 + 1))")[-1], "@ 3")
