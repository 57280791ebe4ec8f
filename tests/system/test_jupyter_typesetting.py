"""KaTeX reads every formula that the kernel sends, and the user's text stays text."""

import json
import re
import subprocess
from xml.etree import ElementTree

from kernel import Kernel, register_kernels
from support import PATIENCE, ROOT, SystemTest
from test_docs import BLOCK, typed

setUpModule = register_kernels

# Gives for each formula the text that it shows, or the error.
RENDER = """
const katex = require("/usr/share/javascript/katex/katex.js");
console.warn = () => {};
console.log(JSON.stringify(JSON.parse(require("fs").readFileSync(0, "utf8")).map((formula) => {
  try {
    return katex.renderToString(formula, { output: "mathml", strict: false });
  } catch (error) {
    return `<error>${formula}: ${error.message}`;
  }
})));
"""

MARKUP = [
    "<script>alert(1)</script>", "</text><image href='x'/>", "]]>&amp;<!--", "$x$ $$ \\(a\\)",
    "\\href{a}{b}", "}{ % & # _ ^ ~", "\\", "\\\\", "a_b_c", "_", "x_", "Room 101",
    "[a](b) *c* `d`",
    "é ç ß Ж 漢", "x²a³", "a--b''", "\\end{aligned}", "1e5", "#1",
]
UNSETTABLE = ["a\u0338", "\u202eabc", "\ue000", "\uffff", "😀", "𝐀", "a\tb", "a\nb", "\x7f",
              "\x1b[31m", "∑", "·"]


def formulas(result):
    found = [output["content"].get("data", {}).get("text/latex") for output in result.outputs]
    return [re.fullmatch(r"\$(.*)\$", text, re.DOTALL)[1] for text in found if text]


def rendered(latex):
    return json.loads(subprocess.run(
        ["node", "-e", RENDER], input=json.dumps(latex), stdout=subprocess.PIPE, encoding="utf-8",
        timeout=PATIENCE, check=True).stdout)


def visible(text):
    """Without spaces, and with the characters for which mathematics has glyphs of its own."""
    return "".join(text.split()).translate(str.maketrans("∗∼’‘ˆ−∣", "*~'`^-|"))


class Typesetting(SystemTest):
    def setUp(self):
        super().setUp()
        self.kernel = Kernel("musimp-classic", self.folder)
        self.addCleanup(self.kernel.close)

    def assert_all_render(self, latex):
        self.assertEqual([text for text in rendered(latex) if text.startswith("<error>")], [])

    def test_the_examples_of_the_reference(self):
        latex = []
        for page in sorted(ROOT.glob("docs/reference/*.md")):
            for block in BLOCK.finditer(page.read_text("utf-8")):
                code = typed(block[1])
                if block[0].startswith("```textbook"):
                    code = "TEXTBOOK () $\n" + "".join(re.findall(r"^\? (.*\n)", block[1], re.M))
                latex += formulas(self.kernel.run(code, allow_stdin=False))
                self.kernel.run("classic()", allow_stdin=False)
                self.kernel.answer("LOAD (MUMATH) $")
        self.assertGreater(len(latex), 700)
        self.assert_all_render(latex)

    def test_a_name_shows_the_characters_that_it_has(self):
        latex = [formulas(self.kernel.run(f'"{text}";'))[0] for text in MARKUP]
        self.assert_all_render(latex)
        for text, formula, mathml in zip(MARKUP, latex, rendered(latex)):
            self.assertNotRegex(formula.replace("\\$", ""), r"[$\n]|<[\w/!]")
            row = ElementTree.fromstring(mathml).find(".//{*}mrow")
            if text.isascii():
                self.assertEqual(visible("".join(row.itertext())), visible(text))

    def test_a_name_is_safe_in_every_place(self):
        latex = []
        for text in MARKUP:
            self.kernel.answer(f'V: "{text}" $')
            for code in ("V^2/(1 + V)", "{[V, 1], [V^V, V!]}", "LIST (V, V)", "DIF (F (V), V)",
                         "STEPS (INT (V*SIN (V), V))", "STEPS (SOLVE (V^2 == 4*V, V))"):
                found = formulas(self.kernel.run(code))
                self.assertTrue(found, (text, code))
                latex += found
        self.assert_all_render(latex)
        self.assertNotRegex("".join(latex).replace("\\$", ""), r"\$|<[\w/!]")

    def test_what_cannot_be_set_is_plain_text(self):
        for text in UNSETTABLE:
            result = self.kernel.run(f'STEPS (DIF ("{text}"^2, "{text}"))')
            self.assertEqual((result.reply["status"], formulas(result)), ("ok", []), text)
            self.assertIn(text, result.answers()[0])

    def test_a_plot_holds_only_its_own_elements(self):
        for text in MARKUP + UNSETTABLE:
            result = self.kernel.run(
                f'PLOT ("{text}", "{text}", 0, 1, TITLE == "{text}", YLABEL == "{text}")')
            picture = result.of_type("display_data")[0]["data"]["image/svg+xml"]
            elements = list(ElementTree.fromstring(picture).iter())
            self.assertEqual({element.tag.split("}")[1] for element in elements},
                             {"svg", "rect", "g", "text", "line", "polyline"})
            if text in MARKUP:
                self.assertEqual([element.text for element in elements].count(text), 4, text)
