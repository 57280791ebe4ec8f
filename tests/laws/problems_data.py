"""Problems on decompositions of matrices, on fields, and on data."""

from grammar import Grammar
from problems_algebra import MATRICES

SHAPES = {kind: "|".join(MATRICES.choices[kind]) for kind in ("x", "y", "two", "three", "any")}

FACTORS = Grammar(
    **SHAPES,
    square="<two>|<two>|<three>|<whole>",
    row="[<z>, <z>, <z>, <z>]",
    whole="""{[<z>, <z>, <z>], [<z>, <z>, <z>], [<z>, <z>, <z>]}|{<row>, <row>, <row>, <row>}
        {[<z1>, <z>, <z>, 0], [0, <z1>, <z>, <z>], [0, 0, <z1>, <z>], [0, 0, 0, <z1>]}
        {[<z1>, <j2>, <z>, <z>], [<j3>, <z4>, <z>, 0], [0, 0, <z1>, <j2>], [0, 0, <j3>, <z4>]}""",
    hermitian="""{[2 + <p>, <q1>], [<q1>, 20]}|{[9, <z1> + #I], [<z1> - #I, 3 + <p>]}
        {[12, <z1>, <z2>], [<z1>, 11 + <n>, <z3>], [<z2>, <z3>, 11 + <p>]}
        {[1 + A^2, A], [A, <m>]}""",
    problem="""
        LU(<any>)|LU(<whole>)|QR(<any>)|QR(<whole>)|CHOLESKY(<hermitian>)|MINPOLY(<square>, X)
        JORDAN(<square>)|JORDAN(<square>)|SVD(<any>)|SVD(<square>)|NORM(<two>, 2)|TRANSPOSE(<any>)
        MATFUN(EXP, <square>)|MATFUN(EXP, T*<square>)|MATFUN(<wave>, <square>)
        MATFUN(SQRT, <hermitian>)|MATFUN(X^N, <two> + 20*IDMAT(2), X)
    """,
)

FIELDS = Grammar(
    u="U|V|W|U*V|V*W|(U + W)|(U^2 + V^2)|<q>*U|(<k> + V)",
    term="<u>|<u>^<m>|<smooth>(<u>)|1/U|LN(U)|<wave>(V)|<q>",
    f="<term>*<term>|<term>*<term> <pm> <term>|<term>*<term>*<term>",
    field="[<f>, <f>, <f>]|[<f>, 0, 0]|[0, <f>, <term>]",
    axes="[U, V, W]|[U, V, W], CYLINDRICAL|[U, V, W], SPHERICAL",
    problem="""GRAD(<f>, <axes>)|DIVERGENCE(<field>, <axes>)|CURL(<field>, <axes>)
        LAPLACIAN(<f>, <axes>)|LAPLACIAN(<field>, <axes>)
        JACOBIAN(<field>, [U, V, W])|HESSIAN(<f>, [U, V, W])""",
)

DATA = Grammar(
    v="<z>|<q>|<q>|<i>|SQRT(<m>)|#PI",
    sample="[<v>, 7]|[<v>, <v>, 6]|[<v>, <v>, <v>, 8, <v>, <v>]",
    points="""{[-1, <v>], [<n>, <v>], [7, <v>]}
        {[<h>, <v>], [4, <v>], [-<p>, <v>], [5 + <p>, <v>], [1, <v>]}""",
    model="A + B*X|A*X + B*X^2|A + B*X^2 + <q>*X|A*X + B/(9 + X)",
    smoothlaw="""NORMALDIST(<q>, <p>)|LOGNORMALDIST(<z>, <p>)|UNIFORMDIST(-<p>, <p>)
        EXPONENTIALDIST(<p>)|WEIBULLDIST(<p>, <p>)|GAMMADIST(<p>, <p>)|BETADIST(<p>, <p>)
        CHISQUAREDIST(<n>)|STUDENTDIST(<n> + <n>)|STUDENTDIST(<p>)|FDIST(<n>, <n>)""",
    law="""<smoothlaw>|<smoothlaw>|<smoothlaw>|BINOMIALDIST(<n>, <h>)|POISSONDIST(<p>)
        GEOMETRICDIST(<h>)|HYPERGEOMETRICDIST(<n>, <n>, 4 + <n>)""",
    problem="""
        MEAN(<sample>)|MEDIAN(<sample>)|VARIANCE(<sample>)|STDEV(<sample>)|QUANTILE(<sample>, <h>)
        INTERPOLATE(<points>, X)|SPLINE(<points>, X)|FIT(<points>, <model>, X, [A, B])
        ROUND(10^15*CDF(<law>, <q>))|ROUND(10^15*CDF(<law>, <p>))|ROUND(10^15*PDF(<law>, <p>))
        ROUND(10^15*QUANTILE(<smoothlaw>, <h>))
    """,
)
