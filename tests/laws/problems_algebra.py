"""Problems of SOLVE, of simplification, and of the matrix functions."""

from grammar import Grammar

SOLVE = Grammar(
    angle="X|X|2*X|3*X|X/2|X + #PI/<m>",
    level="0|1|(-1)|(1/2)|(-1/2)|SQRT(2)/2|(-SQRT(3)/2)|<q>",
    trig="""<wave>(<angle>) == <level>|TAN(<angle>) == <level>|<wave>(<angle>) == <wave>(<angle>)
        <j>*SIN(X) + <j>*COS(X) == <z>|<wave>(X)^2 + <q>*<wave>(X) == <z>|TAN(X)*<wave>(X) == <z>
        TAN(<s>*X) == <j>*<wave>(X)|SIN(<s>*X)/<wave>(X) == <z>|ABS(<wave>(X)) == <wave>(<angle>)
    """,
    inverse="ASIN|ACOS|ATAN|ACOSH|SINH|COSH|TANH",
    problem="""
        SOLVE(<poly>*<poly> == 0, X)|SOLVE(<poly> == <w>, X)|SOLVE(X^<n> == <w>, X)
        <maybe>SOLVE(<k>*X^2 + <w>*X + <k> == 0, X)
        SOLVE(<poly>/<lin> == <k>/<lin>, X)|SOLVE((X^2 - <s1>^2)/(X - <s1>) == <z>*<s1>, X)
        SOLVE(SQRT(<poly>) == <lin>, X)|SOLVE(<lin>^<e> == <w>, X)
        <maybe>SOLVE(SQRT(<lin>) <pm> SQRT(<lin>) == <k>, X)
        SOLVE(ABS(<poly>) == <lin>, X)|SOLVE(ABS(<poly>)^<s> == <i>, X)
        <maybe>SOLVE(ABS(<lin>) <pm> ABS(<lin>) + <z>*X == <a>, X)
        <maybe>SOLVE(ABS(<quad>) + <j>*X == A, X)|SOLVE(MAX(<lin>, <poly>) == <k>, X)
        <maybe>SOLVE(<m1>^(2*X) + <i>*<m1>^X == <k>, X)|SOLVE(<m>^<lin> == <m>^<poly>, X)
        SOLVE(LN(<lin>) <pm> LN(<lin>) == LN(<n>), X)|SOLVE(LN(<poly>) == <s>*LN(<lin>), X)
        SOLVE(<lin>^<j>*<m>^<lin> == <q>, X)|SOLVE(LN(<lin>) == <lin>, X)
        SOLVE(<trig>, X)
        SOLVE(<trig>, X)|ALLPERIODS: TRUE$ SOLVE(<trig>, X)
        SOLVE(<inverse>(<poly>) == <k>, X)|SOLVE(ATAN(<lin>) + ATAN(<lin>) == <j>*#PI/4, X)
        SOLVE(<poly>*<cut>(<lin>) == 0, X)|SOLVE(ABS(#E^<lin>) == <q>, X)
        SOLVE((1 - <one>)*<poly> == 0, X)|SOLVE(<zero>*X^2 + <lin> == 0, X)|<unreal>
        SOLVE(<poly>*<lin1>/<lin1> == 0, X)|SOLVE(ABS(<lin>) + ABS(X - <n>*9) + <j>*X == A, X)
        SOLVE(SQRT(<quad>) + <j>*ABS(<lin>) == <a>, X)|SOLVE(<wave>(X^2 + <z>) == <level>, X)
    """,
    unreal="SOLVE(CONJ(X) + <z>*X == <c>, X)|SOLVE(ABS(X + <c>) == <q>, X)",
)

SYSTEMS = Grammar(
    line="<j>*X + <i>*Y|X <pm> Y|<k>*X + Y",
    conic="X^2 <pm> Y^2|X*Y|X^2 + <j>*Y|X*Y + <j>*X|X^2 + X*Y + Y^2|X*(Y <pm> <s>)|<line>",
    bent="""ABS(X) + <j>*Y|SQRT(X^2 + Y^2)|2^(X*Y)|ABS(X*Y) + X|X/Y|1/X <pm> 1/Y|SQRT(X) + Y
        #E^X*Y|ABS(X) + X*Y + Y|LN(X) + LN(Y)|SQRT(X^2 + Y^2) - X - Y|MAX(X, Y)""",
    angle="0|#PI|#PI/2|(-#PI/2)|(-3*#PI/4)|2*#PI/3|#PI/6|(-5*#PI/6)",
    problem="""
        SOLVE([<line> == <k>, <line> == <z>], [X, Y])
        SOLVE([<line> + Z == <z>, <line> == <j>*Z, <line> - Z == <k>], [X, Y, Z])
        SOLVE([<conic> == <z>, <line> == <k>], [X, Y])
        SOLVE([<conic> == <z>, <conic> == <z>], [X, Y])
        SOLVE([<bent> == <z>, <line> == <z>], [X, Y])
        SOLVE([<bent> == <s>, <conic> == <z>], [X, Y])
        SOLVE([<wave2>(<s1>*X) == <wave2>(<s1>*<angle1>), <wave1>(X) == <wave1>(<angle1>)], [X])
        SOLVE([TAN(X) == <z>, <wave1>(X) == <wave1>(<angle>)], [X])
        SOLVE([<wave>(X) == <j>*Y, <wave>(<s>*X) == <z>*Y], [X, Y])
        SOLVE([<bent> == <z>, <bent> == <z>], [X, Y])
        SOLVE([<wave>(<s>*X) == <z>/2, <wave>(X/<s>) == <z>/2], [X])
        SOLVE([X + Y == <z>, X + (<one> + <z>*<zero>)*Y == <z>], [X, Y])
    """,
)

SIMPLIFY = Grammar(
    atom="X|X|Y|X*Y|X/Y|X^2|<lin>|(-X)|X^2*Y|(X - Y)|(<s> - #PI)|<q>|<c>|(X + <c>)|<c>*X",
    outer="SQRT|SQRT|ABS|LN|RE|IM|CONJ|EXP|SIGN|ARG",
    part="""<outer>(<atom>)|<outer>(<atom>)|SQRT(<atom>)^<j>|<outer>(<outer>(<atom>))|(<atom>)
        <outer>(<cut>(<atom>))|LN(#E^(<atom>))|EXP(LN(<atom>)*<q>)|<outer>(<smooth>(<atom>))""",
    mixed="<part>|<part>*<part>|<part>/<part>|<part> <pm> <part>|<outer>(<part>*<part>)",
    power="""(<atom>)^<e>|((<atom>)^<e>)^<e>|(<atom1>)^<e>*(<atom1>)^<e>|X^(1/3)*X^(1/<m>)
        #E^(LN(<atom>)*<q>)|(X^(1/6) <pm> <s>)^2""",
    inverse="<arc>|ACOT|ASEC|ACSC|ASINH|ACOSH|ATANH|ACOTH|ASECH|ACSCH",
    direct="SIN|COS|TAN|COT|SEC|CSC|SINH|COSH|TANH|COTH|SECH|CSCH",
    turned="""<direct>(<j>*<inverse>(<atom>))|<inverse>(<direct>(<atom>))|<inverse>(<atom>)
        EXP(<j>*<inverse>(<atom>))|<outer>(<inverse>(<atom>))|<inverse>(1/(<atom>))""",
    whole="GAMMA(<lin>)|GAMMA(<h> <pm> X)|(X <pm> <s>)!|PSI(<lin>)|GAMMA(<h>)|BINOMIAL(X, <h>)",
    piece="MAX(X, <lin>)|MIN(X, Y)|FLOOR(<lin>)|SIGN(<lin>)|ABS(<quad>)|LOG(<atom>, <p> + 1)",
    test="X < <z>|X >= <z>|X <= Y|X == <z>|<z> < X AND X < 3|NOT X > <z>|X < -1 OR X > <s>",
    cases="PIECEWISE(<test>, <piece>, <side>)|PIECEWISE(<test>, <side>, <test>, <piece>, <lin>)",
    side="<outer>(<lin>)|SQRT(<quad>)|LN(X^2)|ABS(X)/X",
    trig="""<wave>(<s>*X)|<wave>(X)^2|TAN(X)|(1 <pm> <wave>(2*X))|<wave>(X <pm> Y)|SINH(X)|COSH(2*X)
        <wave>(<arc>(X))|<arc>(<wave>(X))|SQRT(1 - <wave>(X)^2)|(ATAN(X) + ATAN(1/X))""",
    arc="ASIN|ACOS|ATAN",
    sign="|||ASSUME(X > 0)$ |ASSUME(X < 0)$ |ASSUME(X < 0, Y < 0)$ |ASSUME(-1 < X < 1)$ ",
    step="SIMPLIFY|SIMPLIFY|EXPAND|EXPD",
    identity="""(X^2)^(1/2), ABS(X)|ABS(<atom1>)^2, (<atom1>)*CONJ(<atom1>)|SQRT(X^4), X^2
        SIN(2*<lin1>), 2*SIN(<lin1>)*COS(<lin1>)|(<lin1>^2)^(3/2), ABS(<lin1>)^3
        RE(<part1>) + #I*IM(<part1>), <part1>|(<lin1>^3)^(1/3), <lin1>""",
    doubtful="""(<lin1>^2)^(1/2), <lin1>|LN((<atom1>)*(<atom2>)), LN(<atom1>) + LN(<atom2>)
        SQRT((<atom1>)*(<atom2>)), SQRT(<atom1>)*SQRT(<atom2>)|LN(#E^(<atom1>)), <atom1>
        CONJ(<part1>), <part1>|ABS(<part1>)^2, (<part1>)^2|SQRT(1/(<atom1>)), 1/SQRT(<atom1>)
        ((<atom1>)^<m1>)^(1/<m1>), <atom1>|<trig>, <trig>""",
    problem="""
        <sign><mixed>
        <sign><step>(<mixed>)
        <sign>SIMPLIFY(<mixed>)
        EVSUB(EVSUB(<mixed>, X, <q>), Y, <q>)
        EVSUB(<step>(<mixed>), X, <q>)
        PBRCH: FALSE$ <sign><power>*<part>
        PBRCH: FALSE$ <sign><step>(<power> <pm> <power>)
        <sign>SIMPLIFY(<trig>*<trig> <pm> <trig>)|SIMPLIFY(<trig>/<trig>)
        SIMPLIFY(<poly>/<poly> <pm> <poly>/<poly>)|SIMPLIFY(SQRT(<n> <pm> <n>*SQRT(<m>))*<part>)
        <cut>(<q>)^<e>|SQRT(<s> - #PI)^<e>|LN(#E^(<n>*<c>))|ABS(<cut>(<i>) + <q>)
        <sign>SIMPLIFY(<turned> <pm> <turned>)|<sign>SIMPLIFY(<turned>*<part>)|<sign><turned>
        SIMPLIFY(<whole>*<whole>/<whole>)|<sign>SIMPLIFY(<piece>*<piece> <pm> <piece>)
        <sign>SIMPLIFY(<cases> <pm> <piece>)|EQUIV(<cases>, <piece>)
        <sign>EQUIV(<turned>, <turned>)|<sign>EQUIV(<power>, <power>)
        <sign>EQUIV(<identity>) ~ TRUE
        <sign>EQUIV(<doubtful>)
    """,
)

MATRICES = Grammar(
    x="<z>|<z>|<z>|<q>|<k>",
    y="<x>|<x>|<c>|SQRT(<m>)|<zero>|<z> + <zero>|(1 - <one>)|<one>|#PI",
    two="""{[<y>, <y>], [<y>, <y>]}|{[<x>], [<x>, <y>]}|{[<x>, <x>], [<x>]}|{[1, 1], [1, <one>]}
        {[<x1>, <x2>], [<j1>*<x1>, <j1>*<x2> + <zero>]}|{[<x1>, <z>], [0, <x1> + <zero>]}
        {[SQRT(<m1>), <m1>], [1, SQRT(<m1>)]}|{[COS(A), -SIN(A)], [SIN(A), COS(A)]}
        {[LN(<m1>^2), <z>], [0, 2*LN(<m1>)]}|{[SQRT(A^2), A], [<j1>*A, <j1>*A]}|IDMAT(2)""",
    three="""{[<x>, <z>, <z>], [<z>, <x>, <z>], [<z>, <z>, <z>]}|{[<x>], [<z>, <y>], [<z>, 1, <x>]}
        {[<z1>, <z2>, <x3>], [<z4>, <z5>, 1], [<z1> + <z4>, <z2> + <z5>, <x3> + 1 + <zero>]}
        {[<z1>, <z>, <z>], [0, <z1>], [0, 0, <x>]}|{[<z>, <z>], [<x>], [<z>, <z>]}|IDMAT(3)""",
    square="<two>|<two>|<three>",
    any="<square>|{[<x>, <x>, <y>], [<x>, <y>]}|{[<x>, <y>], [<z>, <z>], [<z>, <x>]}",
    problem="""
        DET(<square>)|DET(<square> + <q>)|CHARPOLY(<square>, X)
        RANK(<any>)|NULLSPACE(<any>)
        <square>^-1|<two> \\ {<x>, <x>}|<three> \\ {<z>, <z>, <x>}
        EIGENVALUES(<square>)|EIGENVECTORS(<two>)|EIGENVECTORS(<square>)
        <any> <pm> <k>|<smooth>(<any>)|<square>^<s>|<square>^0 + <q>|<two> . <two>
    """,
)
