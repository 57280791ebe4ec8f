"""SAVE, LOAD, COPY and --build."""

import resource
import subprocess
import time

import support

SAMPLES = support.ROOT / "tests" / "samples"


class Images(support.SystemTest):
    def test_work_goes_on_later(self):
        self.output(stdin="F: EXPD((X+1)^5)$ FUNCTION G(N), N/2 ENDFUN$ SAVE(WORK)$")
        for name in ("WORK", "work", "WORK.SYS"):
            self.assertEqual(self.output(name, "-e", "EVSUB(F, X, 1); G(1)"), "32\n1/2\n")
        self.assertEqual(self.output("MUSIMP", "-e", "V: 1$ LOAD(WORK)$ V; G(3)"), "V\n3/2\n")

    def test_what_is_stored_into_a_loaded_list_survives_collection(self):
        self.output("-e", "L: LIST(1, 2)$ B: LIST(10^30, TABLE())$ SAVE(WORK)$")
        self.assertEqual(self.output("WORK", "-e", (
            "REPLACEF(L, LIST(3^50, 4))$ PUT('LBP, '+, 100)$ N: 3*10^6$"
            "LOOP WHEN ZERO(N), EXIT, LIST(N, N^5), N: N - 1 ENDLOOP$ L& FIRST(B)")),
            f"(({3**50} 4) 2)\n{10**30}\n")

    def test_a_refused_image_leaves_the_system_as_it_was(self):
        self.output("-e", "V: 1$ SAVE(WORK)$")
        data = (self.folder / "WORK.SYS").read_bytes()
        (self.folder / "CUT.SYS").write_bytes(data[:-1])
        (self.folder / "BENT.SYS").write_bytes(data[:900] + bytes([data[900] ^ 1]) + data[901:])
        (self.folder / "TEXT.SYS").write_text("V: 3;")
        text = self.output("--dialogue", stdin="V: 2$ LOAD(CUT); LOAD(BENT); LOAD(TEXT); V/4;")
        self.assertRegex(text, r"(?s)CUT.SYS: .*cut short.*BENT.SYS: .*checksum"
                               r".*TEXT.SYS: it is not a muSIMP image.*@ 1/2")

    def test_damage_to_a_part_that_is_never_used_is_refused_at_the_start(self):
        self.output("-e", "SAVE(WORK)$")
        data = (self.folder / "WORK.SYS").read_bytes()
        at = len(data) // 2
        (self.folder / "WORK.SYS").write_bytes(data[:at] + bytes([data[at] ^ 1]) + data[at + 1:])
        result = self.musimp("WORK", "-e", "1 + 1")
        self.assertEqual((result.returncode, result.stdout), (1, ""))
        self.assertIn("WORK.SYS: the image is damaged: its checksum is wrong", result.stderr)

    def test_a_session_outlasts_the_file_of_its_image(self):
        self.output("-e", "FUNCTION G(N), N/2 ENDFUN$ SAVE(WORK)$")
        terminal = self.terminal("WORK")
        terminal.enter("1 + 1;")
        with open(self.folder / "WORK.SYS", "r+b") as file:
            file.write(bytes(500_000))
            file.truncate()
        terminal.enter("INT(G(X), X);")
        terminal.wait_for("X^2/4")

    def test_starting_from_an_image_and_loading_it_give_the_same_system(self):
        self.output("-e", "SAVE(FIRST)$")
        self.output("-e", "LOAD(FIRST)$ SAVE(SECOND)$")
        loaded = (self.folder / "SECOND.SYS").read_bytes()
        self.output("FIRST", "-e", "SAVE(SECOND)$")
        self.assertEqual((self.folder / "SECOND.SYS").read_bytes(), loaded)

    def test_a_save_that_cannot_finish_keeps_the_old_image(self):
        self.output("-e", "V: 1$ SAVE(WORK)$")
        result = subprocess.run(
            [support.MUSIMP, "-e", "V: 2$ SAVE(WORK)$"], cwd=self.folder, capture_output=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096)))
        self.assertIn(b"No Disk Space or WRITE Error", result.stderr)
        self.assertEqual([path.name for path in self.folder.iterdir()], ["WORK.SYS"])
        self.assertEqual(self.output("WORK", "-e", "V"), "1\n")

    def test_a_save_that_is_killed_keeps_a_whole_image(self):
        self.output("MUSIMP", "-e", "V: 1$ SAVE(WORK)$")
        for step in range(12):
            with subprocess.Popen([support.MUSIMP, "WORK", "-e", "LOOP SAVE(WORK) ENDLOOP"],
                                  cwd=self.folder) as process:
                time.sleep(0.02 + step / 997)
                process.kill()
            self.assertEqual(self.output("WORK", "-e", "V"), "1\n")

    def test_every_released_format_opens(self):
        for sample in sorted(SAMPLES.glob("format-*.SYS")):
            self.assertEqual(
                self.output(str(sample), "-e", "AREA(3); BIG; RING& GET(CAT, LEGS); FACTOR(P)"),
                "9*#PI\n1267650600228229401496703205376\n(A B ...)\n4\n(1 + X)*(-1 + X)\n")
            self.assertEqual(self.output("-e", f'COPY("{sample}")$ INT(AREA(R), R)'),
                             "#PI*R^3/3\n")
        self.output("MUSIMP", "-e", "SAVE(WORK)$")
        present = (self.folder / "WORK.SYS").read_bytes()[8]
        for version in range(1, present + 1):
            self.assertEqual((SAMPLES / f"format-{version}.SYS").read_bytes()[8], version)


class Build(support.SystemTest):
    PACKAGE = """
        PACKAGE (GUDERMANN) $ NEEDS (DIF, HYPER) $ PUBLIC (GD) $
        FUNCTION GD (U), WHEN ZERO (U), 0 EXIT, SIMPU ('GD, U) ENDFUN $
        FUNCTION GDSLOPE (U), SECH (U) ENDFUN $
        PROPERTY DIF, GD, FUNCTION (U), GDSLOPE (U)*DIF (U, INDET) ENDFUN $"""

    def test_undefined_calls_are_named(self):
        (self.folder / "plain.mus").write_text(
            "FUNCTION G (X, F), FACTOR (X) + TWIEC (X) + MAPLIST (X) + F (X) + G (X) ENDFUN $")
        (self.folder / "sealed.mus").write_text(
            "PACKAGE (SEALED) $ FUNCTION H (X), DIF (X, X) + LATER (X) + TERMS (X) ENDFUN $"
            "FUNCTION LATER (X), X ENDFUN $")
        result = self.musimp("--build", "MINE.SYS", "ALGEBRA", "plain.mus", "sealed.mus")
        self.assertEqual(result.returncode, 0)
        self.assertEqual(result.stderr.splitlines(), [
            "*** UNDEFINED: H calls DIF; the package DIF has it",
            "*** UNDEFINED: G calls FACTOR; the package POLY has it",
            "*** UNDEFINED: G calls TWIEC",
            "*** UNDEFINED: G calls MAPLIST; only files that begin with PACKAGE have it"])

    def test_an_image_of_ones_own(self):
        (self.folder / "gd.mus").write_text(self.PACKAGE)
        (self.folder / "plain.mus").write_text("FUNCTION TWICE (X), 2*X ENDFUN $ RDS () $")
        (self.folder / "images").mkdir()
        report = self.output("--build", "images/MINE.SYS", "ALGEBRA", "gd.mus", "plain.mus")
        before, after = (int(word) for word in report.split() if word.isdigit())
        self.assertLess(after, before)
        result = self.musimp(
            "MINE", "-e", "FUNCTION GDSLOPE(U), 0 ENDFUN$ U: 1$ DIF(GD(TWICE(X)), X); INT(X, X)",
            env={"MUSIMP_PATH": f"/nowhere:{self.folder}/images"})
        self.assertEqual(result.stdout, "2*SECH(2*X)\nINT(X, X)\n")

    def test_the_same_input_gives_the_same_bytes(self):
        self.output("--build", "A.SYS", "MUMATH")
        self.output("--build", "B.SYS", "MUMATH")
        self.assertEqual((self.folder / "A.SYS").read_bytes(), (self.folder / "B.SYS").read_bytes())

    def test_an_error_builds_nothing(self):
        (self.folder / "bad.mus").write_text("PACKAGE (BAD) $\nFUNCTION F (X), Y: X ENDFUN $")
        result = self.musimp("--build", "OUT.SYS", "bad.mus")
        self.assertIn("bad.mus:2:1: Y is assigned", result.stderr)
        self.assertFalse((self.folder / "OUT.SYS").exists())

    def test_each_package_loads_by_itself(self):
        packages = [path for path in (support.ROOT / "packages").glob("*/*") if path.is_file()]
        self.assertGreater(len(packages), 13)
        for path in packages:
            result = self.musimp("MUSIMP", "-e", f"RDS({path.stem}, {path.suffix[1:]})$ 1")
            self.assertEqual((result.stdout, result.stderr), ("1\n", ""), path.name)


class Copy(support.SystemTest):
    def test_all_the_users_own_and_nothing_else(self):
        self.output("ARITH", "-e", (
            "PROPERTY LBP, WITH, 90$ PROPERTY RBP, WITH, 90$ FUNCTION WITH(A, B), A*B ENDFUN$"
            "FUNCTION GCD(A), MINE ENDFUN$ MOVD(FIRST, CAR)$ PUT(CAT, LEGS, 4)$ V: 1/2$"
            "SAVE(OLD)$"))
        self.assertEqual(self.output("-e", (
            "W: 1$ COPY(OLD)$ V WITH 3; GCD(); CAR('(Q)); GET(CAT, LEGS); W; EXPD((1 + X)^2)")),
            "3/2\nMINE\nQ\n4\n1\n1 + 2*X + X^2\n")

    def test_expressions_take_this_systems_order_of_names(self):
        self.output("-e", "E: 2*ZULU*YANKEE + ZULU + YANKEE$ SAVE(OLD)$")
        self.assertEqual(
            self.output("-e", "F: 2*YANKEE*ZULU + ZULU + YANKEE$ COPY(OLD, E)$ E - F"), "0\n")

    def test_a_missing_name_copies_nothing(self):
        self.output("-e", "A: 1$ SAVE(OLD)$")
        text = self.output("--dialogue", stdin="COPY(OLD, A, B)$\nA;")
        self.assertIn("has no variable or function B", text)
        self.assertIn("@ A", text)
