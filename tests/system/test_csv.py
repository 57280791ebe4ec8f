"""CSV files as people save them, and what we write as other programs read it."""

import csv
import random

from support import SystemTest

ROWS = [["name", "height", "mass"], ["Lee, Bo", "1.625", "1250.5"], ["Müller", "1.8", "-3"]]
TABLE = '{["Lee, Bo", 13/8, 2501/2],\n [Müller, 9/5, -3]}\n[name, height, mass]\n'


def saved(separator=",", mark=".", end="\n", quoted=False):
    def cell(text):
        text = text.replace(".", mark)
        return f'"{text}"' if quoted or separator.strip(" ") in text else text
    return "".join(separator.join(map(cell, row)) + end for row in ROWS)


class Reading(SystemTest):
    def read(self, content, call='READCSV("t.csv")'):
        data = content if isinstance(content, bytes) else content.encode()
        (self.folder / "t.csv").write_bytes(data)
        return self.musimp("-e", call)

    def values(self, content, options=""):
        result = self.read(content, f'READCSV("t.csv"{options})')
        self.assertEqual((result.returncode, result.stderr), (0, ""), content)
        return result.stdout.replace("\n", "")

    def test_every_way_of_saving_gives_the_same_table(self):
        for content in [
            saved(), saved(";", ","), saved("\t"), saved("|"), saved(", "), saved(",", ","),
            saved(quoted=True), saved(end="\r\n"), saved(end="\r"), saved(end=",\n"),
            saved(end="\n\n,,\n"), saved().rstrip(), "\ufeff" + saved(), "sep=;\n" + saved(";"),
            saved("\t").encode("utf-16"), saved().encode("utf-16-be"), saved().encode("cp1252"),
            "Survey\n\n" + saved(), "Survey,,\nYear,2024,\n,,\n" + saved(),
            "# a, b, c\n" + saved(), "Survey\n" + saved(),
            "Survey, May\nOslo, 2024\n\n" + saved(";", ","), saved().replace("1250", '"1,250')
            .replace(".5", '.5"'), saved(";", ",").replace("1250", "1.250").replace("-", "−"),
        ]:
            result = self.read(content, 'READCSV("t.csv"); CSVHEADER("t.csv")')
            self.assertEqual((result.stdout, result.stderr), (TABLE, ""), content)

    def test_numbers_are_exact(self):
        self.assertEqual(
            self.values("v\n0.1\n-2E-3\n.5\n3/4\n-1 1/3\n12.5%\n$1 000\n1.00000000000000000001\n",
                        ", 1"),
            f"[1/10, -1/500, 1/2, 3/4, -4/3, 1/8, 1000, {10**20 + 1}/{10**20}]")

    def test_tables_without_a_header(self):
        for content in ["1,2\n3,4", "1 2\n  3   4\n", "Title\n1;2\n3;4", ",1,2\n,3,4"]:
            self.assertEqual(self.values(content), "{[1, 2], [3, 4]}")

    def test_columns_and_options(self):
        content = "id,2020,Note\n007,,FALSE\n8,NA,x\n9,1,y\n"
        self.assertEqual(
            self.values(content, ', ["note", "id", 2020], HEADER == TRUE, TEXT == 1, MISSING == 0'),
            '{[FALSE, "007", 0], [x, "8", 0], [y, "9", 1]}')
        self.assertEqual(self.values("a;b\n1.234;1", ', DECIMAL == ","'), "{[1234, 1]}")
        self.assertEqual(self.values("1:2\n3:4", ', SKIP == 1, SEPARATOR == ":"'), "{[3, 4]}")

    def test_what_is_in_doubt_is_refused_with_its_place(self):
        for content, message in [
            ("a,b\n1,2\n3\n4,5\n", "line 3: this has 1 field where the table has 2"),
            ("x,y\n1,5,2,5\n3,5,4,5\n", "line 1: this has 2 fields"),
            ('a,b\n1,"x\n2,y\n', "line 2: a quotation mark"),
            ('a,b\n1,"1,234"\n', 'line 2: "1,234" in column 2 may have decimals or thousands'),
            ("a;b\n1;1.5\n2;2,5\n", "line 3: column 2 has a decimal comma"),
            ("h\n1,5\n2,25\n", "line 2: this may be two columns"),
            ("land,2020,2021\nx,1,2\n", "line 1: this may be a header or data"),
            ("\n,\n", "has no table"), (b"PK\3\4\24\0\0\0", "it is not text"),
        ]:
            result = self.read(content)
            self.assertEqual(result.returncode, 1, content)
            self.assertIn(message, result.stderr)

    def test_text_among_numbers_is_named(self):
        result = self.read('a,b\n"x\ny",1\nz,2 kg\nw,3\nSource: us\n')
        self.assertIn('line 4: "2 kg" in column 2 is no number', result.stderr)
        self.assertIn("line 6: this is left out", result.stderr)

    def test_totals_are_left_out_aloud(self):
        content = "k,v\na,1\nb,2\nTotal,3\n"
        result = self.read(content, 'READCSV("t.csv", 2)')
        self.assertEqual(result.stdout, "[1, 2]\n")
        self.assertIn("line 4: these totals are left out", result.stderr)
        self.assertEqual(self.values(content, ", 2, TOTALS == TRUE"), "[1, 2, 3]")

    def test_rows_taken_for_a_title_are_named(self):
        for content in ["a,b\nx,y,z\np,q,r\n", "x,1,\np,q,r\ns,2,3\n"]:
            self.assertIn("line 2: this is taken for the header", self.read(content).stderr)

    def test_the_textbook_notation(self):
        text = 'writecsv("-", [[pi, 1 + x^2, 0.5, 1/3]], separator = ";"); format("2{}", e)'
        self.assertEqual(self.output("--textbook", "-e", text), "pi;x^2 + 1;0,5;0 1/3\n2e\n")

    def test_one_column_loses_no_row(self):
        self.assertEqual(self.values("Title\n\nv\n1\n2\n", ", 1"), "[1, 2]")
        self.assertIn('line 2: "#DIV/0!"', self.read("v\n#DIV/0!\n1\n2\n").stderr)

    def test_standard_input(self):
        self.assertEqual(self.output("-e", 'MEAN(READCSV("-", 2))', stdin="a,1\nb,2\n"), "3/2\n")


class Writing(SystemTest):
    def test_text_stays_text(self):
        texts = ["=1+1", "+A", "-A", "@A", " =A", "\tA", "007", "1/2", "1e5", "MAR1", "2024-01-02"]
        row = ", ".join(f'"{text}"' for text in texts)
        self.output("-e", f'WRITECSV("o.csv", {{[{row}, "a,""b", -1.5]}})')
        with open(self.folder / "o.csv", newline="", encoding="ascii") as file:
            self.assertEqual(list(csv.reader(file)),
                             [["'" + text for text in texts] + ['a,"b', "-1.5"]])

    def test_what_is_written_reads_back(self):
        chance = random.Random(1)

        def row():
            text = "".join(chance.choices("a1'\"=-,;. \né#", k=chance.randint(0, 4)))
            number = f"{chance.randint(-9999, 9999)}/{chance.choice([1, 3, 8, 1000, 1001])}"
            return f"""['"{text.replace('"', '""')}", {number}]"""
        table = "{" + ", ".join(row() for _ in range(200)) + "}"
        for option in ['","', '";"', "TAB"]:
            write = f'M: {table}$ WRITECSV("o.csv", M, [A, B], SEPARATOR == {option})$'
            self.assertEqual(self.output("-e", write, "-e", 'READCSV("o.csv") = M'), "TRUE\n")

    def test_a_fault_leaves_the_old_file(self):
        (self.folder / "o.csv").write_text("old")
        self.assertIn("2 names for 1", self.musimp("-e", 'WRITECSV("o.csv", [1], [A, B])').stderr)
        self.assertEqual((self.folder / "o.csv").read_text(), "old")
