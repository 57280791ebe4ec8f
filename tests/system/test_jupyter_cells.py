"""What a cell can do in the Jupyter kernel, and what stops it."""

import itertools
import shutil
import time

from kernel import Kernel, register_kernels
from support import PATIENCE, ROOT, SystemTest

setUpModule = register_kernels

FOREVER = 'PRINTLINE ("begun") $ LOOP 1 ENDLOOP'


class WithKernel(SystemTest):
    name = "musimp-classic"

    def setUp(self):
        super().setUp()
        self.kernel = Kernel(self.name, self.folder)
        self.addCleanup(self.kernel.close)
        self.run_cell, self.answer = self.kernel.run, self.kernel.answer
        self.interrupt = self.kernel.manager.interrupt_kernel


class Cells(WithKernel):
    def test_text_and_answers_keep_their_order(self):
        result = self.run_cell('PRINT ("a") $ 1; PRINTLINE ("b") $\n2')
        shown = [output["content"].get("text") or output["content"]["data"]["text/plain"]
                 for output in result.outputs]
        self.assertEqual(shown, ["a\n", "1", "b\n", "2"])

    def test_an_error_has_its_place_and_ends_the_cell(self):
        self.answer("A: 1")
        result = self.run_cell("A: 2 $\n3 + 1/0;\nA: 4")
        self.assertEqual(result.reply["traceback"],
                         ["In[2]:2:6: ZERO Divide Error: 1/0", "  3 + 1/0;", "       ^"])
        self.assertEqual(len(result.of_type("error")), 1)
        self.assertEqual(self.answer("A"), "2")

    def test_an_unfinished_statement_is_an_error_and_no_question(self):
        for code in ("1 + (2", '"open', "FUNCTION F (X), X"):
            result = self.run_cell(code)
            self.assertEqual((result.reply["status"], result.prompts), ("error", []), code)
        self.assertEqual(self.answer("1 + 1"), "2")

    def test_cells_that_wait_behind_an_error_are_dropped_if_that_is_asked_for(self):
        for stop, status, value in ((True, "aborted", "A"), (False, "ok", "1")):
            self.kernel.client.execute("WAIT (1/5) $ 1/0", stop_on_error=stop)
            self.assertEqual(self.kernel.reply_to(self.kernel.client.execute("A: 1"))["status"],
                             status)
            self.assertEqual(self.answer("A"), value)

    def test_silence_and_expressions_leave_no_trace(self):
        self.answer("6")
        result = self.run_cell('PRINTLINE ("a") $ B: 5', silent=True,
                               user_expressions={"good": "B/X", "bad": "1/0"})
        self.assertEqual((result.outputs, result.reply["execution_count"]), ([], 1))
        values = result.reply["user_expressions"]
        self.assertEqual(values["good"]["data"]["text/latex"], r"$\displaystyle \frac{5}{X}$")
        self.assertEqual(values["bad"]["evalue"], "ZERO Divide Error: 1/0")
        self.assertEqual(self.answer("@ * #ANS"), "36")

    def test_leaving_ends_only_the_cell(self):
        for code in ("quit", "A: 3 $ SYSTEM () $ A: 4"):
            result = self.run_cell(code)
            self.assertEqual(result.reply["payload"][0]["source"], "ask_exit")
            self.assertIn("all values are kept", result.stream("stderr"))
        self.assertEqual(self.run_cell("SYSTEM (3)").reply["evalue"],
                         "The cell ended with status 3")
        self.assertEqual(self.answer("A"), "3")

    def test_exhaustion_is_an_ordinary_error(self):
        result = self.run_cell("A: 3 $ FUNCTION F (N), 1 + F (N) ENDFUN $ F (1)")
        self.assertIn("STACK Overflow", result.reply["evalue"])
        self.assertEqual(self.answer("A"), "3")

    def test_a_flood_is_cut_and_sent_in_few_messages(self):
        result = self.run_cell("N: 0 $ LOOP WHEN N = 10^6, N EXIT, PRINTLINE (N: N + 1) ENDLOOP")
        self.assertTrue(result.stream().startswith("1\n2\n3\n"))
        self.assertLess(len(result.stream()), 500_000)
        self.assertLess(len(result.outputs), 200)
        self.assertIn("left out", result.stream("stderr"))
        self.assertEqual(result.answers(), ["1000000"])

    def test_answers_beyond_the_first_two_hundred_are_text(self):
        result = self.run_cell("".join(f"{n};" for n in range(203)))
        self.assertEqual((len(result.answers()), result.stream()), (200, "200\n201\n202\n"))

    def test_bytes_that_are_no_utf8(self):
        (self.folder / "caf\udce9.mus").write_text("")
        reply = self.kernel.request("complete_request", code='RDS ("caf', cursor_pos=9)
        self.assertEqual(reply["matches"], ["caf\ufffd.mus"])
        reply = self.kernel.request("execute_request", code="caf\udce9")
        self.assertIn("UTF-8", reply["evalue"])
        self.assertEqual(self.answer("1"), "1")

    def test_the_cursor_counts_code_points(self):
        reply = self.kernel.request("complete_request", code='"𝛑é"; NEXTPR + 1', cursor_pos=12)
        self.assertEqual((reply["matches"], reply["cursor_start"], reply["cursor_end"]),
                         (["NEXTPRIME"], 6, 12))
        reply = self.kernel.request("inspect_request", code='"𝛑𝛑𝛑"; GCD (A, LCM', cursor_pos=13)
        self.assertIn("GCD(", reply["data"]["text/plain"])

    def test_bad_requests_get_an_error(self):
        for kind, content in (("execute_request", {}), ("execute_request", {"code": 1}),
                              ("complete_request", {"code": "a", "cursor_pos": "b"}),
                              ("history_request", {"n": []}), ("unheard_of_request", {})):
            self.assertEqual(self.kernel.request(kind, **content)["status"], "error", content)
        for cursor in (-1, 99):
            self.assertFalse(
                self.kernel.request("inspect_request", code="zz", cursor_pos=cursor)["found"])
        self.assertEqual(self.kernel.request("comm_info_request"), {"status": "ok", "comms": {}})

    def test_images_are_saved_and_loaded(self):
        self.answer("A: 7 $ SAVE (WORK) $ A: 8")
        self.assertEqual(self.output("WORK", "-e", "A"), "7\n")
        self.assertEqual(self.answer("LOAD (WORK); A"), "7")

    def test_an_image_of_an_earlier_release_answers_too(self):
        shutil.copy(ROOT / "tests/samples/format-1.SYS", self.folder / "OLD.SYS")
        self.assertIn("--upgrade", self.run_cell("LOAD (OLD);").stream("stderr"))
        result = self.run_cell("6*7")
        self.assertEqual(result.stream().split() + result.answers(), ["42"])


class Interrupts(WithKernel):
    def assert_stops(self, code, stop=None, typed=()):
        self.answer("A: 2^100 $")
        result = self.run_cell(code, typed, at_output=None if typed else stop or self.interrupt)
        self.assertEqual(result.reply["ename"], "Interrupted")
        self.assertEqual(self.answer("A/2^99"), "2")

    def interrupt_soon(self):
        time.sleep(0.3)
        self.interrupt()

    def test_while_idle(self):
        self.answer("A: 5")
        self.interrupt()
        time.sleep(0.2)
        self.assertEqual(self.answer("A"), "5")

    def test_in_a_loop(self):
        self.assert_stops(FOREVER)

    def test_in_a_flood(self):
        self.assert_stops("LOOP PRINTLINE (1) ENDLOOP", self.interrupt_soon)

    def test_in_gmp(self):
        self.assert_stops('PRINTLINE ("begun") $ LOOP 3^(3*10^8) ENDLOOP', self.interrupt_soon)

    def test_in_flint(self):
        self.assert_stops('PRINTLINE ("begun") $ NEXTPRIME (10^20000)', self.interrupt_soon)
        self.assertEqual(self.answer("NEXTPRIME (10^20) - 10^20"), "39")

    def test_at_a_question_whose_late_reply_is_not_taken_for_the_next(self):
        self.assert_stops("READ ()", typed=[self.interrupt])
        self.kernel.client.input("LATE ")
        time.sleep(0.2)
        self.assertEqual(self.run_cell("READ ()", ["PROMPT"]).answers(), ["PROMPT"])

    def test_by_a_message(self):
        def ask():
            client = self.kernel.client
            client.control_channel.send(client.session.msg("interrupt_request", {}))
            self.assertEqual(client.get_control_msg(timeout=PATIENCE)["content"]["status"], "ok")

        self.assert_stops(FOREVER, ask)


class Questions(WithKernel):
    def test_a_program_reads_a_line_after_its_prompt(self):
        result = self.run_cell('BLOCK PRINTLINE ("Hello"), PRINT ("N? "), READ () + 1 ENDBLOCK',
                               ["41"])
        self.assertEqual((result.stream(), result.prompts, result.answers()),
                         ("Hello\n", ["N? "], ["42"]))

    def test_a_frontend_without_input_gets_a_clear_error(self):
        self.answer("X: 7")
        for code in ("READ ()", "RDS (CLES1)", "BREAK ()"):
            result = self.run_cell(code, allow_stdin=False)
            self.assertIn("the frontend takes no input", result.reply["evalue"], code)
            self.assertEqual(self.answer("X"), "7")

    def test_break_asks_for_statements(self):
        result = self.run_cell("FUNCTION F (N), N + BREAK () ENDFUN $ F (2)",
                               ["N*(1 +", "4)", "RESUME (@)"])
        self.assertEqual((result.prompts, result.answers()), (["[1] ? ", "... ", "[1] ? "], ["12"]))


class Lessons(WithKernel):
    name = "musimp"

    def test_each_kind_runs_to_its_end_and_gives_everything_back(self):
        self.answer("x := 7")
        for lesson in ("TLES1", "CLES1", "PLES1"):
            result = self.run_cell(f"rds({lesson})", itertools.chain(["1 +* 2"], [""] * 50))
            self.assertEqual(result.reply["status"], "ok")
            self.assertIn("No harm done", result.stream())
            self.assertIn("End of the lesson", result.stream())
            self.assertEqual(self.answer("2x"), "14")

    def test_quit_and_stop_end_it(self):
        self.answer("x := 7")
        for way, status in (("quit", "ok"), ("\x04", "ok"), (self.interrupt, "error")):
            result = self.run_cell("rds(CLES1)", ["2/4", way])
            self.assertEqual((result.reply["status"], result.reply.get("payload", [])),
                             (status, []))
            self.assertTrue(result.stream().endswith("@ 1/2\n\n"), result.stream())
            self.assertEqual(self.answer("2x"), "14")
