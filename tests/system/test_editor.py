"""Typing at a terminal."""

import re
import signal

from support import (
    BACKSPACE, DOWN, ENTER, ESCAPE, LEFT, MUSIMP, TAB, UP, SystemTest, Terminal, control,
)


def pasted(text):
    return "\x1b[200~" + text + "\x1b[201~"


class Statements(SystemTest):
    def test_a_statement_is_answered(self):
        self.assertEqual(self.terminal().enter("1/2 + 1/3;"), ["? 1/2 + 1/3;", "@ 5/6"])

    def test_a_complete_line_needs_no_terminator(self):
        terminal = self.terminal()
        for line, answer in [
            ("5!", "120"), ("A: 2$ A + 1", "3"), ("7 % why not? %", "7"), ("'(1 +) = 1", "FALSE"),
            ('LENGTH("(;")', "2"), ("loop when true, 4 exit endloop", "4"), ("@ + 1", "5"),
        ]:
            self.assertEqual(terminal.enter(line)[1:], ["@ " + answer], line)

    def test_an_unfinished_line_goes_on(self):
        terminal = self.terminal()
        for first, second in [
            ("1 +", "2"), ("PLUS(1,", "2)"), ("B:", "3"), ("3 % open", "closed %"),
            ("BLOCK WHEN TRUE, 3 EXIT", "ENDBLOCK"), ('LENGTH("a', 'b")'), ("LENGTH('(1 2", "3))"),
        ]:
            self.assertEqual(terminal.enter(first + ENTER + second)[2:], ["@ 3"], first)

    def test_an_empty_line_gives_up(self):
        terminal = self.terminal()
        terminal.wait_for_prompt()
        terminal.send("SIN(X" + ENTER)
        terminal.wait_until(lambda: terminal.screen.column == 4, "indented line")
        terminal.send(ENTER)
        terminal.wait_for("NOT FOUND")
        self.assertEqual(terminal.enter("1 + 1")[-1], "@ 2")

    def test_1979_waits_for_the_terminator(self):
        self.assertEqual(self.terminal("--1979").enter("1" + ENTER + "+ 2;")[2:], ["@ 3"])

    def test_an_earlier_line_can_be_changed(self):
        terminal = self.terminal()
        mend = UP + control("E") + LEFT + BACKSPACE + "3" + DOWN + control("E")
        shown = terminal.enter("FUNCTION F (N)," + ENTER + "N^2," + ENTER + mend + "ENDFUN$")
        self.assertEqual([line.strip() for line in shown], ["? FUNCTION F (N),", "N^3,", "ENDFUN$"])
        self.assertEqual(terminal.enter("F(2)")[-1], "@ 8")

    def test_lines_are_indented(self):
        terminal = self.terminal()
        terminal.wait_for_prompt()
        for line, column in [("BLOCK", 4), ("LOOP", 6), ("WHEN 7, EXIT", 6), ("ENDLOOP", 4)]:
            row = terminal.screen.row
            terminal.send(line + ENTER)
            terminal.wait_until(
                lambda: terminal.screen.row > row and terminal.screen.column == column, "indent"
            )
        terminal.send("ENDBLOCK" + ENTER)
        terminal.wait_for("? BLOCK\n    LOOP\n      WHEN 7, EXIT\n    ENDLOOP\n  ENDBLOCK\n@ 7")

    def test_alt_enter_breaks_a_complete_line(self):
        self.assertEqual(self.terminal().enter("1" + ESCAPE + ENTER + "+ 2")[2:], ["@ 3"])

    def test_a_line_longer_than_the_screen(self):
        self.assertEqual(self.terminal().enter("1 + " * 60 + "1")[-1], "@ 61")

    def test_utf8_is_edited_by_characters_in_any_locale(self):
        for locale in ["C.UTF-8", "C"]:
            shown = self.terminal(env={"LANG": locale}).enter('LENGTH("αβ€' + BACKSPACE + 'γ")')
            self.assertEqual(shown, ['? LENGTH("αβγ")', "@ 3"])

    def check_plain_typing(self, terminal):
        terminal.wait_until(lambda: terminal.screen.current()[:1] == "?" and terminal.screen.column,
                            "prompt")
        terminal.send("1 +\n2\n")
        terminal.wait_for("? 1 +\n2\n@ 3")
        terminal.send(control("D"))
        self.assertEqual(terminal.status(), 0)

    def test_with_editing_turned_off(self):
        (self.folder / ".editrc").write_text("edit off\n")
        terminal = self.terminal()
        # On a screen the prompt is shown twice, the second time over the first.
        terminal.wait_until(lambda: re.search(rb"\r[^\n]*\?", terminal.raw), "second prompt")
        self.check_plain_typing(terminal)

    def test_typing_shows_while_the_output_is_piped(self):
        terminal = Terminal("-c", '"$0" | cat', MUSIMP, folder=self.folder, program="/bin/sh")
        self.addCleanup(terminal.close)
        self.check_plain_typing(terminal)

    def test_a_program_reads_a_reply(self):
        terminal = self.terminal("-e", 'BLOCK PRINT("Age? "), READ() + 1 ENDBLOCK')
        terminal.wait_for("Age?")
        terminal.wait_until(terminal.editing, "editor")
        terminal.send("49" + BACKSPACE + "1" + ENTER)
        terminal.wait_for("Age? 41\n42")

    def test_a_dumb_terminal_gets_no_escape_sequences(self):
        terminal = self.terminal(env={"TERM": "dumb"})
        self.assertEqual(terminal.enter("6*7")[-1], "@ 42")
        self.assertNotIn(b"\x1b", terminal.raw)


class Pasting(SystemTest):
    def test_a_paste_is_text_and_not_commands(self):
        text = "FUNCTION F (N),\r\n\r\n\tN\t+ 1\r\nENDFUN$\r\nF(1)\r\n+ 10\r\nF(2)\r\n"
        shown = self.terminal().enter(pasted(text))
        self.assertEqual([line for line in shown if line.startswith("@")], ["@ 12", "@ 3"])

    def test_a_paste_that_the_terminal_does_not_mark(self):
        terminal = self.terminal()
        terminal.wait_for_prompt()
        terminal.send("FUNCTION F (N),\r\r\tN + 1\rENDFUN$\rF(40);\rF(41);\r")
        terminal.wait_for("@ 42")
        self.assertIn("@ 41", terminal.lines())

    def test_signs_from_a_printed_page(self):
        self.assertEqual(self.terminal().enter(pasted("6\u00a0×\u00a07 − 2"))[-1], "@ 40")

    def test_a_paste_taller_than_the_screen(self):
        self.assertEqual(self.terminal().enter(pasted("1 +\r" * 99 + "1"))[-1], "@ 100")


class History(SystemTest):
    def test_up_and_down(self):
        terminal = self.terminal()
        terminal.enter("10 + 1")
        terminal.enter("10 + 2")
        self.assertEqual(terminal.enter(UP + UP + DOWN + "0"), ["? 10 + 20", "@ 30"])

    def test_search(self):
        terminal = self.terminal()
        terminal.enter("GCD(12, 18)")
        terminal.enter("1")
        self.assertEqual(terminal.enter(control("R") + "GC")[-1], "@ 6")

    def test_statements_outlive_a_killed_run_whole(self):
        first = self.terminal()
        first.enter('LENGTH("\\n") +' + ENTER + "  40")
        first.process.kill()
        self.assertEqual(self.terminal().enter(UP), ['? LENGTH("\\n") +', "  40", "@ 42"])

    def test_the_file_is_private_and_stays_short(self):
        file = self.folder / "state" / "musimp" / "history"
        file.parent.mkdir(parents=True)
        file.write_text("".join(f"{n}\n" for n in range(3000)))
        terminal = self.terminal(env={"XDG_STATE_HOME": str(self.folder / "state")})
        self.assertEqual(terminal.enter(UP + " + 1")[-1], "@ 3000")
        self.assertEqual(len(file.read_text().splitlines()), 1001)
        self.assertEqual(file.stat().st_mode & 0o777, 0o600)

    def test_a_home_that_cannot_be_written(self):
        (self.folder / ".local").write_text("")
        self.assertEqual(self.terminal().enter("1 + 1"), ["? 1 + 1", "@ 2"])


class Completion(SystemTest):
    def test_a_function_in_either_case(self):
        terminal = self.terminal()
        self.assertEqual(terminal.enter("QUOTI" + TAB + "(7, 2)"), ["? QUOTIENT(7, 2)", "@ 3"])
        self.assertEqual(terminal.enter("quoti" + TAB + "(7, 2)"), ["? QUOTIENT(7, 2)", "@ 3"])

    def test_the_users_names_but_not_their_slips(self):
        terminal = self.terminal()
        terminal.enter("Velocity: 5$ Velocty$")
        self.assertEqual(terminal.enter("2*Velo" + TAB), ["? 2*Velocity", "@ 10"])

    def test_several_choices_are_listed(self):
        shown = self.terminal().enter("REPLAC" + TAB + TAB + "F(LIST(1), 2)&")
        self.assertEqual(shown[1].split(), ["REPLACEF", "REPLACER"])
        self.assertEqual(shown[2:], ["? REPLACEF(LIST(1), 2)&", "@ (2)"])

    def test_folders_and_files(self):
        (self.folder / "my work").mkdir()
        (self.folder / "my work" / "größe.mus").write_text("SIZE: 17$\n")
        terminal = self.terminal()
        shown = terminal.enter('RDS("my' + TAB + "g" + TAB + ")$")
        self.assertEqual(shown[0], '? RDS("my work/größe.mus")$')
        self.assertEqual(terminal.enter("SIZE")[-1], "@ 17")


class Leaving(SystemTest):
    def test_ctrl_d_leaves_the_terminal_as_it_was(self):
        terminal = self.terminal()
        terminal.wait_for_prompt()
        terminal.send(control("D"))
        self.assertEqual(terminal.status(), 0)
        self.assertFalse(terminal.editing())
        self.assertGreater(terminal.raw.rfind(b"?2004l"), terminal.raw.rfind(b"?2004h"))

    def test_ctrl_d_within_a_line_deletes(self):
        self.assertEqual(self.terminal().enter("123" + LEFT + control("D")), ["? 12", "@ 12"])

    def test_everything_typed_ahead(self):
        terminal = self.terminal()
        terminal.send("6*7;\n" + control("D"))
        self.assertEqual(terminal.status(), 0)
        self.assertIn("@ 42", terminal.lines())

    def test_ctrl_c_drops_all_lines_of_a_statement(self):
        terminal = self.terminal()
        terminal.enter("A: 1$")
        terminal.send("A: MAX(2," + ENTER + "345")
        terminal.wait_for("345")
        terminal.send(control("C"))
        self.assertEqual(terminal.enter("A"), ["? A", "@ 1"])

    def test_ctrl_z_and_a_new_size_keep_the_line(self):
        terminal = self.terminal()
        terminal.wait_for_prompt()
        terminal.send("1234")
        terminal.wait_for("1234")
        for number in [signal.SIGWINCH, signal.SIGTSTP, signal.SIGCONT]:
            terminal.process.send_signal(number)
        terminal.send(" + 1" + ENTER)
        terminal.wait_for("@ 1235")
