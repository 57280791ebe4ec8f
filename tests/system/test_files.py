"""RDS and WRS, and source files as people really have them."""

import support

SOURCE = ('% Café au lait %\nFUNCTION TWICE (N),\n\tWHEN N < 0, "LESS THAN 0" EXIT,\n  2*N\n'
          "ENDFUN $\nTWICE (4 - 1) ; TWICE (-1) ; '(A B) &\n")
RESULT = '6\n"LESS THAN 0"\n(A B)\n'
ASCII = SOURCE.replace("é", "e")


def wordstar(text):
    data = bytearray(text.replace("\n", "\r\n").encode())
    for at in range(len(data) - 1):
        if data[at] > 32 and data[at + 1] == 32 or data[at] == 13:
            data[at] |= 0x80
    return bytes(data)


FORMS = {
    "CR LF": SOURCE.replace("\n", "\r\n").encode(),
    "CR": SOURCE.replace("\n", "\r").encode(),
    "form feeds": SOURCE.replace("\n", "\n\f").encode(),
    "stale record": ASCII.encode() + b"\x1a stale ( % text \xe5\xe5\0\0",
    "NULs": ASCII.encode() + b"\0" * 100,
    "WordStar": wordstar(ASCII) + b"\x1a" * 20,
    "mark": SOURCE.encode("utf-8-sig"),
    "UTF-16": SOURCE.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 BE": SOURCE.encode("utf-16-be"),
    "Latin-1": SOURCE.encode("latin-1"),
    "pasted": SOURCE.replace('"LESS THAN 0"', "“LESS THAN 0”").replace("-", "−").replace("*", "×")
                    .replace("'", "‘").replace(" (", "\u00a0(").encode(),
    "closed": (SOURCE + 'STOP () $ RDS () $ Notes: 5% of "these\n').encode(),
}


class Files(support.SystemTest):
    def test_every_form_gives_the_clean_result(self):
        for form, data in FORMS.items():
            with self.subTest(form):
                (self.folder / "old.mus").write_bytes(data)
                self.assertEqual(self.output("MUSIMP", "old.mus"), RESULT)
                self.assertEqual(self.output("-e", "RDS(OLD, MUS)$"), RESULT)

    def test_reads_nest(self):
        (self.folder / "lib").mkdir()
        (self.folder / "lib/outer.mus").write_text("1; RDS(INNER, MUS)$ 3; RDS()$ 9;")
        (self.folder / "lib/Inner.Mus").write_text("2;")
        self.assertEqual(self.output("-e", 'RDS("lib/outer.mus")$ 4; RDS'), "1\n2\n3\n4\nFALSE\n")

    def test_a_file_that_reads_itself(self):
        (self.folder / "A.MUS").write_text("RDS(A, MUS)$")
        self.assertIn("A.MUS is read within itself", self.musimp("A.MUS").stderr)

    def test_drives(self):
        (self.folder / "disk").mkdir()
        (self.folder / "disk/P.MUS").write_text("THERE;")
        (self.folder / "P.MUS").write_text("HERE;")
        self.assertEqual(self.output("-e", 'RDS(P, MUS, B)$ PROPERTY DRIVE, B, "disk"$'
                                           "RDS(P, MUS, B)$ RDS(P, MUS)$"), "HERE\nTHERE\nHERE\n")
        result = self.musimp("-e", "RDS(P, MUS, C)$", env={"MUSIMP_DRIVE_C": "disk"})
        self.assertEqual(result.stdout, "THERE\n")

    def test_the_keyboard_and_the_file_take_turns(self):
        (self.folder / "A.MUS").write_text("1; RDS: FALSE$ 3;")
        self.assertEqual(self.output("A.MUS", stdin="2; RDS: TRUE$"), "1\n2\n3\n")

    def test_a_statement_cut_off_by_the_end_of_the_file(self):
        (self.folder / "A.MUS").write_text("1;\nFUNCTION F(X),\n  X")
        self.assertIn("A.MUS:2:1: End of File", self.musimp("A.MUS").stderr)

    def test_writing_and_reading_data(self):
        self.assertEqual(self.output(
            "-e", "WRS(data, txt)$ '(A 1)& WRS: FALSE$ SEEN; WRS: TRUE$ 2; WRS()$"
                  "BLOCK RDS(DATA, TXT), V: LIST(READ(), READ()), RDS(), V ENDBLOCK&"),
            "SEEN\n((A 1) 2)\n")
        self.assertEqual((self.folder / "DATA.TXT").read_text(), "(A 1)\n2\n")

    def test_no_name_passes_through_a_shell(self):
        name = "a b;$(touch x)`touch x`.SYS"
        self.assertEqual(self.output("-e", f'V: 1$ SAVE("{name}")$ V: 2$ LOAD("{name}")$ V'), "1\n")
        self.assertEqual([path.name for path in self.folder.iterdir()], [name])
