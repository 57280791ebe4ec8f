"""Every `dialogue` and `textbook` block of the README and the docs is a real transcript.

To try some pages only:  tests/system/test_docs.py docs/reference/lists.md ...
With --update first, the answers in those pages are replaced by what the program prints.
"""

import re
import sys
import tempfile
import unittest
from pathlib import Path

from support import ROOT, run

BLOCK = re.compile(r"^```(?:dialogue|textbook)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
PROMPT = re.compile(r"^(\[\d+\] )?\? ")


def typed(block):
    """The lines at a prompt, and those that continue an unfinished statement."""
    lines = []
    for line in block.splitlines():
        unfinished = lines and not re.search(r"[;$&]\s*(%[^%]*%\s*)?$", lines[-1])
        if PROMPT.match(line) or (unfinished and line.startswith("  ")):
            lines.append(PROMPT.sub("", line))
    return "".join(line + "\n" for line in lines)


def anchors(page):
    """What links may name within a page: its headings, spelt as GitHub spells them."""
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def significant(text):
    return [line.rstrip() for line in text.splitlines() if line.strip()]


def transcript(block):
    """What the program prints for the block's input, from the first prompt to the last."""
    options, text = [], typed(block[1])
    if block[0].startswith("```textbook"):
        options, text = ["--textbook"], "".join(re.findall(r"^\? (.*\n)", block[1], re.MULTILINE))
    with tempfile.TemporaryDirectory() as folder:
        result = run("--dialogue", *options, folder=Path(folder), stdin=text, merged=True)
    lines = significant(result.stdout[result.stdout.find("? "):])
    return lines[:-1] if lines[-1:] == ["?"] else lines


class Docs(unittest.TestCase):
    maxDiff = None
    pages = [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/**/*.md"))]

    def test_dialogues(self):
        for page in self.pages:
            text = page.read_text(encoding="utf-8")
            for block in BLOCK.finditer(text):
                with self.subTest(f"{page.name}:{text.count(chr(10), 0, block.start()) + 1}"):
                    self.assertEqual(significant(block[1]), transcript(block))

    def test_links_lead_to_files_and_headings(self):
        for page in self.pages:
            prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text("utf-8"), flags=re.DOTALL)
            for name, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", prose):
                target = page.parent / name if name else page
                with self.subTest(page.name):
                    self.assertTrue(target.exists(), name)
                    self.assertTrue(not anchor or anchor in anchors(target), f"{name}#{anchor}")


def update(page):
    def real(block):
        return "\n".join([block[0].splitlines()[0], *transcript(block), "```"])

    page.write_text(BLOCK.sub(real, page.read_text(encoding="utf-8")), encoding="utf-8")


if __name__ == "__main__":
    Docs.pages = [Path(name) for name in sys.argv[1:] if name != "--update"] or Docs.pages
    if "--update" in sys.argv:
        for each in Docs.pages:
            update(each)
    unittest.main(argv=sys.argv[:1])
