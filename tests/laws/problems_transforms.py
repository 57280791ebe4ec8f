"""Problems of the transforms. Each is held to its definition, or an inverse to the original."""

from grammar import Grammar

TRANSFORMS = Grammar(
    plain="""1|X^<s>|<lin>|#E^(<j>*X/2)|<wave>(<k>*X)|<wave>(<s>*X + <z>)|SINH(<h>*X)|<wave>(X)^<m>
        HEAVISIDE(X - <q>)|HEAVISIDE(<p> - X)""",
    other="""X^<h>|1/SQRT(X)|LN(<p>*X)|SIN(<q>*X)/X|(1 - #E^(-<p>*X))/X|ERF(SQRT(<p>*X))|ERF(<q>*X)
        BESSELJ(0, <q>*X)|BESSELJ(<s>, <p>*X)|SI(<q>*X)|#E^(-<p>/X)/SQRT(X)|<wave>(<q>*SQRT(X))
        #E^(-<p>*X^2)|1/(X + <p>)|ABS(<lin>)|ABS(X - A)|HEAVISIDE(X - A)|MAX(<lin>, <z>)
        PIECEWISE(X < <p>, <lin>, X < 6, <z>, <lin>)""",
    periodic="""ABS(<wave>(<s>*X))|SIGN(<wave>(X))|FLOOR(X/<s>)^<s>|(X - FLOOR(X))|MAX(SIN(X), 0)
        CEILING(X + <h>)""",
    factor="(S + <z>)|(S + <q>)|(S^2 + <n>)|(S^2 + <z>*S + <j>)|(S^2 <pm> <h>*S + <n>)",
    image="""(S + <z>)/(<factor>*<factor>^<s>)|1/(S^<m> + <j>)|#E^(-<p>*S)/<factor>|1/SQRT(<factor>)
        1/(S*SQRT(S + <p>))|LN((S + <n>)/(S + <z>))|ATAN(<q>/S)|1/(SQRT(S) + <s>)
        (<m>*S + <z>)^(-<p>)
        #E^(-<p>*SQRT(S))/S^(<s>/2)|#E^(<j>/S)/S^(<s>/2)|S/(S^2 + <n>)^(3/2)|LN(S)/S^<p>""",
    decaying="""#E^(-<p>*X^2 + <z>*X)|#E^(-<p>*ABS(X - <z>))|HEAVISIDE(X - <z>)*#E^(-<p>*X)
        PIECEWISE(ABS(X - <z>) < <p>, <lin>, 0)|(HEAVISIDE(X + <p>) - HEAVISIDE(X - <z>))
        SECH(<q>*X)|1/(X^2 + <z>*X + 7)^<s>|1/((X + <c>)*(X + <c>))""",
    term="""1|K^<s>|<q>^K|<wave>(<k>*K)|<wave>(#PI*K/<m> + <z>)|(K + <z>)|BINOMIAL(K, <s>)|1/K!
        1/(K + <s>)|PIECEWISE(K < <n>, <z>, 1)|ABS(K - <p>)""",
    poles="(Z + <q>)|Z|(Z^2 + <z>*Z + <n>)|(Z^2 - Z - <s>)|(<m>*Z - 1)",
    analytic="1|#E^(<k>*Z)|<wave>(<s>*Z)|1/(Z^2 + 31)|SQRT(Z + 9)|LN(8 - Z)|(Z + <z>)^<s>",
    piece="<poly>|ABS(<lin>)|#E^(<j>*X)|X*<wave>(<s>*X)|SIGN(X - <h>)|ABS(<wave>(X))",
    both="<plain>|<other>|<plain>*<plain>|<plain>*<other>|<periodic>|<plain>*<periodic>",
    fraction="(Z + <z>)/(<poles>*<poles>^<s>)",
    top="<poly>|1/(X + <p>)|SQRT(X)|#E^(<j>*X)|<wave>(X)|1/(X^2 + <n>)",
    spread="<decaying>|<decaying>*<lin>|<decaying>*<wave>(<s>*X)",
    problem="""
        LAPLACE(<both1>, X, 6) ~ DEFINT(<both1>*#E^(-6*X), X, 0, PINF)
        LAPLACE(<both1>, X, 7) ~ DEFINT(<both1>*#E^(-7*X), X, 0, PINF)
        ASSUME(X > 0)$ ILAPLACE(LAPLACE(<both1>, X, S), S, X + 1/7) ~ EVSUB(<both1>, X, X + 1/7)
        LAPLACE(ILAPLACE(<image1>, S, X), X, 8) ~ EVSUB(<image1>, S, 8)
        FOURIER(<spread1>, X, <q1>) ~ DEFINT(<spread1>*#E^(-#I*<q1>*X), X, MINF, PINF)
        IFOURIER(FOURIER(<spread1>, X, W), W, X + 1/7) ~ EVSUB(<spread1>, X, X + 1/7)
        ZTRANSFORM(<term1>*<term2>, K, 37) ~ SIGMA(<term1>*<term2>/37^K, K, 0, PINF)
        IZTRANSFORM(ZTRANSFORM(<term1>*<term2>, K, Z), Z, <n1>) ~ EVSUB(<term1>*<term2>, K, <n1>)
        ZTRANSFORM(IZTRANSFORM(<fraction1>, Z, K), K, 11) ~ EVSUB(<fraction1>, Z, 11)
        RESIDUE(<analytic1>/(Z - <j1>)^<n1>, Z, <j1>) ~ \
DEFINT(EVSUB(<analytic1>, Z, <j1> + #E^(#I*T))*#E^(#I*T*(1 - <n1>)), T, 0, 2*#PI)/(2*#PI)
        FOURIERSERIES(<piece1>, X, -<p1>, <p1>, <m1>) ~ \
DEFINT(EVSUB(<piece1>, X, T)*(1/2 + SIGMA(COS(K*#PI*(X - T)/<p1>), K, 1, <m1>)), \
T, -<p1>, <p1>)/<p1>
        PRINCIPALVALUE(<top1>/(X - 1), X, 0, 3) ~ \
DEFINT((EVSUB(<top1>, X, 1 + T) - EVSUB(<top1>, X, 1 - T))/T, T, 0, 1) + \
DEFINT(<top1>/(X - 1), X, 2, 3)
    """,
)
