"""What SAVE and --build do to the file that is there already."""

import os
import stat
import subprocess
import unittest

from support import SystemTest

WRITERS = (("-e", "SAVE(WORK)$"), ("--build", "WORK.SYS"))


class Saving(SystemTest):
    def setUp(self):
        super().setUp()
        self.image = self.folder / "WORK.SYS"

    def test_a_file_that_is_no_image_is_kept(self):
        for name, command in (("prog.mus", ("-e", 'SAVE("prog.mus")$')),
                              *(("WORK.SYS", writer) for writer in WRITERS)):
            (self.folder / name).write_text("FUNCTION F(X), X ENDFUN$\n")
            result = self.musimp(*command)
            self.assertEqual(result.returncode, 1)
            self.assertIn(f"Cannot save over {name}: it is not a muSIMP image", result.stderr)
            self.assertEqual((self.folder / name).read_text(), "FUNCTION F(X), X ENDFUN$\n")

    def test_a_build_that_cannot_be_saved_blames_no_statement(self):
        self.image.write_text("notes\n")
        self.assertRegex(self.musimp("--build", "WORK.SYS", "-e", "1$").stderr, "^Cannot save over")

    def test_an_empty_file_and_a_damaged_image_are_replaced(self):
        for size in (0, 3, 100):
            self.output("-e", "V: 1$ SAVE(WORK)$")
            os.truncate(self.image, size)
            self.output("-e", "V: 2$ SAVE(WORK)$")
            self.assertEqual(self.output("WORK", "-e", "V"), "2\n")

    def test_dangling_links_are_written_through(self):
        (self.folder / "store").mkdir()
        self.image.symlink_to("store/link")
        (self.folder / "store/link").symlink_to("real")
        for writer in WRITERS:
            self.output(*writer)
            self.assertTrue(self.image.is_symlink() and (self.folder / "store/link").is_symlink())
            self.assertEqual(self.output("WORK", "-e", "1 + 1"), "2\n")
            (self.folder / "store/real").unlink()

    def test_a_circle_of_links_is_an_error(self):
        self.image.symlink_to("WORK.SYS")
        self.assertIn("WORK.SYS: Too many levels", self.musimp(*WRITERS[0]).stderr)
        self.assertTrue(self.image.is_symlink())

    def test_the_mode_is_kept(self):
        self.image.touch()
        self.image.chmod(0o2654)
        for writer in WRITERS:
            self.output(*writer)
            self.assertEqual(stat.S_IMODE(self.image.stat().st_mode), 0o2654)

    @unittest.skipUnless(os.geteuid() == 0, "only root can give a file away")
    def test_the_owner_is_kept(self):
        self.image.touch()
        os.chown(self.image, 1234, 5678)
        for writer in WRITERS:
            self.output(*writer)
            self.assertEqual((self.image.stat().st_uid, self.image.stat().st_gid), (1234, 5678))

    def test_the_file_is_flushed_and_then_its_folder(self):
        spy = self.library("""
            #include <stdio.h>
            #include <sys/stat.h>
            int fsync(int descriptor) {
              struct stat status;
              fstat(descriptor, &status);
              return fprintf(stderr, "%lu\\n", (unsigned long)status.st_ino) < 0;
            }""")
        for writer in WRITERS:
            flushed = self.musimp(*writer, env={"LD_PRELOAD": spy}).stderr.split()
            self.assertEqual(flushed, [str(self.image.stat().st_ino),
                                       str(self.folder.stat().st_ino)])

    def library(self, source):
        path = str(self.folder / "spy.so")
        subprocess.run(["gcc", "-shared", "-fPIC", "-xc", "-", "-o", path], input=source,
                       text=True, check=True)
        return path
