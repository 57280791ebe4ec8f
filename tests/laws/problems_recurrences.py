"""Problems of RSOLVE and ZEILBERGER, and of general terms, reversion and asymptotic series."""

from grammar import Grammar

RSOLVE = Grammar(
    right="""0|0|<i>|N^<s>|<j>^N|N*<j>^N|<wave>(#PI*N/<m>)|<wave>(N)|A|A^N|1/(N + <s>)|N!|<h>^N + N
        (-1)^N*N""",
    weight="<k>|<j>|(N + <s>)|(N - <s>)|(N + <h>)|(N + <s>)/(N + <n>)|(N + A)|2^N|(2*N + 1)|<c>",
    one="|, [Y(0) == <z>]|, [Y(<j>) == <k>]|, [Y(1) == 1]",
    two="""|, [Y(0) == <z>, Y(1) == <k>]|, [Y(0) == <z>, Y(1) == <i>]|, [Y(1) == <j>, Y(2) == 0]
        , [Y(0) == 1]|, [Y(0) == <j>, Y(5) == <z>]""",
    term="""BINOMIAL(N, K)^<s>|BINOMIAL(N, K)*BINOMIAL(N + K, K)|BINOMIAL(<m>*N, K)|1/BINOMIAL(N, K)
        BINOMIAL(N, K)/(K + <s>)|BINOMIAL(N - K, K)|BINOMIAL(N, K)*BINOMIAL(2*K, K)|1/K!""",
    problem="""
        RSOLVE(Y(N + 1) == <weight>*Y(N) + <right>, Y(N)<one>)
        RSOLVE(<weight>*Y(N) == <weight>*Y(N - 1), Y(N)<one>)
        RSOLVE(Y(N + 2) == <z>*Y(N + 1) + <i>*Y(N) + <right>, Y(N)<two>)
        RSOLVE(Y(N + 2) == (<j1> + <k1>)*Y(N + 1) - <j1>*<k1>*Y(N) + <right>, Y(N)<two>)
        RSOLVE(Y(N + 3) == <z>*Y(N + 2) + <z>*Y(N + 1) + <j>*Y(N), Y(N)<two>)
        RSOLVE(Y(N + 2) == <weight>*Y(N), Y(N)<two>)
        RSOLVE(Y(N + 2) == (N + <z1> + 1 + <j1>)*Y(N + 1) - <j1>*(N + <z1>)*Y(N), Y(N)<two>)
        RSOLVE(Y(N + 2) == (N + <z1> + <j1>)*Y(N + 1) - <j1>*(N + <z1>)*Y(N) + <j>, Y(N)<two>)
        RSOLVE(Y(N + 1) == (<j>*Y(N) + <h>)/(Y(N) + <i>), Y(N)<one>)
        RSOLVE(Y(N + 1) == <j>*Y(N)^<m>, Y(N), [Y(0) == <q>])
        RSOLVE([Y(N + 1) == <z>*Y(N) + <j>*Z(N), Z(N + 1) == <j>*Y(N) + <z>*Z(N) + <j>^N], <both>)
        ZEILBERGER(<j>^K*<term>, K, <low>, N, Y(N))
    """,
    both="[Y(N), Z(N)]|[Y(N), Z(N)], [Y(0) == <z>, Z(0) == <j>]",
    low="0|0|1",
)

SERIES = Grammar(
    inner="X|<j>*X|<k>*X|X^2|<j>*X^<m>",
    part="""<wave>(<inner>)|EXP(<inner>)|LN(<s> + <inner>)|ATAN(<inner>)|ASIN(<inner>)|COSH(<inner>)
        (<s> + <inner>)^<e>|1/(<quad>)|<lin>/(X + <j>)^<s>|ERF(<inner>)|<wave>(X + <k>)|SI(X)""",
    far="""GAMMA(X + <q>)|LN(X!)|ERFC(<p>*X)|EI(<j>*X)|SQRT(<quad>)|(1 + <k>/X)^X|LN(X + <p>*LN(X))
        PSI(X + <q>)|BINOMIAL(2*X, X)|X^(1/X)|ATAN(<j>*X)|#E^(SQRT(X^2 + <j>))|BESSELI(<s>, X)""",
    problem="""
        POWERSERIES(<part>, X, 0)|POWERSERIES(<part>*X^<j>, X, 0)|POWERSERIES(<part>*<part>, X, 0)
        POWERSERIES(<part> <pm> <part>, X, 0)|POWERSERIES(<part>, X, <h>)
        REVERT(<part> + <k>*X, X, 0, <n>)|REVERT(<part>*X^<j>, X, 0, <s>)
        REVERT(<part>, X, <h>, <s>)
        ASYMPTOTIC(<far>, X, <n>)|ASYMPTOTIC(<far>/<far>, X, <s>)|ASYMPTOTIC(<far> + <far>, X, <s>)
    """,
)
