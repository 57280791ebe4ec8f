"""What FLINT and Arb keep between calls, and what they need of their surroundings."""

from support import ENTER, SystemTest, control


class Kernels(SystemTest):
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
