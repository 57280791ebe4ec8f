"""Problems of inequalities, of IS, and of extremes."""

from grammar import Grammar

INEQUAL = Grammar(
    rel="<|>|<=|>=",
    side="""<poly>|<poly>*<lin>^<s>|<poly>/<lin>|ABS(<poly>)|ABS(<lin>) <pm> ABS(<lin>)|SQRT(<poly>)
        SQRT(<lin>) <pm> SQRT(<lin>)|<lin>*SQRT(<lin>)|MAX(<lin>, <quad>)|<lin>^<e>
        <lin1>^2/<lin1>""",
    grown="""<m>^<poly>|LN(<poly>)|LN(<lin>) + LN(<lin>)|<m1>^(2*X) + <i>*<m1>^X|X*#E^(<j>*X)
        <cut>(<lin>)|<lin>*LN(<lin>)|ATAN(<poly>)|#E^X <pm> <lin>""",
    trig="""<wave>(X)|<wave>(X) + <j>*<wave>(X + 1)|<wave>(X)*<wave>(2*X)|TAN(X)*<wave>(X)
        <wave>(2*X) <pm> <wave>(X)|1/<wave>(X)|SQRT(<wave>(X))|ABS(<wave>(X) + <h>)""",
    form="""X^2 <pm> <n>*X*Y + <n>*Y^2|X^2 + Y^2 + <i>*X|X^4 + X*Y
        ABS(X) + ABS(Y) <pm> ABS(X + <j>*Y)""",
    line="<j>*X + <z>*Y",
    goal="MAXIMIZE|MINIMIZE",
    weak="<=|>=",
    problem="""
        SOLVE(<side> <rel> <z>, X)|SOLVE(<side> <rel> <lin>, X)|SOLVE(<grown> <rel> <q>, X)
        SOLVE([<side> <rel> <z>, <side> <rel> <q>], X)|<maybe>SOLVE(<side> <rel> A, X)
        SOLVE(<trig> <rel> <z>/2, X)|SOLVE([<trig> <rel> <z>/2, <z> < X, X <= 9], X)
        <sign>IS(<side> <rel> <z>)|<sign>IS(<grown> <rel> <lin>)|<sign>IS(<form> <rel> <z>)
        <goal>(<side>, X, [<z> <rel> X, X <rel> <i>])|<goal>(<grown>, X)|<goal>(<trig>, X)
        <maybe><goal>(<poly> + A*X^2, X)|<goal>(<form>, [X, Y], [<line> <weak> <z>])
        <goal>(<line>, [X, Y], [<line> <weak> <z>, <line> <weak> <z>, <line> <weak> <i>, Y >= <z>])
        <goal>(<line> + <z>*X*Y, [X, Y], [X^2 + <n>*Y^2 <= <n>, <line> <weak> <z>])
    """,
    sign="||ASSUME(X > 0)$ |ASSUME(X < -1)$ |ASSUME(0 <= X < 1)$ ",
)
