"""Problems of SIGMA and PROD, and of one operation applied to another."""

from grammar import Grammar

SIGMA = Grammar(
    shift="K|(K + <n>)|(K + <n>)|(K - <s>)|(2*K <pm> 1)|(K + <h>)|(K + A)",
    ratio="<h>|(-<h>)|<j>|A|A|(<c>/2)|(-1)",
    hidden="""1/(<m1>^K - <m1>^<m2>) - 1/(<m1>^(K + 1) - <m1>^<m2>)|1/(K! - 6) - 1/((K + 1)! - 6)
        1/(SQRT(K) - <p1>) - 1/(SQRT(K + 1) - <p1>)|1/(2^K - <n1>) - 1/(2^(K + 1) - <n1>)""",
    term="""<shift>^<s>|<shift>*<ratio>^K|<ratio>^K|1/(<shift>*<shift>)|<wave>(<k>*K)|K*K!
        1/(<shift>*<shift>*<shift>)|(-1)^K*<shift>^<s>|<ratio>^K*<wave>(<w>*K)|LN(1 + <s>/K)
        ABS(K - <n>)|FIBONACCI(K)*<h>^K|BINOMIAL(K, <n>)|#E^(<w>*K)|SIN(#PI*K/<m>)^2""",
    tail="""<term>|<term>|1/<shift>^<m>|(-1)^K/<shift>^<s>|<ratio>^K/<shift>|<k>^K/K!|K^<e>
        <shift>*<w>^K/(2*K + <s>)!|1/(K^2 + <k>)|<wave>(<k>*K)/K^<s>|BINOMIAL(2*K, K)*(<h>/4)^K
        <shift>/(<shift>*<shift>)|(-1)^K*<k>^(2*K)/(2*K)!|(-1)^K/(K^2 + <q>)""",
    fraction="1/<shift>^<s>|<shift>/<shift>|1/(<shift>*<shift>)|1/(N + <s> - K)|K/(K + <s>*N)",
    higher="""<ratio>^K*<fraction>|<ratio>^K/<shift>^<e>|1/(<m>*K + <s>)^(3/2)|<w>^K/(K!*<shift>!)
        <h>^K*<wave>(<k>*K + <j>)/K^<s>|<k>^K/(<m>*K)!|BINOMIAL(2*K, K)^2*(<ratio>/16)^K/<shift>""",
    broken="""ABS(<j>*K <pm> <n>)|SIGN(K - <i>)|MAX(K, <i>)|MIN(<j>*K, <n>)|ABS(K^2 - <n>)
        PIECEWISE(K < <i>, <j>, K)|PIECEWISE(K == <z>, 7, K^2)|PIECEWISE(INTEGER(K/2), K, <j>)
        PIECEWISE(<s> <= K <= <n> + 2, K, A > 0, 1, 0)|ABS(2*K - N)|ABS(K - N)""",
    paired="""BINOMIAL(N + <j>, K)|BINOMIAL(N, K + <j>)|BINOMIAL(2*N, <m>*K)|BINOMIAL(N + K, K)
        BINOMIAL(N, K)*BINOMIAL(N - K, <n>)|BINOMIAL(N - K, K)|BINOMIAL(N, K)*BINOMIAL(<n>, K)
        BINOMIAL(N, K)*BINOMIAL(A, K)|BINOMIAL(N, K)*BINOMIAL(N + K, K)|1/(K!*(N - K + <s>)!)""",
    weight="1|K|K^2|<ratio>^K|(-1)^K|(-1)^K*K^<s>|(-1)^K*BINOMIAL(K, <n>)|BINOMIAL(N, K)|1/(K + 1)",
    problem="""
        <maybe>SIGMA(<term>, K, <s>, N)
        SIGMA(<term>, K, 1, N)
        SIGMA(<term> <pm> <term>, K, 1, <s>*N)|SIGMA(<term>, K, N, 2*N)|SIGMA(<term>, K, -N, N)
        SIGMA(<term>, K, <z>, <n> + 3)
        SIGMA(<tail>, K, <s>, PINF)|SIGMA(<higher>, K, <s>, PINF)|SIGMA(<fraction>, K, <s>, N)
        ASSUME(-1 < A < 1)$ SIGMA(<higher>, K, 1, PINF)|SIGMA(<fraction>, K, N, 2*N)
        <maybe>SIGMA(<tail>, K, 1, PINF)
        ASSUME(-1 < A < 1)$ SIGMA(<shift>^<j>*A^K, K, <s>, PINF)
        SIGMA(<weight>*BINOMIAL(N, K), K, 0, N)
        EVSUB(SIGMA(<weight>*BINOMIAL(N, K), K, 0, N), N, <n>)
        SIGMA(<hidden>, K, <s>, PINF)|SIGMA(<hidden>, K, <n>, N)
        SIGMA(<weight>*<paired>, K, 0, N)|SIGMA(<j>^K*<paired>, K, <s>, N <pm> 1)
        SIGMA(<broken>, K, <z>, N)|SIGMA(<broken>*<h>^K, K, -N, N)|SIGMA(<broken>*<broken>, K, 1, N)
        SIGMA(<broken>*<h>^K, K, <z>, PINF)|SIGMA(<broken>/2^ABS(K), K, MINF, PINF)
        <maybe>SIGMA(<wave>(<w>*K)*<ratio>^K, K, 0, PINF)
        <maybe>SIGMA(<w>^K/(K*<shift>!), K, 1, PINF)
        SIGMA((K^2)^(1/2)*<shift>, K, -<n>, <n>)|SIGMA(((K - <n>)^2)^(1/2), K, 0, N)
        ASSUME(K > <z>)$ SIGMA(ABS(K) + SIGN(K - 1), K, -<n>, N)
    """,
)

PROD = Grammar(
    shift="K|(K + <n>)|(K + <n>)|(K - <s>)|(2*K <pm> 1)|(K <pm> <h>)|(K + A)|(A - K)|(K + <c>)",
    factor="""<shift>|<w>*<shift>|<shift>/<shift>|<shift>^<j>|<k>^K|(1 <pm> <k>/K^2)|SQRT(<shift>)
        #E^(<w>*K)|<shift>*<shift>/(<shift>*<shift>)|<k>|(1 + <k>/K)|<k>^(1/2^K)""",
    tail="""(1 <pm> <k>/K^2)|(1 - 1/<shift>^2)|<shift>/<shift>|K*(K + 2*<p1>)/(K + <p1>)^2|<q>
        <shift>*<shift>/(<shift>*<shift>)|<k>^(1/2^K)|#E^(<k>/K^<s>)|(K^3 - 1)/(K^3 + 1)""",
    problem="""
        <maybe>PROD(<factor>, K, <s>, N)
        PROD(<factor>*<factor>, K, 1, N)
        PROD(<factor>, K, N, 2*N)|PROD(<factor>, K, -N, N)|PROD(<factor>, K, <z>, <n> + 2)
        EVSUB(PROD(<factor>, K, 1, N), N, <n>)
        <maybe>PROD(<tail>, K, <s>, PINF)
        PROD(<tail>, K, <m>, PINF)
        ASSUME(K > 0)$ PROD(ABS(K - <h>) + SQRT(K^2), K, -<s>, <s>)
    """,
)

COMPOSED = Grammar(
    inner="1|J|J^2|2^J|K*J|(-1)^J|A^J|(J - K)",
    bounds="1, K|K, N|K + <s>, N|<n>, K|1, N - K|0, K - <s>|<s>*K, N|-K, K",
    ofk="X^K|<wave>(K*X)|X*<wave>(K*#PI*X)|#E^(K*X)|ABS(X - K)|X^K*LN(X)|(X - K)^2|1/(X + K)",
    term="X^K|X^K/K|<wave>(K*X)|K*#E^(K*X)|BINOMIAL(N, K)*X^K|(X + K)^<s>|ABS(X - K)|1/(X + K)",
    kernel="""FLOOR(X + T)|ABS(X - T)|SIGN(T - X)*T|#E^(X*T)|<wave>(X*T)|MAX(X, T)|1/(X^2 + T^2 + 1)
        (X - T)^<s>|#E^(-T^2)|SIN(T^2 + X)|ABS(X - T)*#E^(T^2)|FLOOR(X*T)|SQRT(T^2 + X^2)""",
    span="0, 1|0, X|X, <s>|-X, X^2|<j>, <s>*X|-1, 2",
    flat="1|X*T|T^2|ABS(X - T)|#E^T|SQRT(T^2)",
    problem="""
        SIGMA(SIGMA(<inner>, J, <bounds>), K, 1, N)
        EVSUB(SIGMA(SIGMA(<inner>, J, <bounds>), K, 0, N), N, <n>)
        SIGMA(SIGMA(J^<s>, J, <n>, K)/<m>^(2*K), K, 0, PINF)
        SIGMA(SIGMA(<j>^J*BINOMIAL(K, J), J, 0, K), K, 0, N)
        SIGMA(PROD(<j>*J, J, <s>, K)/K!, K, 0, N)|PROD(SIGMA(J, J, <s>, K) + 1, K, 1, <n>)
        SIGMA(DEFINT(<ofk>, X, 0, <s>), K, 0, N)
        EVSUB(SIGMA(DEFINT(<ofk>, X, 0, #PI), K, 0, N), N, <s>)
        DEFINT(SIGMA(<term>, K, 1, <s>), X, <h>, <s>)
        DIF(SIGMA(<term>, K, 1, N), X)
        ASSUME(-1/2 < X < 1/2)$ DIF(SIGMA(X^K*K^<j>, K, 1, PINF), X)
        DIF(DEFINT(<kernel>, T, <span>), X)
        EVSUB(DIF(DEFINT(<kernel>, T, <span>), X), X, <q> + 1/7)
        DEFINT(DEFINT(<flat>, T, <z>, X), X, <z>, <z>)
        LIM(SIGMA(<term>, K, 1, <m>)/X^<s>, X, <inf>)|LIM(DIF(ABS(<poly>), X), X, <z>)
        LIM(SIGMA(<k1>^K, K, 0, N), N, PINF) ~ SIGMA(<k1>^K, K, 0, PINF)
        LIM(DEFINT(1/(X^2 + <k1>), X, 3, T), T, PINF) ~ DEFINT(1/(X^2 + <k1>), X, 3, PINF)
        <root>
        <flow>
    """,
    small="<odd>(<j>*T)|T^<s>|(1 - COS(T))|ABS(T)",
    side="0|0, TRUE",
    root="""LIM(THIRD(SECOND(SOLVE(<small1>*X == <small2>, X))), T, <side1>)"""
         """ ~ LIM(<small2>/<small1>, T, <side1>)
        LIM(THIRD(SECOND(SOLVE(#E^(T*X) == 1 + <k1>*T, X))), T, 0) ~ LIM(LN(1 + <k1>*T)/T, T, 0)""",
    flow="""<maybe>LIM(THIRD(SECOND(ODE(DIF(Y(X), X) == <k1>*(Y(X) - <z1>), Y(X), [Y(0) == 7]))),"""
         """ X, <inf1>) ~ LIM(<z1> + (7 - <z1>)*#E^(<k1>*X), X, <inf1>)""",
)
