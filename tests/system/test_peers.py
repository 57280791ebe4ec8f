"""What docs/peers.md says that we have exists, and its examples run."""

import re

from support import ROOT, SystemTest

ROWS = [
    line.split(" | ")[1] for line in (ROOT / "docs" / "peers.md").read_text("utf-8").splitlines()
    if line.startswith("| ")
]
OURS = {span for row in ROWS for span in re.findall("`([^`]+)`", row)}
NAMES = {span for span in OURS if re.fullmatch("#?[A-Z]+", span)}
EXAMPLES = {span for span in OURS if re.search(r"[(\[\d]", span)}


class Peers(SystemTest):
    def test_each_name_is_in_the_reference(self):
        pages = "".join(p.read_text("utf-8") for p in (ROOT / "docs" / "reference").glob("*.md"))
        entries = {n for line in re.findall("^## (.*)", pages, re.M) for n in line.split(", ")}
        self.assertGreater(len(NAMES), 100)
        self.assertEqual(NAMES - entries, set())

    def test_each_example_runs(self):
        self.assertGreater(len(EXAMPLES), 20)
        for example in sorted(EXAMPLES):
            with self.subTest(example):
                result = self.musimp("-e", example)
                self.assertEqual((result.returncode, result.stderr), (0, ""))
