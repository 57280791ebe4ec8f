"""docs/example.ipynb holds what the kernel gives.

With --update, its outputs are replaced by what the kernel gives.
"""

import sys
import tempfile
import unittest

import nbformat
from nbclient import NotebookClient

from kernel import register_kernels
from support import PATIENCE, ROOT

setUpModule = register_kernels

EXAMPLE = ROOT / "docs" / "example.ipynb"


def executed():
    with tempfile.TemporaryDirectory() as folder:
        return NotebookClient(
            nbformat.read(EXAMPLE, 4), timeout=PATIENCE, record_timing=False,
            resources={"metadata": {"path": folder}},
        ).execute()


class Example(unittest.TestCase):
    maxDiff = None

    def test_its_outputs_are_real(self):
        shipped, fresh = nbformat.read(EXAMPLE, 4), executed()
        nbformat.validate(shipped)
        for kept, made in zip(shipped.cells, fresh.cells, strict=True):
            self.assertEqual(kept, made)
        self.assertEqual(shipped.metadata, fresh.metadata)


if __name__ == "__main__" and sys.argv[1:] == ["--update"]:
    register_kernels()
    nbformat.write(executed(), EXAMPLE)
    unittest.doModuleCleanups()
