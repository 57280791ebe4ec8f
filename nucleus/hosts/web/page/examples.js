// What the page offers to a click. The tests run each, and hold it to its answer.

/** @type {Record<import("../protocol.js").Notation, Record<string, string[]>>} */
export const EXAMPLES = {
  textbook: {
    Numbers: ["1/2 + 1/3", "N(pi, 50)", "factor(2^64 + 1)", "100 km/h to m/s"],
    Algebra: ["factor(x^6 - 1)", "expand((a + b)^5)", "solve(x^2 = x + 1)",
      "solve(x + y = 3, x - y = 1)"],
    Calculus: ["diff(x^x)", "integrate(1/(x^3 + 1))", "limit((1 + 1/n)^n, n -> oo)",
      "sum(1/k^2, k, 1, oo)", "series(tan(x), x, 0, 7)", "dsolve(y'' + y = x)"],
    Matrices: ["[[a, b], [c, d]]^-1", "eigenvalues([[2, 1], [1, 2]])"],
    "Plots and steps": ["plot(sin(x)/x)", "steps(integrate(x sin(x)))"],
  },
  classic: {
    Numbers: ["1/2 + 1/3;", "APPROX(#PI, 50);", "30!;"],
    Algebra: ["FACTOR(X^6 - 1);", "EXPAND((A + B)^5);", "SOLVE(X^2 == X + 1, X);"],
    Calculus: ["DIF(X^X, X);", "INT(X*SIN(X), X);", "LIM(SIN(X)/X, X, 0);",
      "TAYLOR(#E^X, X, 0, 5);"],
    Plots: ["PLOT(SIN(X)/X, X, -10, 10);"],
    Programs: ["REVERSE('(A B C))&",
      "FUNCTION FIB (N),\n  WHEN N < 2, N EXIT,\n  FIB (N - 1) + FIB (N - 2),\nENDFUN $\n" +
        "FIB (20);"],
  },
};

export const PERIOD_EXAMPLES = ["1/2 + 1/3;", "30!;", "EXPD ((X + 1)^5);", "DIF (X^X, X);",
  "INT (1/(X^2 + A), X);", "SOLVE (X^2 == 4*A, X);"];
