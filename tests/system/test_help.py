"""HELP, and the reference that it reads."""

import re
from collections import Counter

from support import ROOT, TAB, SystemTest

PAGES = sorted((ROOT / "docs" / "reference").glob("*.md"))
ENTRY = re.compile(r"^## (.*)\n((?:(?!^## ).*\n)*)", re.MULTILINE)
ENTRIES = [entry for page in PAGES for entry in ENTRY.findall(page.read_text(encoding="utf-8"))]
DOCUMENTED = [name for heading, _ in ENTRIES for name in heading.split(", ")]

# Functions, variables with a value, and whatever may be typed in any case or is an operator.
PRINT_PUBLIC_NAMES = """
APPLY (PRIVATE ('FOREACH), LIST (FUNCTION (#N),
  WHEN #N EQ '#N, EXIT,
  WHEN GETD (#N) OR NOT FIRST (#N) EQ #N OR APPLY (PRIVATE ('ISDECLARED), LIST ('FOLDS, #N))
    OR GET ('RBP, #N) OR GET ('LBP, #N), PRINTLINE (#N) EXIT
ENDFUN, OBLIST ())) $"""


class Reference(SystemTest):
    def test_every_public_name_has_an_entry(self):
        public = set(self.output("-e", PRINT_PUBLIC_NAMES).split())
        self.assertLessEqual({"ADJOIN", "NUMNUM", "#PI", "ENDLOOP", "^"}, public)
        self.assertEqual(sorted(public - set(DOCUMENTED)), [])

    def test_no_name_has_two(self):
        self.assertEqual([name for name, count in Counter(DOCUMENTED).items() if count > 1], [])

    def test_every_entry_has_an_example(self):
        bare = {heading for heading, text in ENTRIES if "```dialogue" not in text}
        self.assertLessEqual(bare, {"EDIT"})  # It needs a person at an editor.

    def test_help_finds_every_entry(self):
        calls = "".join(f'HELP ("{name}");' for name in DOCUMENTED)
        self.assertEqual(self.output("-e", calls).count("\nMore on this topic: "), len(DOCUMENTED))

    def test_the_man_page_has_every_option(self):
        page = (ROOT / "docs" / "musimp.1").read_text().replace("\\-", "-")
        for option in re.findall(r"--\w+", self.output("--help")):
            self.assertIn(option, page)


class Help(SystemTest):
    def help(self, query, before=""):
        return self.output("-e", f"{before} HELP ({query})")

    def test_the_overview_names_each_topic(self):
        overview = self.help("")
        for page in PAGES:
            self.assertIn(page.stem, overview.split())
            self.assertNotRegex(self.help(page.stem), "^Names that|^Nothing")

    def test_an_entry_is_plain_text(self):
        text = self.help("ADJOIN")
        self.assertTrue(text.startswith("ADJOIN(first, rest)\n"))
        self.assertIn("  ? ADJOIN(1, 2)&\n  @ (1 . 2)\n", text)
        self.assertNotIn("`", text)

    def test_no_entry_or_topic_shows_markdown(self):
        queries = [f'"{name}"' for name in DOCUMENTED] + [page.stem for page in PAGES]
        text = self.output("-e", "".join(f"HELP ({query});" for query in queries))
        marks = re.compile(r"``|`[\w#].*`|\]\(\w|^\||^##|^---|\\\|"
                           r"|dialogue \?|(^| )\*+\w[\w ]+\*+[ ,.]")
        self.assertEqual([line for line in text.splitlines() if marks.search(line)], [])

    def test_a_constant_without_its_sign(self):
        self.assertEqual(self.help("pi"), self.help("#PI"))

    def test_the_textbook_page(self):
        brief = self.output("--textbook", "-e", "help")
        self.assertRegex(brief, r"\n  Differentiate +diff\(x\^3\), ")
        page = self.output("--textbook", "-e", "help(textbook)")
        for part in [brief, "\n  ? 3.7*9.81\n  @ 36.297\n", "\nMeaning:\n", " |x|, "]:
            self.assertIn(part, page)

    def test_names_in_the_textbook_notation(self):
        self.assertEqual(self.output("--textbook", "-e", "g(x) := x; h := 2; names()"), "[g, h]\n")

    def test_tab_completes_textbook_words(self):
        terminal = self.terminal("--textbook")
        terminal.enter("width_1 := 3")
        for begun, whole in [("integrat", "integrate"), ("dso", "dsolve"), ("cur", "curl"),
                             ("width_", "width_1"), ("3determ", "3determinant")]:
            self.assertEqual(terminal.enter(begun + TAB + "(1)")[0], f"? {whole}(1)")

    def test_messages_break_between_words(self):
        words = [f"word{number}" for number in range(100, 130)]
        shown = self.terminal().enter(f'ERROR ("{" ".join(words)}")')
        message = [line for line in shown if line.startswith("word1") and '"' not in line]
        self.assertEqual(" ".join(message[-3:]).split(), words)
        batch = self.terminal("-e", f'ERROR ("{" ".join(words)}")')
        self.assertEqual(batch.status(), 1)
        self.assertEqual(batch.text().split()[1:31], words)

    def test_all_ways_to_name_a_name(self):
        for query in ["adjoin", "'ADJOIN", '"ADJOIN"', "ADJOIN (A, F (B))"]:
            self.assertEqual(self.help(query, "ADJOIN: 1$"), self.help("ADJOIN"), query)

    def test_operators_and_keywords_need_no_quotes(self):
        for name in ["+", ":", "'", ";", "<=", "^", "!", "LOOP", "ENDFUN", "NOT", "@"]:
            self.assertEqual(self.help(name), self.help(f'"{name}"'), name)
            self.assertIn("More on this topic", self.help(name))

    def test_a_topic_lists_its_names(self):
        self.assertRegex(self.help("lists"), r"\n  ADJOIN +Makes a new node")

    def test_a_search_needs_all_its_words(self):
        self.assertIn("QUOTIENT, MOD, DIVIDE", self.help("remainders division"))
        self.assertIn("Nothing mentions", self.help("remainder xyzzy"))

    def test_a_slip_in_a_name(self):
        for slip in ["ADJION", "adjon", "ADJOINN", "EDJOIN"]:
            self.assertRegex(self.help(slip), r"\n  ADJOIN ")

    def test_text_is_filled_to_the_line_length(self):
        prose = self.help("FUNCTION", "LINELENGTH (50)$").split("  ? ")[0]
        self.assertLess(max(len(line) for line in prose.splitlines()), 50)

    def test_it_is_in_the_bare_image(self):
        self.assertEqual(self.output("MUSIMP", "-e", "help (REST)"), self.help("REST"))

    def test_entries_of_a_package_are_kept_in_its_image(self):
        (self.folder / "my.mus").write_text(
            'PACKAGE (MINE) $ PUBLIC (TWICE) $ FUNCTION TWICE (N), 2*N ENDFUN $\n'
            'PROPERTY HELP, TWICE, "\n  TWICE(n)\n\n  Doubles a\n  quagga.\n\n'
            '  ? TWICE(2);\n  @ 4" $ PROPERTY HELP, REST, "Mine now." $')
        self.output("--build", "MINE.SYS", "my.mus")
        self.assertEqual(self.output("MINE", "-e", "HELP(twice)"),
                         "TWICE(n)\n\nDoubles a quagga.\n\n  ? TWICE(2);\n  @ 4\n\n"
                         "More on this topic: HELP(own)\n")
        self.assertRegex(self.output("MINE", "-e", "HELP(quagga)"), "TWICE +Doubles a quagga")
        self.assertRegex(self.output("MINE", "-e", "HELP(own)"), "REST +Mine now")
        self.assertEqual(self.output("MINE", "-e", "HELP(REST)").count("More on this"), 1)

    def test_the_user_may_take_the_name(self):
        self.assertEqual(self.help("1 + 2", "FUNCTION HELP (N), 2*N ENDFUN$"), "6\n")

    def test_a_missing_parenthesis(self):
        self.assertIn(") NOT FOUND", self.musimp("-e", "HELP (SIN (X;").stderr)

    def test_bare_words_at_a_terminal(self):
        terminal = self.terminal()
        self.assertIn("Topics:", terminal.enter("help"))
        self.assertEqual(terminal.enter("quit: 5$"), ["? quit: 5$"])
        self.assertEqual(terminal.enter("quit"), ["? quit", "@ 5"])
        terminal.send("exit\r")
        self.assertEqual(terminal.status(), 0)
