"""The laws of statistics, distributions, interpolation and fitting."""

from collections.abc import Callable

from trees import Tree, heads, parse
from values import Evaluator, Number, Undefined, Unsure, mp, show
from verdicts import RIGHT, UNEVALUATED, Problem, Verdict, agree

HEADS = {"MEAN", "MEDIAN", "VARIANCE", "STDEV", "QUANTILE", "INTERPOLATE", "SPLINE", "FIT", "CDF",
         "PDF"}


def gamma_area(x: Number, shape: Number, scale: Number) -> Number:
    return mp.gammainc(shape, 0, max(x, 0) / scale, regularized=True)


def beta_area(x: Number, a: Number, b: Number) -> Number:
    return mp.betainc(a, b, 0, min(max(x, 0), 1), regularized=True)


CUMULATIVE: dict[str, Callable[..., Number]] = {
    "NORMALDIST": mp.ncdf,
    "LOGNORMALDIST": lambda x, m, s: mp.ncdf(mp.log(x), m, s) if x > 0 else 0,
    "UNIFORMDIST": lambda x, a, b: min(max((x - a) / (b - a), 0), 1),
    "EXPONENTIALDIST": lambda x, rate: gamma_area(x, 1, 1 / rate),
    "WEIBULLDIST": lambda x, k, s: -mp.expm1(-(max(x, 0) / s) ** k),
    "GAMMADIST": gamma_area,
    "BETADIST": beta_area,
    "CHISQUAREDIST": lambda x, n: gamma_area(x, n / 2, 2),
    "STUDENTDIST": lambda x, n: (1 + mp.sign(x) * beta_area(x * x / (n + x * x), 0.5, n / 2)) / 2,
    "FDIST": lambda x, m, n: beta_area(m * x / (m * x + n), m / 2, n / 2) if x > 0 else 0,
}
CHANCES: dict[str, Callable[..., Number]] = {
    "BINOMIALDIST": lambda k, n, p: mp.binomial(n, k) * p ** k * (1 - p) ** (n - k),
    "POISSONDIST": lambda k, rate: mp.exp(-rate) * rate ** k / mp.factorial(k),
    "GEOMETRICDIST": lambda k, p: p * (1 - p) ** (k - 1) if k else 0,
    "HYPERGEOMETRICDIST": lambda k, n, good, total: (
        mp.binomial(good, k) * mp.binomial(total - good, n - k) / mp.binomial(total, n)),
}


def value(tree: Tree, **point: Number) -> Number:
    return Evaluator().value(tree, point)


def values(row: Tree) -> list[Number]:
    return list(map(value, row.args))


def cumulative(law: Tree, x: Number) -> Number:
    if law.head in CUMULATIVE:
        return CUMULATIVE[law.head](x, *values(law))
    return mp.fsum(CHANCES[law.head](k, *values(law)) for k in range(int(mp.floor(x)) + 1))


def holds_for_law(call: Tree, rounded: Number) -> bool:
    """The answer is 10^15 times the value, rounded."""
    law, x, unit = call.args[0], value(call.args[1]), mp.mpf(10) ** -15
    if call.head == "QUANTILE":
        low, high = (cumulative(law, (rounded + side) * unit) for side in (-1, 1))
        return bool(low < x < high)
    step = unit ** 2
    below, at, above = (cumulative(law, x + side * step) for side in (-1, 0, 1))
    if call.head == "PDF" and law.head in CUMULATIVE and abs(above - 2 * at + below) > step * unit:
        raise Unsure("the density jumps")
    truth = at if call.head == "CDF" else (at - below) / (1 if law.head in CHANCES else step)
    return bool(abs(truth / unit - rounded) < 1)


def statistic(call: Tree) -> Number:
    data = sorted(values(call.args[0]))
    mean = mp.fsum(data) / len(data)
    variance = mp.fsum((x - mean) ** 2 for x in data) / (len(data) - 1)
    place = (value(call.args[1]) if call.args[1:] else mp.mpf(0.5)) * (len(data) - 1)
    quantile = mp.fsum(x * max(1 - abs(place - i), 0) for i, x in enumerate(data))
    return {"MEAN": mean, "VARIANCE": variance, "STDEV": mp.sqrt(variance)}.get(call.head, quantile)


def curve(call: Tree) -> Callable[[Number], Number]:
    """Each is the least-squares combination of some functions."""
    points = sorted(map(values, call.args[0].args))
    knots = [x for x, _ in points]

    def cube(x: Number, knot: Number) -> Number:
        return (max(x - knot, 0) ** 3 - max(x - knots[-1], 0) ** 3) / (knots[-1] - knot)

    def model(x: Number, a: int = 0, b: int = 0) -> Number:
        return value(call.args[1], X=x, A=mp.mpf(a), B=mp.mpf(b)) if call.head == "FIT" else 0

    def basis(x: Number) -> list[Number]:
        if call.head == "FIT":
            return [model(x, 1, 0) - model(x), model(x, 0, 1) - model(x)]
        if call.head == "SPLINE":
            return [1, x, *(cube(x, knot) - cube(x, knots[-2]) for knot in knots[:-2])]
        return [x ** k for k in range(len(knots))]

    weights = mp.lu_solve([basis(x) for x in knots], [y - model(x) for x, y in points])
    return lambda x: model(x) + mp.fdot(weights, basis(x))


def judge_data(problem: Problem, answer: Tree | None) -> Verdict:
    call = parse(problem.call)
    if not answer or heads(answer) & {"ROUND", *HEADS}:
        return UNEVALUATED
    try:
        with mp.workdps(90):
            if call.head == "ROUND":
                right = holds_for_law(call.args[0].args[1], value(answer))
                return RIGHT if right else Verdict("wrong", "mpmath's distribution differs")
            pairs = [(statistic(call), value(answer))] if call.args[0].head == "[" else [
                (curve(call)(x), value(answer, X=x)) for x in mp.linspace(-0.2, 5.2, 7)]
            truth = next((truth for truth, claim in pairs if not agree(truth, claim)), None)
    except (Unsure, Undefined) as doubt:
        return Verdict("unjudged", str(doubt))
    return RIGHT if truth is None else Verdict("wrong", f"a true value is {show(truth)}")
