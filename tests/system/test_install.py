"""An installed tree works by itself, wherever it is put."""

import os
import subprocess
from pathlib import Path

from support import MUSIMP, PATIENCE, SystemTest, environment


class Installed(SystemTest):
    def setUp(self):
        super().setUp()
        subprocess.run(
            ["cmake", "--install", Path(MUSIMP).parent, "--prefix", "/opt/x"], check=True,
            env=os.environ | {"DESTDIR": str(self.folder / "stage")}, stdout=subprocess.DEVNULL,
        )
        self.prefix = (self.folder / "stage/opt/x").rename(self.folder / "moved here")

    def installed(self, *command):
        path = f"{self.prefix / 'bin'}:{os.environ['PATH']}"
        result = subprocess.run(
            command, input="", cwd=self.folder, env=environment(self.folder, {"PATH": path}),
            capture_output=True, encoding="utf-8", timeout=PATIENCE, check=False,
        )
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout

    def test_nothing_leads_back_to_the_checkout(self):
        self.assertEqual([path for path in self.prefix.rglob("*") if path.is_symlink()], [])
        self.assertTrue((self.prefix / "share/man/man1/musimp.1").is_file())

    def test_kernels_help_and_lessons(self):
        self.assertEqual(self.installed("musimp", "-e", "NEXTPRIME(100)"), "101\n")
        self.assertIn("ADJOIN(first, rest)", self.installed("musimp", "-e", "HELP(ADJOIN)"))
        self.assertIn("@ 5/6", self.installed("musimp", "--lesson", "CLES1"))

    def test_building_an_image(self):
        (self.folder / "mine.mus").write_text("FUNCTION SQUARE (E), EXPD (E^2) ENDFUN $\n")
        self.installed("musimp", "--build", "MINE.SYS", "ALGEBRA", "mine.mus")
        self.assertEqual(self.installed("musimp", "MINE", "-e", "SQUARE(1 + X)"), "1 + 2*X + X^2\n")

    def test_a_script(self):
        script = self.folder / "factorial"
        script.write_text("#!/usr/bin/env musimp\nFIRST (ARGV)!;\n")
        script.chmod(0o755)
        self.assertEqual(self.installed("./factorial", "--", "5"), "120\n")
