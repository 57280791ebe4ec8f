"""Colour, long computations and the menu of 1979, at a terminal."""

import re

from support import BACKSPACE, ENTER, ESCAPE, SystemTest, control

COLOUR = re.compile(rb"\x1b\[[0-9;]*m")
ENDLESS = "LOOP 1 ENDLOOP"
MENU = "EXECUTIVE: ESC, ALT, Ctrl-Z; RESTART: RUB, DEL; SYSTEM: Ctrl-C?"


class Colour(SystemTest):
    def drawn(self, env):
        terminal = self.terminal(env=env)
        terminal.enter("1 + 1")
        terminal.enter("1 +* 1")
        return terminal.raw

    def test_a_terminal_has_it(self):
        self.assertRegex(self.drawn({}), COLOUR)
        self.assertRegex(self.drawn({"NO_COLOR": ""}), COLOUR)

    def test_no_color(self):
        self.assertNotRegex(self.drawn({"NO_COLOR": "1"}), COLOUR)

    def test_a_pipe_has_none(self):
        result = self.musimp("--dialogue", stdin="1 + 1; 1 +* 1;\n")
        self.assertNotIn("\x1b", result.stdout + result.stderr)


class LongWork(SystemTest):
    def interrupt(self, statement):
        """Stops the statement once its time shows.  None of these would end within the test."""
        terminal = self.terminal("--memory", "16G")
        terminal.enter("KEPT: 5$ FUNCTION F (KEPT), " + statement + " ENDFUN$")
        terminal.send("F(6)$" + ENTER)
        terminal.wait_for(" s; Ctrl-C stops")
        terminal.send(control("C"))
        self.assertEqual(terminal.enter("KEPT + 2^70 - 2^70")[-1], "@ 5")
        self.assertNotIn("Ctrl-C stops", terminal.text())
        self.assertNotIn("Exhausted", terminal.text())
        return terminal

    def test_ctrl_c_in_a_loop(self):
        self.interrupt(ENDLESS)

    def test_ctrl_c_in_gmp(self):
        self.interrupt("(3*10^8)!")

    def test_ctrl_c_in_flint(self):
        terminal = self.interrupt("IFACTOR (NEXTPRIME (10^60) * NEXTPRIME (7*10^61))")
        self.assertEqual(terminal.enter("NEXTPRIME(100)")[-1], "@ 101")

    def test_ctrl_c_while_the_answer_is_printed(self):
        terminal = self.terminal("--memory", "16G")
        terminal.enter("N: 2^(10^9)$")
        terminal.send("N" + ENTER)
        terminal.wait_for(" s; Ctrl-C stops")
        terminal.send(control("C"))
        self.assertEqual(terminal.enter("MOD(N, 3)")[-1], "@ 1")

    def test_quick_work_shows_no_time(self):
        self.assertEqual(self.terminal().enter("2^10"), ["? 2^10", "@ 1024"])


class TrapMenu(SystemTest):
    def trapped(self):
        terminal = self.terminal("--1979")
        terminal.enter("A: 5$")
        terminal.send("QUOTIENT(1, 0);" + ENTER)
        terminal.wait_for(MENU)
        terminal.wait_until(terminal.editing, "wait for a key")
        return terminal

    def test_executive_keeps_everything(self):
        for key in [ESCAPE, control("Z")]:
            terminal = self.trapped()
            terminal.send("x" + key)
            self.assertEqual(terminal.enter("A;"), ["? A;", "@ 5"])

    def test_restart_forgets(self):
        terminal = self.trapped()
        terminal.send(BACKSPACE)
        self.assertEqual(terminal.enter("A;"), ["? A;", "@ A"])

    def test_system_leaves(self):
        terminal = self.trapped()
        terminal.send(control("C"))
        self.assertEqual(terminal.status(), 0)
        self.assertFalse(terminal.editing())
