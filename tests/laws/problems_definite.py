"""Problems of DEFINT."""

from grammar import Grammar

DEFINT = Grammar(
    range="0, <n>|-<s>, <n>|<z>, <z>|0, 1|-1, 1|<h>, <m>",
    turn="0, #PI|0, 2*#PI|-#PI, #PI|0, #PI/2|0, <m>*#PI|-#PI/<m>, <n>*#PI/2|<z>, <n>",
    ray="0, PINF|<s>, PINF|MINF, PINF|MINF, <z>|<j>, PINF",
    kink="ABS(<poly>)|SIGN(<poly>)|FLOOR(X <pm> <h>)|MAX(<lin>, <poly>)|MIN(<z>, <poly>)",
    plain="""<poly>|X^<s>*#E^(<j>*X)|<lin>*<wave>(<s>*X)|1/(<quad>)|<lin>/(<quad>)|1/<lin>^<s>
        <lin>^<e>|X*(<quad>)^<e>|LN(<lin>)|X^<s>*LN(X)|X*ATAN(<lin>)|SQRT(<quad>)|1/SQRT(<quad>)
        #E^X/(#E^X <pm> <n>)|LN(ABS(<lin>))|ATAN(1/<lin>)|1/(X^<m> <pm> <s>)|<cut>(X)""",
    trig="""1/(<n> <pm> <s>*<wave>(X))|<wave>(X)^<n>*<wave>(X)^<s>|ABS(<wave>(<s>*X))|TAN(X)^<s>
        1/(<n> + <wave>(X)^2)|SQRT(1 <pm> <wave>(<s>*X))|<wave>(X)/(<n> <pm> <wave>(X))
        <wave>(<n>*X)*<wave>(<s>*X)|X*ABS(<wave>(X))|1/(<m> + SIN(X) <pm> COS(X))
        #E^(#I*X)/(#E^(#I*X) <pm> <p>)|<wave>(X)^<e>*<wave>(X)|ASIN(<wave>(X))""",
    cases="""PIECEWISE(X < <q>, <lin>, <poly>)|PIECEWISE(<poly> >= 0, <z>, X > <j>, X, <j>)
        PIECEWISE(ABS(X) < <p> AND X > <q>, X^2, <z>)|PIECEWISE(X > 0, LN(X), X == 0, 7, <z>)""",
    turning="#E^(<k>*<wave>(X))|<wave>(<z>*X + <k>*<wave>(X))|COSH(<j>*<wave>(X))",
    defining="""X^<e>*#E^(-<p>*X^<s1> - <p>/X^<s1>)|COS(<k>*X)/(<n> + X^2)^<p>
        X^<e>*(<p> + X)^<e>*#E^(-<p>*X)|#E^(-<p>*COSH(X))*COSH(<q>*X)""",
    euler="#E^(<k>*X)|(<m> + <k>*X)^<e>",
    hidden="SQRT(<n> - #PI)|SQRT(<j>*A)|LN(<s> - #E)|ASIN(<p>)|<c>",
    problem="""
        DEFINT(<plain>, X, <range>)
        DEFINT(<plain>, X, <range>)
        DEFINT(<plain> <pm> <plain>, X, <range>)
        DEFINT(<plain>, X, <ray>)
        DEFINT(<trig>, X, <turn>)
        DEFINT(<trig>, X, <turn>)
        DEFINT(<kink>*<poly>, X, <range>)
        <leak>DEFINT(<kink> + <trig>, X, <range>)
        <leak>DEFINT(<kink>*SQRT(X^2) + SIN(#PI*X), X, <range>)
        <maybe>DEFINT(1/(<s>*X^2 + <z>*X + A), X, <ray>)
        <maybe>DEFINT(1/(<q> + A*X^<s>), X, <range>)
        <maybe>DEFINT(1/(<n> + A*X^2), X, <ray>)
        <maybe>DEFINT(1/((X + <a>)*(X + <k>)), X, <n>, PINF)
        <maybe>DEFINT(X^<s>*#E^(<w>*X), X, 0, <inf>)
        <maybe>DEFINT(#E^(-<p>*X)*<wave>(<w>*X), X, 0, PINF)
        <maybe>DEFINT(#E^(<w>*X^2 + <z>*X), X, MINF, PINF)
        <maybe>DEFINT(<wave>(<a>*X)/(X^2 + <n>), X, MINF, PINF)|DEFINT(SIN(<k>*X)/X, X, <ray>)
        <maybe>DEFINT(X^<a>*LN(X)^<s>, X, 0, 1)|<maybe>DEFINT(X^<a>/(<n> + X)^<s>, X, 0, PINF)
        <maybe>DEFINT(ABS(X - A)*<poly>, X, <range>)|<maybe>DEFINT(<kink>, X, <z>, A)
        <maybe>DEFINT(<plain>, X, <n>, A)|<maybe>DEFINT(<trig>, X, 0, <s>*A)
        <maybe>DEFINT(1/(A + <s>*<wave>(X)), X, <turn>)
        <maybe>DEFINT(1/SQRT(X^2 <pm> A^2), X, <range>)|DEFINT(#E^(A*X)*#E^(B*X), X, <range>)
        ASSUME(INTEGER(N))$ DEFINT(<lin>*<wave>(N*X), X, <turn>)
        ASSUME(INTEGER(N), INTEGER(M))$ DEFINT(<wave>(N*X)*<wave>(M*X), X, 0, <s>*#PI)
        DEFINT(1/(X + <c>)^<s>, X, <range>)|DEFINT(<cut>(<c>*X + <j>), X, <range>)
        DEFINT(<wave>(<w>*X)*#E^(<w>*X), X, <turn>)|DEFINT(1/(<c>*X^2 + <j>), X, <ray>)
        DEFINT(<cases>*<poly>, X, <range>)|<maybe>DEFINT(<cases>, X, <z>, A)
        <maybe>DEFINT(<wave>(<j>*X)*PIECEWISE(X < A, <lin>, <z>), X, <range>)
        <maybe>DEFINT(<lin>*FLOOR(<k>*X + A), X, <range>)|DEFINT(CEILING(<lin>)^<s>, X, <z>, A)
        <maybe>DEFINT(A^<s>*X^<s>/(<n> + A^2*X^2)^<m>, X, <ray>)
        <maybe>DEFINT(A^2*X*#E^(-<s>*A^2*X^2), X, <ray>)|DEFINT(SIN(<k>*X)*<wave>(A*X)/X, X, <ray>)
        <maybe>DEFINT(<cut>(A + <j>*X), X, <range>)|<maybe>DEFINT(<cut>(A*X), X, <range>)
        <maybe>DEFINT(X^<e>/(A + X), X, <range>)|<maybe>DEFINT(1/(X^2 <pm> A)^<e>, X, <range>)
        <maybe>DEFINT(LN(X^2 + A), X, <range>)|DEFINT(1/(A*#E^X + <q>), X, <ray>)
        DEFINT(<wave>(<hidden>*X)*#E^(-<p>*X), X, 0, PINF)|DEFINT(1/(X^2 + <hidden>), X, <ray>)
        DEFINT(<smooth>(<hidden>*X), X, <range>)|DEFINT(X^<hidden>, X, <range>)
        ASSUME(INTEGER(N))$ DEFINT(<wave>((N <pm> <s>)*X)^<s>*<wave>(<s>*X), X, <turn>)
        ASSUME(INTEGER(N))$ DEFINT(#E^(#I*(N - <z>)*X)*<wave>(X), X, -#PI, #PI)
        DEFINT(<turning>*<wave>(<z>*X), X, <turn>)|DEFINT(<defining>, X, 0, PINF)
        <maybe>DEFINT(X^<e>*(1 - X)^<e>*<euler>, X, 0, 1)
    """,
)
