"""Writes images/1.0.txt, which tells the library of release 1.0 from a user's work.

    make_manifest.py RELEASE PRESENT > images/1.0.txt

RELEASE is the program built from commit cd29ffa, and PRESENT is today's. Later images describe
themselves, so there will be no other manifest.
"""

import string
import subprocess
import sys
import tempfile
import textwrap
from pathlib import Path

HEAD = """\
% What each package of release 1.0 put into an image.  tests/samples/make_manifest.py wrote this.
% A paragraph opens with a package and a letter: F, its private functions; M, the other private
% names that it used; P, the fingerprints of its cells, in base 36."""

# Prints the packages, private names and fingerprints of PART.SYS.
LISTER = """PACKAGE (LISTER) $
FUNCTION SAY (KIND, ITEM), PRINTRAW (TEXT (KIND, " ", ITEM)), NEWLINE () ENDFUN $
FUNCTION SAYMARKS (TREE),
  FOREACH (FUNCTION (NAME), NAME EQ PRIVATE (NAME) AND SAY ('M, NAME) ENDFUN, NAMESWITHIN (TREE)),
ENDFUN $
FUNCTION SAYENTRY (NAME, VALUE, PAIRS, DEFINITION, ROLES),
  NAME EQ PRIVATE ('PACKAGES) AND FOREACH (FUNCTION (EACH), SAY ('N, EACH) ENDFUN, VALUE),
  DEFINITION AND SAY ('P, FINGERPRINT (NAME, 0, DEFINITION)),
  DEFINITION AND NAME EQ PRIVATE (NAME) AND SAY ('F, NAME),
  EVEN (QUOTIENT (ROLES, 2)) OR SAY ('P, FINGERPRINT (NAME, 1, VALUE)),
  FOREACH (FUNCTION (BIT), EVEN (QUOTIENT (ROLES, BIT)) OR SAY ('P, FINGERPRINT (NAME, 2, BIT))
    ENDFUN, '(1 2 4 8 16 32)),
  FOREACH (FUNCTION (PAIR), SAY ('P, FINGERPRINT (NAME, 3, PAIR)) ENDFUN, PAIRS),
  SAYMARKS (LIST (PAIRS, DEFINITION)),
  VALUE EQ NAME AND NOT PAIRS OR SAYMARKS (LIST (NAME, VALUE)),
ENDFUN $
FOREACH (FUNCTION (ENTRY), APPLY (SAYENTRY, ENTRY) ENDFUN, RREST (SAVEDSYSTEM ('PART))) $
"""

Facts = set[tuple[str, str]]


def facts_of(release: str, present: str, package: str) -> Facts:
    """The (kind, item) pairs of an image that has this package and its prerequisites."""
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "LISTER.MUS").write_text(LISTER)
        recipe = "MUSIMP" if package == "MUSMORE" else package
        subprocess.run([release, "--build", "PART.SYS", recipe], cwd=folder, check=True,
                       stdout=subprocess.DEVNULL)
        text = subprocess.check_output([present, "MUSIMP", "LISTER.MUS"], cwd=folder, text=True)
    return {(line[0], line[2:]) for line in text.splitlines() if line[1:2] == " "}


def in_base_36(number: int) -> str:
    digit = (string.digits + string.ascii_uppercase)[number % 36]
    return (in_base_36(number // 36) if number >= 36 else "") + digit


def main(release: str, present: str) -> None:
    sources = (Path(release).parent / "share/musimp/packages").glob("*/*.*")
    packages = ["MUSMORE"] + sorted(path.stem for path in sources)
    facts = {package: facts_of(release, present, package) for package in packages}
    print(HEAD)
    for package in packages:
        below = {name for kind, name in facts[package] if kind == "N"} | {"MUSMORE"}
        own = facts[package].difference(*(facts[name] for name in below - {package}))
        own -= {("M", name) for kind, name in own if kind == "F"}
        for wanted in "FMP":
            items = sorted(in_base_36(int(item)) if kind == "P" else item
                           for kind, item in own if kind == wanted)
            if items:
                print(textwrap.fill(" ".join([package, wanted, *items]), 100,
                                    subsequent_indent=" ", break_on_hyphens=False))


if __name__ == "__main__":
    main(*(str(Path(argument).resolve()) for argument in sys.argv[1:]))
