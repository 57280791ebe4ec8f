"""Problems of LIM, TAYLOR and DIF."""

from grammar import Grammar

LIM = Grammar(
    at="0|0|0, TRUE|<j>|<j>, TRUE|<inf>",
    side="0|0, TRUE",
    small="""<odd>(<k>*X)|(1 - COS(<k>*X))|(#E^(<k>*X) - 1)|LN(1 + <k>*X)|(SQRT(1 + <k>*X) - 1)
        (<odd>(X) - X)|X^<s>|ABS(X)|(<odd>(X) - <odd>(X))|(<m>^X - 1)|(<k>*X + X^2)""",
    large="""X^<s>|#E^(<k>*X)|LN(ABS(X))|SQRT(X^2 <pm> <n>*X)|<poly>|<m>^X|X^(1/3)|ABS(<lin>)
        (<k>*X + <q>)|(X + <wave>(X))|SINH(X)|COSH(<j>*X)|ATAN(<k>*X)""",
    drift="<c>*X|<c>*X^<m>|<j>*SQRT(<j>*X)|<j>*X + <c>*X^2|<c>*<odd>(X)|A*#I*X|SQRT(A)*X",
    bent="""<cut>(<k> + <drift>)|(<k> + <drift>)^<e>|ATAN(<c>*<m> + <drift>)|ASINH(<j>*#I + <drift>)
        ABS(<w> + <drift>)|SIGN(<drift>)|<cut>(<cut>(<j> + <drift>))|ATAN(1/(<drift>))""",
    cases="""PIECEWISE(<lin> < 0, <small>, <large>)|PIECEWISE(<poly> >= 0, <j>, X == <j>, 7, <lin>)
        PIECEWISE(A > <z>, <lin>, <step>)|PIECEWISE(-1 < X <= <s>, <poly>, <j>)""",
    step="ABS(<lin>)|SIGN(<poly>)|FLOOR(<lin>)|CEILING(X^2)|ATAN(<k>/<lin>)|#E^(<k>/<lin>)",
    problem="""
        <maybe>LIM(<small>/<small>, X, <side>)
        LIM(<small>*<small>/<small>, X, <side>)
        LIM(1/<small> - 1/<small>, X, <side>)
        <maybe>LIM((1 + <small>)^(1/<small>), X, <side>)
        <maybe>LIM(<large>/<large>, X, <inf>)
        LIM((<large> <pm> <large>)/<large>, X, <inf>)
        <maybe>LIM(SQRT(X^2 + <k>*X) <pm> X, X, <inf>)
        <maybe>LIM((1 + <w>/X)^(<k>*X), X, PINF)
        <maybe>LIM((<k>*X^2 + <k>*X + <q>)/(<k>*X^2 + B*X + <q>), X, <at>)
        LIM(<poly>/<poly>, X, <at>)
        LIM(<step>*<step>, X, <at>)
        <leak>LIM(<step>/<lin>, X, <at>)
        LIM(<cut>(<j> + <c>*X), X, <side>)
        LIM(<cut>(<c> + <j>*X) <pm> <cut>(<j>*X), X, <at>)
        LIM(<smooth>(<cut>(<lin>)), X, <at>)
        LIM(ABS(<cut>(<lin>)), X, <at>)|LIM(ABS(X + SQRT(<s> - #PI)), X, <at>)
        <maybe>LIM(ATAN(SQRT(<k>)*X), X, <inf>)|LIM(ATAN(<c> + <j>*X), X, <at>)
        <maybe>LIM(#E^(<w>*X)*<wave>(<w>*X), X, <inf>)
        <maybe>LIM(X^<a>*LN(X)^<s>, X, 0)|<maybe>LIM(X^<e>*<wave>(<k>/X), X, <side>)
        LIM(GAMMA(X + <p>)/(GAMMA(X)*X^<p>), X, PINF)|LIM(<lin>*GAMMA(X), X, <z>)
        <maybe>LIM(<bent>, X, <side>)|LIM(<bent> <pm> <bent>, X, <side>)
        <maybe>LIM(<cut>(<j>*X + <w>) - <cut>(X), X, <inf>)|LIM(<smooth>(SQRT(<k>)*X)/X, X, <inf>)
        LIM((<j> + <c>/X)^X/<m>^X, X, PINF)|LIM(#E^(<j>*X)*<smooth>(<cut>(<lin>)), X, <inf>)
        <leak>LIM(<cases>, X, <at>)|LIM(<cases>*<step>, X, <at>)
        LIM((A*X + <j>)/((A - <z>)*X^<s> + B*X + <q>), X, <at>)
        LIM(<small>/(A + <small>), X, <side>)
        <maybe>LIM((#E^(A*X) + <n>)/(#E^(<k>*X) + <n>), X, <inf>)
    """,
)

TAYLOR = Grammar(
    inner="X|<j>*X|<k>*X|X^2|X <pm> X^2|<odd>(X)|<j> + X|<j> + <c>*X|X/(1 <pm> X)|A + X",
    part="""<smooth>(<inner>)|<smooth>(<inner>)|<cut>(<inner>)|<odd>(<inner>)|(<poly>)^<e>|<poly>
        (<j> + <w>*X)^<e>|COT(X)|ABS(<poly>)|(1 + X)^A|(1 - COS(X))^<e>""",
    far="""SQRT(<quad>)|ATAN(<k>*X)|LN(<poly>)|<poly>/<poly>|(<poly>)^(1/3)|#E^(<k>/X)|ASINH(<lin>)
        LN(<j>*X + <c>)|(<k>*X + 1)/(A*X^2 + <q>)|SQRT(A*X^2 + <q>)|ACOSH(<lin>)""",
    problem="""
        TAYLOR(<part>, X, 0, <n>)
        <maybe>TAYLOR(<part>*<part>, X, 0, <s>)
        TAYLOR(<part>/<part>, X, 0, <s>)
        TAYLOR(<smooth>(<part>), X, 0, <s>)|TAYLOR(<cut>(<part>), X, 0, <s>)
        TAYLOR(<part>, X, <q>, <s>)
        <maybe>TAYLOR(<cut>(<lin>), X, <a>, <s>)
        <maybe>TAYLOR(<far>, X, <inf>, <s>)
        TAYLOR(<cut>(<k> + <c>*X^<s>), X, 0, <m>)|TAYLOR((<j> + <c>*X^<s>)^<e>, X, 0, <m>)
        TAYLOR(<cut>(<j>*X + <c>), X, <inf>, <s>)|TAYLOR(ATAN(<w>*X + <w>), X, <inf>, <s>)
        TAYLOR(ABS(<w> + <c>*X), X, 0, <s>)|TAYLOR(ABS(<cut>(<j> + X)), X, 0, <s>)
        TAYLOR(PIECEWISE(<lin> > 0, <part>, <poly>), X, <z>, <s>)
        TAYLOR(X^<m>/(A + <odd>(X)^<s>), X, 0, <s>)
        TAYLOR(<far>*SQRT(X^2), X, <inf>, <s>)|TAYLOR(ABS(X)*<part>, X, <j>, <s>)
    """,
)

DIF = Grammar(
    any="""<smooth>|<cut>|<cut>|TAN|SEC|COT|ACOT|ASEC|ACSC|ASINH|ASECH|ACOTH|ACSCH|ABS|ABS|SIGN
        ERF|RE|IM|CONJ|ARG""",
    inner="X|<lin>|<poly>|<k>*X|X + <c>|<c>*X + <j>|1/X|<smooth>(X)|<cut>(X)",
    part="<any>(<inner>)|<any>(<inner>)|(<inner>)^<e>|<poly>|<m>^(<inner>)|ABS(X)^X|X^A",
    sign="|ASSUME(X > 0)$ |ASSUME(X < 0)$ |ASSUME(X < -1)$ ",
    special="GAMMA|PSI|EI|SI|CI|SHI|CHI|ERFI",
    problem="""
        PBRCH: FALSE$ DIF(<part>, X)
        PBRCH: FALSE$ DIF(<part>*<part>, X)
        PBRCH: FALSE$ DIF(<part>/<part>, X)
        PBRCH: FALSE$ <maybe>DIF(<any>(<part>), X)
        PBRCH: FALSE$ DIF(<part>, X, <m>)
        EVSUB(DIF(<any>(<inner>), X), X, <q>)
        <sign>DIF(<any>(<inner>)*SQRT(X^2), X)
        DIF(<special>(<lin>), X, <s>)|DIF(BESSELJ(<s>, <lin>)*<poly>, X)
    """,
)
