"""Problems of ODE."""

from grammar import Grammar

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
    begin="|, <start>",
    entire="""<dd> + <j>*X^<s>*<y>|<dd> + <j>*X*<d> + <q>*<y>|<dd> + (<j>*#E^X + <z>)*<y>
        (1 <pm> X^2)*<dd> + <z>*X*<d> + <q>*<y>|<dd> + <j>*TAN(X)*<d> + <q>*<y>""",
    named="""<entire>|<entire>|X^2*<dd> + <z>*X*<d> + (<j>*X^<s> + <q>)*<y>
        X*<dd> + (<q> + <j>*X)*<d> + <q>*<y>|X*(1 - X)*<dd> + (<q> + <j>*X)*<d> + <q>*<y>""",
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
        ODE(<d> == <j>*<y>^2 + <j>*<y>/X + <i>/X^2, <y><begin>)
        ODE(<d> == <j>*<y>^2 + <j>*X^<e>, <y><begin>)
        ODE(<d> == <y>^2 + <j>*X^<s>, <y>, [Y(0) == <z>])
        ODE(<y> == X*<d> + <k>*<d>^<e>, <y>)|ODE(<y> == X*<d> + <j>*<d>^2, <y>, <start>)
        ODE(<y> == <m>*X*<d> + <j>*<d>^2, <y>)|ODE(COS(<y>)*<d> + <fx>*SIN(<y>) == <j>, <y><begin>)
        ODE((<j>*X*<y> + <j>*X^<m>*<y>^2)*<d> + <j>*<y>^2 + <j>*X^<s>*<y>^3 == 0, <y><begin>)
        ODE(<named> == 0, <y>)|ODE(<named> == 0, <y>, [Y(<h1>) == <z>, DIF(Y(<h1>), X) == 1])
        ODE(<named> == 0, <y>, [Y(-<h1>) == 1, DIF(Y(-<h1>), X) == <z>])
        ODE(<entire> == 0, <y>, [Y(0) == <z>, DIF(Y(0), X) == <j>])
    """,
)
