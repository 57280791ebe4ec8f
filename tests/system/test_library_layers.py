"""The packages keep to the picture of the library in docs/architecture.md."""

import re
import unittest

from support import ROOT

PAGE = (ROOT / "docs" / "architecture.md").read_text()
PACKAGES = {path.stem: path for path in (ROOT / "packages").glob("*/*.*")}


def layers():
    """The folders from the bottom up, with those at the side after all the mathematics."""
    lines = PAGE.split("## The library")[1].split("```")[1].strip("\n").splitlines()[::-1]
    return [name for column in (0, 1) for line in lines
            for name in re.findall(r"^ (\w+)/", line.split("│")[column])]


def needs(text):
    lists = re.findall(r"^NEEDS \(([^)]*)\)", text, re.MULTILINE)
    return re.findall(r"\w+", " ".join(lists))


def upward_needs(folder, text):
    height = layers().index
    return [name for name in needs(text) if height(PACKAGES[name].parent.name) > height(folder)]


def prerequisites(name):
    direct = needs(PACKAGES[name].read_text())
    return set(direct).union(*map(prerequisites, direct))


class Layers(unittest.TestCase):
    def test_the_picture_has_every_folder(self):
        self.assertCountEqual(layers(), {path.parent.name for path in PACKAGES.values()})

    def test_no_package_needs_a_higher_one(self):
        found = {name: upward_needs(path.parent.name, path.read_text())
                 for name, path in PACKAGES.items()}
        self.assertEqual({name: higher for name, higher in found.items() if higher}, {})

    def test_a_bad_need_is_seen(self):
        self.assertEqual(upward_needs("decide", "NEEDS (POLY,\n  INT, TEX) $"), ["INT", "TEX"])

    def test_derivatives_and_equations_stay_light(self):
        self.assertLessEqual({PACKAGES[name].parent.name for name in prerequisites("DIF")},
                             {"arithmetic", "algebra"})
        self.assertNotIn("MATRIX", prerequisites("SOLVE"))

    def test_the_mechanisms_are_where_the_page_says(self):
        paths = re.findall(r"`([\w/]+\.\w+)`", PAGE.split("| Job | Where |")[1].split("\n\n")[0])
        self.assertTrue(paths)
        self.assertEqual([path for path in paths if not (ROOT / "packages" / path).exists()], [])
