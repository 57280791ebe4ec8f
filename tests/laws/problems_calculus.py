"""Problems of LIM, TAYLOR, DIF and ODE."""

from grammar import Grammar

LIM = Grammar(
    at="0|0|0, TRUE|<j>|<j>, TRUE|<inf>",
    side="0|0, TRUE",
    small="""<odd>(<k>*X)|(1 - COS(<k>*X))|(#E^(<k>*X) - 1)|LN(1 + <k>*X)|(SQRT(1 + <k>*X) - 1)
        (<odd>(X) - X)|X^<s>|ABS(X)|(<odd>(X) - <odd>(X))|(<m>^X - 1)|(<k>*X + X^2)""",
    large="""X^<s>|#E^(<k>*X)|LN(ABS(X))|SQRT(X^2 <pm> <n>*X)|<poly>|<m>^X|X^(1/3)|ABS(<lin>)
        (<k>*X + <q>)|(X + <wave>(X))|SINH(X)|COSH(<j>*X)|ATAN(<k>*X)""",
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

ODE = Grammar(
    y="Y(X)",
    d="DIF(Y(X), X)",
    dd="DIF(Y(X), X, 2)",
    force="0|<i>|<poly>|#E^(<k>*X)|<wave>(<s>*X)|X*#E^(<j>*X)|#E^(<j>*X)*<wave>(X)|<wave>(A*X)",
    fx="<k>|X|<lin>|1/X|<j>/X|<wave>(X)|X^2|1/(1 + X^2)|TAN(X)|#E^X",
    gy="""<y>|<y>^2|<y>^3|(1 + <y>^2)|(<s> - <y>^2)|<y>*(<s> - <y>)|1/<y>|#E^<y>|SQRT(<y>)
        COS(<y>)^2|1/(1 + <y>^2)|SQRT(1 - <y>^2)|<y>*LN(<y>)|ABS(<y>)""",
    round="1/(<m> <pm> <wave>(X))|1/(<n> + <wave>(X)^2)|ABS(<wave>(X))|ABS(<lin>)|1/(5 + 4*COS(X))",
    start="[Y(<s>) == <q>]|[Y(1/2) == <z>]",
    problem="""
        ODE(<d> + <fx>*<y> == <force>, <y>)
        ODE(<d> + <k>*<y> == <force>, <y>, [Y(<z>) == <k>])
        ODE(<d> == <fx>*<gy>, <y>)
        ODE(<d> == <fx>*<gy>, <y>, <start>)
        ODE(<d> == <fx>*<gy>, <y>, [Y(-<p>) == <q>])
        ODE(<d> + <fx>*<y> == <fx>*<y>^<j>, <y>, <start>)
        ODE(<d> == (<j>*X + <j>*<y>)/(X + <z>*<y>), <y>)|ODE(<d> == (<j>*X + <y>)^2, <y>, <start>)
        ODE(X*<d> == <y> + SQRT(X^2 <pm> <y>^2), <y>, [Y(<j>) == <h>])
        <maybe>ODE(<dd> + <z>*<d> + <k>*<y> == <force>, <y>)
        <maybe>ODE(<dd> + <z>*<d> + <w>*<y> == <force>, <y>, [Y(0) == <z>, DIF(Y(0), X) == <z>])
        ODE(X^2*<dd> + <z>*X*<d> + <z>*<y> == <z>*X^<s>, <y>, [Y(<j1>) == 1, DIF(Y(<j1>), X) == 0])
        ODE(DIF(<y>, X, 3) + <z>*<d> == <force>, <y>)
        ODE(<dd> == <j>*<y>^<j>*<d>^<s>, <y>)|ODE(<d>^2 == <gy>, <y>, <start>)
        ODE(<dd> + <s1>^2*<y> == 0, <y>, [Y(0) == 0, Y(<s>*#PI) == 0]) ~ ARB(1)*SIN(<s1>*X)
        ODE(<dd> + <n>*<y> == <z>, <y>, [Y(0) == <z>, Y(#PI/<s>) == <z>])
        ODE(<d> == <p1>*(<z1> - <y>), <y>, [Y(PINF) == <z1>]) ~ <z1> + ARB(1)*#E^(-<p1>*X)
        ODE(<dd> == <s1>^2*<y>, <y>, [Y(0) == <i1>, Y(MINF) == 0]) ~ <i1>*#E^(<s1>*X)
        ODE(<d> == <round1>, <y>, [Y(0) == <z1>]) ~ <z1> + DEFINT(<round1>, X, 0, X)
        ODE(<d> == SQRT(X^2)*<fx>, <y>, [Y(-<s>) == <z>])
    """,
)
