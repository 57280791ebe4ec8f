"""What CMake refuses."""

import subprocess

from support import ROOT, SystemTest


class Configuring(SystemTest):
    def test_a_compiler_whose_tail_calls_are_not_jumps_is_refused(self):
        flags = "-DCMAKE_CXX_FLAGS=-finstrument-functions -Dmusttail=unknown"
        result = subprocess.run(["cmake", "-S", ROOT, "-B", self.folder, flags],
                                capture_output=True, text=True, check=False)
        self.assertNotEqual(result.returncode, 0)
        self.assertIn("needs tail calls to be jumps", result.stderr)
