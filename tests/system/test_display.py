"""CCODE's C is compiled and run, PLOT's SVG is read back, and drawings keep to the screen."""

import math
import random
import subprocess
from fractions import Fraction
from xml.etree import ElementTree

from support import SystemTest

SVG = "{http://www.w3.org/2000/svg}"
VALUES = {"X": Fraction(7, 10), "Y": Fraction(-5, 4), "N": Fraction(3)}
FORMULAS = [
    "1/2", "N/4", "1/N", "(N + 1)/(N + 2)", "X/(Y*N)", "-X^2", "(-2)^N", "2^-X", "X^Y^2",
    "Y^(1/3)", "Y^(2/3)", "Y^(3/5)", "Y^(-1/5)", "X^(3/2)", "1/X^(1/2)", "#PI*#E", "#E^(-X^2)",
    "LOG(X, 2)", "1/LOG(X, 10)", "X!", "GAMMA(X)", "ERF(Y)", "ABS(Y)", "SIGN(Y)/SIGN(X - 1)/2",
    "FLOOR(Y)", "CEILING(Y)", "MIN(X, Y, N)", "MAX(X, Y)", "BINOMIAL(N + X, X)", "30!*X", "40!/X",
    "(10^400 + 1)/10^400*X", "X/10^200", "APPROX(#PI*10^30*X, 16)", "APPROX(#E/10^30*X, 16)",
    "SEC(X)", "1/CSC(X)^2", "COT(Y)", "ASIN(X)", "ACOS(X)", "ATAN(Y)", "ACOT(Y)", "ASEC(Y)",
    "ACSC(Y)", "SINH(Y)", "COTH(Y)", "SECH(Y)", "CSCH(Y)", "ASINH(Y)", "ACOSH(N)", "ATANH(X)",
    "ACOTH(Y)", "ASECH(X)", "ACSCH(Y)",
    "#E^(#I*X)", "(X + #I*Y)^(1/2)", "LN(Y + #I)/(N - #I)", "#I*Y^(1/3)", "SIN(X + #I)^N",
]


def random_formula(rng, depth):
    """Has a real value wherever the variables have."""
    if depth == 0:
        return rng.choice(["X", "Y", "N", "#PI", "2", "3", "(1/3)", "(-5/7)"])
    shape = rng.choice([
        "({} + {})", "({} - {})", "{}*{}", "{}/(1 + ({})^2)", "SIN({})", "ATAN({})", "({})^3",
        "(2 + COS({}))^(1/2)", "(2 + SIN({}))^COS({})", "#E^-SIN({})", "LN(1 + ({})^2)",
    ])
    return shape.format(random_formula(rng, depth - 1), random_formula(rng, depth - 1))


def random_formulas(count, depth):
    rng = random.Random(1979)
    return [random_formula(rng, depth) for _ in range(count)]


class CCode(SystemTest):
    def run_c(self, declarations, expressions):
        lines = [f"  show({expression});" for expression in expressions]
        (self.folder / "main.c").write_text("\n".join([
            "#include <complex.h>", "#include <math.h>", "#include <stdio.h>",
            'static void show(double complex z) { printf("%.17g %.17g\\n", creal(z), cimag(z)); }',
            "int main(void) {", declarations, *lines, "  return 0;", "}", "",
        ]))
        subprocess.run(
            ["cc", "-std=c99", "-pedantic", "-Wall", "-Werror", "main.c", "-o", "main", "-lm"],
            cwd=self.folder, check=True,
        )
        printed = subprocess.check_output([self.folder / "main"], text=True)
        return [complex(*map(float, line.split())) for line in printed.splitlines()]

    def test_the_c_has_the_value_of_the_expression(self):
        formulas = FORMULAS + random_formulas(100, 3)
        code = self.output(stdin="".join(f"CCODE({f})$\n" for f in formulas)).splitlines()
        declarations = "".join(f"double {name} = {float(v)};" for name, v in VALUES.items())
        values = self.run_c(declarations, code)
        script = "".join(f"{name}: {value}$" for name, value in VALUES.items())
        for formula in formulas:
            script += f"Z: APPROX({formula}, 20)$ [NUM(RE(Z)), DEN(RE(Z)), NUM(IM(Z)), DEN(IM(Z))]&"
        exact = self.output(stdin=script).splitlines()
        self.assertEqual(len(values), len(formulas))
        for formula, value, line in zip(formulas, values, exact, strict=True):
            with self.subTest(formula):
                a, b, c, d = map(int, line.strip("()").split()[1:])
                wanted = complex(Fraction(a, b), Fraction(c, d))
                self.assertLessEqual(abs(value - wanted), 1e-11 * abs(wanted))

    def test_odd_names_become_distinct_identifiers(self):
        names = ['"a b"', '"a-b"', "double", '"1st"', "pow", '"x*/y"', '"é"']
        code = self.output(stdin="".join(f"CCODE({name})$" for name in names)).splitlines()
        declarations = "".join(f"double {name} = {i};" for i, name in enumerate(code))
        total = self.output("-e", "CCODE(" + " + ".join(f"{name}^2" for name in names) + ")$")
        self.assertEqual(self.run_c(declarations, [total]), [sum(i * i for i in range(len(names)))])


class Picture:
    """An SVG plot, with its paths in the coordinates that the labels of its ticks give."""

    def __init__(self, path):
        self.root = ElementTree.parse(path).getroot()
        texts = list(self.root.iter(SVG + "text"))
        self.legend = [t.text for t in texts if t.get("text-anchor") == "start"]
        self.across = self.axis(texts, "middle", "x", 0)
        self.up = self.axis(texts, "end", "y", 4)
        self.paths = [
            [self.point(*pair.split(",")) for pair in line.get("points").split()]
            for line in self.root.iter(SVG + "polyline")
        ]
        self.discs = [self.point(c.get("cx"), c.get("cy")) for c in self.root.iter(SVG + "circle")]

    @staticmethod
    def axis(texts, anchor, coordinate, baseline):
        ticks = [
            (float(t.get(coordinate)) - baseline, float(t.text)) for t in texts
            if t.get("text-anchor") == anchor and t.text[-1].isdigit()
        ]
        (start, low), (end, high) = ticks[0], ticks[-1]
        return lambda pixel: low + (high - low) * (pixel - start) / (end - start)

    def point(self, across, down):
        return self.across(float(across)), self.up(float(down))

    def spans(self):
        return [(round(path[0][0], 1), round(path[-1][0], 1)) for path in self.paths]


class Svg(SystemTest):
    def plot(self, arguments, before=""):
        self.output("-e", f'{before} PLOT({arguments}, "plot.svg")$')
        return Picture(self.folder / "plot.svg")

    def test_a_path_follows_the_function(self):
        (path,) = self.plot("X*SIN(5*X), X, -2, #PI").paths
        for (x0, y0), (x1, y1) in zip(path, path[1:]):
            middle = (x0 + x1) / 2
            self.assertAlmostEqual((y0 + y1) / 2, middle * math.sin(5 * middle), delta=0.02)

    def test_the_default_range(self):
        program = "F: T^2$ FUNCTION G(U), WHEN U < 0, 0 EXIT, U ENDFUN$"
        for arguments in ["X^3", "A*0 + X, X", "F", "F, T", "G(Z)", "Y == 2*X"]:
            self.assertEqual(self.plot(arguments, program).spans(), [(-10, 10)], arguments)
        self.assertEqual(self.plot("X^2, X", "X: 3$").spans(), [(-10, 10)])

    def test_titles_and_labels(self):
        options = 'title == "a < b", XLABEL == "time", YLABEL == "height"'
        for call in ["PLOT(X", "PLOT([1, 4]", "CONTOURPLOT(X*Y, X, 0, 1, Y, 0, 1",
                     "SURFACEPLOT(X*Y, X, 0, 1, Y, 0, 1"]:
            drawn = self.output("-e", f'XLABEL: 1$ {call}, "p.svg", {options})$ {call}, {options})')
            texts = [t.text for t in ElementTree.parse(self.folder / "p.svg").iter(SVG + "text")]
            for caption in ["a < b", "time", "height"]:
                self.assertIn(caption, texts, call)
                self.assertIn(caption, drawn, call)

    def test_other_types_of_file_are_refused(self):
        for call in ['PLOT(X, X, 0, 1, "p.png")', 'PLOT([1, 2], "p.PDF")',
                     'SURFACEPLOT(X, X, 0, 1, Y, 0, 1, "p.jpg")']:
            self.assertIn("end the name in .svg", self.musimp("-e", call).stderr)
        self.output("-e", 'PLOT([1, 2], OUT)$ PLOT(X, "./p")$ PLOT(X, "q.SVG")$')
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["OUT", "p", "q.SVG"])

    def test_no_line_crosses_a_pole(self):
        picture = self.plot("TAN(X), X, -4, 4")
        self.assertEqual(len(picture.paths), 3)
        for path in picture.paths:
            self.assertEqual(len({round(x / math.pi) for x, _ in path}), 1)
            self.assertLess(max(abs(y) for _, y in path), 20)
        self.assertEqual(len(self.plot("1/X, X, -1, 1").paths), 2)
        self.assertEqual(len(self.plot("X + 1/(1000*X - 321), X, 0, 1").paths), 2)

    def test_no_line_crosses_a_gap_or_a_jump(self):
        self.assertEqual(self.plot("(X^2 - 1)^(1/2), X, -2, 2").spans(), [(-2, -1), (1, 2)])
        self.assertEqual(self.plot("FLOOR(X), X, 0, 5/2").spans(), [(0, 1), (1, 2), (2, 2.5)])
        self.assertEqual(self.plot("SIGN(X), X, -1, 1").spans(), [(-1, 0), (0, 1)])

    def test_a_steep_curve_is_not_broken(self):
        self.assertEqual(self.plot("X^(1/3), X, -1, 1").spans(), [(-1, 1)])
        self.assertEqual(self.plot("SIN(X)/X, X, -9, 9").spans(), [(-9, 9)])

    def test_a_narrow_peak_has_its_height(self):
        (path,) = self.plot("1/(1 + 10^6*(X - 1/3)^2), X, 0, 1").paths
        self.assertAlmostEqual(max(y for _, y in path), 1, delta=0.01)

    def test_a_program_is_run_for_each_number(self):
        program = "FUNCTION F(U), WHEN U < 1, U EXIT, U - 1 ENDFUN$"
        self.assertEqual(self.plot("F(X), X, 0, 2", program).spans(), [(0, 1), (1, 2)])
        (path,) = self.plot("DIF(F(X), X), X, 0, 2", "FUNCTION F(U), U^2 ENDFUN$").paths
        self.assertAlmostEqual(path[-1][1], 4, delta=0.01)

    def test_a_given_range_clips(self):
        self.assertEqual(self.plot("X^2, X, -3, 3, 0, 4").spans(), [(-2, 2)])

    def test_a_parametric_curve(self):
        (path,) = self.plot("{2*COS(T), 2*SIN(T)}, T, 0, 2*#PI").paths
        for x, y in path:
            self.assertAlmostEqual(math.hypot(x, y), 2, delta=0.01)

    def test_data(self):
        cases = {"{[1, 5], [3, -2]}": [(1, 5), (3, -2)], "[4, 7]": [(1, 4), (2, 7)]}
        for data, points in cases.items():
            discs = [(round(x, 1), round(y, 1)) for x, y in self.plot(data).discs]
            self.assertEqual(discs[:2], points)

    def test_the_legend_is_escaped(self):
        name = '"</text><a&b"'
        picture = self.plot(f"[{name}, COS({name})], {name}, 0, 1")
        self.assertEqual(picture.legend, ["</text><a&b", "COS(</text><a&b)"])


class TwoVariables(SystemTest):
    def picture(self, call, before=""):
        self.output("-e", f'{before} {call[:-1]}, "plot.svg")$')
        return self.folder / "plot.svg"

    def test_contours_are_closed_paths_at_their_levels(self):
        paths = Picture(self.picture("CONTOURPLOT(X^2 + 4*Y^2, X, -3, 4, Y, -2, 2, [1, 5])")).paths
        self.assertEqual(len(paths), 2)
        for path, level in zip(paths, [1, 5]):
            self.assertEqual(path[0], path[-1])
            for x, y in path:
                self.assertAlmostEqual(x * x + 4 * y * y, level, delta=0.02)

    def test_no_contour_runs_along_a_pole_or_a_jump(self):
        for equation, count in [("Y == TAN(X)", 3), ("Y == FLOOR(X/3) + 1/3", 4)]:
            picture = Picture(self.picture(f"CONTOURPLOT({equation}, X, -4, 4, Y, -3, 3)"))
            self.assertEqual(len(picture.paths), count, equation)

    def test_a_program_is_run_at_each_point(self):
        program = "X: 5$ FUNCTION F(U, V), WHEN U < V, V EXIT, U ENDFUN$"
        (path,) = Picture(self.picture("CONTOURPLOT(F(X, Y), X, 0, 3, Y, 0, 3, 2)", program)).paths
        for point in path:
            self.assertAlmostEqual(max(point), 2, delta=0.01)

    def test_a_surface_is_painted_from_the_back_and_has_no_lone_hole(self):
        root = ElementTree.parse(self.picture("SURFACEPLOT(SIN(X)/X, X, -1, 1, Y, 0, 1)"))
        starts = [tuple(map(float, cell.get("points").split()[0].split(",")))
                  for cell in root.iter(SVG + "polygon")]
        self.assertEqual(len(starts), 36 * 36)
        downs = [down for _, down in starts[::36]]
        self.assertEqual(downs, sorted(downs))
        self.assertLess(starts[18][1], starts[0][1])

    def test_a_wall_hides_the_sections_behind_it(self):
        def drawn(formula):
            text = self.output("-e", f"SURFACEPLOT({formula}, X, 0, 1, Y, 0, 1, 0, 1)$")
            return sum(line.count("o") + line.count("x") for line in text.splitlines()[:-3])

        self.assertLess(drawn("CEILING(Y)*FLOOR(5/4 - Y)"), drawn("0") * 0.9)

    def test_slips(self):
        for call, words in [
            ("CONTOURPLOT(X*Y, X, 0, 1)", "two variables with two bounds each"),
            ("CONTOURPLOT(A*X, X, 0, 1, Y, 0, 1)", "A in A*X has no value"),
            ("CONTOURPLOT(X^2 + Y^2 == -1, X, 0, 1, Y, 0, 1)", "no line of"),
            ("CONTOURPLOT(3, X, 0, 1, Y, 0, 1)", "no line of 3"),
            ("SURFACEPLOT(X, X, 0, 1, X, 0, 1)", "the two variables are the same"),
            ("SURFACEPLOT(LN(-X - Y), X, 1, 2, Y, 0, 1)", "no real value"),
        ]:
            self.assertIn(words, self.musimp("-e", call).stderr)


class Drawings(SystemTest):
    def test_alignment(self):
        text = self.output("--dialogue", stdin="PRETTY: TRUE$ X^2/(1 + Y);")
        self.assertIn("\n@    2\n    X\n  -------\n   1 + Y\n", text)

    def test_drawings_keep_to_the_width_and_lose_nothing(self):
        formulas = random_formulas(40, 4) + [
            "200!", "EXPD((1 + X/3)^20)^(1/3)", "2^EXPD((1 + X)^15)", "1/EXPD((1 + X)^20)",
            "OUTER('^, IOTA(3) + X, IOTA(12))", "INT(F(EXPD((1 + X)^15)), X)",
        ]
        script = "".join(f'PRETTY({formula})$ PRINTLINE("@")$' for formula in formulas)
        plain = self.output(stdin="".join(f'{formula}; PRINTLINE("@")$' for formula in formulas))
        for width in [20, 45, 78]:
            drawn = self.output(stdin=f"LINELENGTH({width})$" + script)
            self.assertLessEqual(max(map(len, drawn.splitlines())), width)
            self.assertNotIn(" \n", drawn)
            self.assertTrue(drawn.isascii())
            for drawing, text in zip(drawn.split("@"), plain.split("@"), strict=True):
                for character in "Y579":
                    self.assertEqual(drawing.count(character), text.count(character))

    def test_unicode_on_a_terminal_that_has_it(self):
        drawing = self.terminal().enter("PRETTY(#PI*SIN(X/2))$")
        self.assertEqual(drawing[1:], ["     ⎛X⎞", "π·SIN⎜─⎟", "     ⎝2⎠"])
        drawing = self.terminal(env={"LANG": "C"}).enter("PRETTY(#PI/2)$")
        self.assertEqual(drawing[1:], [" #PI", "-----", "  2"])

    def test_a_plot_in_braille(self):
        lines = self.terminal().enter("PLOT(X, X, 0, 1)$")[1:]
        dots = [[i for i, c in enumerate(line) if "⠀" < c <= "⣿"] for line in lines[:-2]]
        for higher, lower in zip(dots, dots[1:]):
            self.assertGreater(min(higher), min(lower))
        self.assertEqual([lines[0].split()[0], lines[-3].split()[0]], ["1", "0"])
        self.assertEqual(lines[-1].split()[::5], ["0", "0.5", "1"])


class BoundVariable(SystemTest):
    def test_a_plot_heeds_no_assumption_about_its_variable(self):
        plot = "PLOT(ABS(X), X, -1, 1);"
        self.assertEqual(self.output("-e", "ASSUME(X > 0)$" + plot), self.output("-e", plot))
