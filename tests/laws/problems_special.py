"""Problems about the special functions: exact values, derivatives, series, limits, identities."""

from grammar import Grammar

SPECIAL = Grammar(
    order="0|1|2|<j>|<h>|(-<h>)|(3/2)|(4/3)",
    lower="1|2|<h>|(3/2)|(4/3)|(-<h>)",
    bessel="BESSELJ|BESSELY|BESSELI|BESSELK",
    degree="LEGENDREP|LEGENDREQ|CHEBYSHEVT|CHEBYSHEVU|HERMITEH|LAGUERREL",
    # Each is the start of a call, which lacks its last argument.
    of="""ERFC(|FRESNELS(|FRESNELC(|AIRYAI(|AIRYBI(|LAMBERTW(|LI(|ELLIPTICK(|ELLIPTICE(
        <bessel>(<order>, |<bessel>(<order>, |<bessel>(<order>, |POLYLOG(<m>, |POLYLOG(<j>,
        GAMMA(<order>, |EXPINT(<order>, |<degree>(<p>, |KUMMERU(<order>, <lower>, |BETA(<h>,
        HYPERGEOM([<order>, <order>], [<lower>], |HYPERGEOM([<order>], [<lower>],
        HYPERGEOM([], [<lower>], |ELLIPTICF(<h>, |ELLIPTICE(<h>, |GEGENBAUERC(<p>, <lower>,
        JACOBIP(<p>, <h>, <h>, |LAGUERREL(<p>, <h>, |LEGENDREP(<p>, <j>, |POCHHAMMER(<h>,""",
    inner="X|X|(-X)|<lin>|X^2|#I*X|(<j> + #I*X)|(<j> - X^2)",
    part="""<of><inner>)|<of><inner>)|<of><inner>)|<of><inner>)|LAMBERTW(<inner>, <j>)
        ELLIPTICF(<lin>, <q>)|ELLIPTICE(<lin>, <q>)|ELLIPTICE(ASIN(X), <q>)|AIRYBI(<inner>, 1)""",
    problem="""
        <of><q>)|<of><z>)|<of><c>)
        DIF(<part>, X)|DIF(<part>, X)|DIF(<part>, X, 2)
        TAYLOR(<part>, X, 0, <s>)|TAYLOR(<part>, X, 0, <s>)|TAYLOR(<part>, X, <j>, 1)
        LIM(<part>, X, <z>)|LIM(X*<part>, X, 0)|LIM(<of><lin>)/X, X, <inf>)
        SIMPLIFY(<part>)|SIMPLIFY(DIF(X*<part>, X))|CONJ(<part>)|IM(<part>)
        SIMPLIFY(<bessel1>(<order1>, X) <pm> <bessel1>(<order1> + 2, X))
        SIMPLIFY(<degree1>(A + 1, X) <pm> X*<degree1>(A, X) + <degree1>(A - 1, X))
    """,
)
