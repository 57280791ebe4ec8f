% The order in which functions stand in a product or a sum: COS(X)*SIN(X)*TAN(X).

  Names sort in the order in which they were first read.  Reading these here makes theirs the same
  whichever of the packages that know them comes first.  ARITH has read COS, SIN, ABS, MIN, DIF, INT
  and AT already. %
PACKAGE (HEADS) $
NEEDS (ALGEBRA) $
EXPORT () $

'("[" "{" SUBSCR #GAMMA FLOOR CEILING ROUND MAX
  TAN COT COSH SINH TANH COTH ACOS ASIN ATAN ACOSH ASINH ATANH LN
  SIGN ARG RE IM CONJ GAMMA ZETA ERF ERFI EI CI SI CHI SHI PSI ZETADERIVATIVE BESSELJ LEGENDREP
  HERMITEH LOG EXP SQRT SEC CSC SECH CSCH ASEC ACSC ASECH ACSCH ACOT ACOTH BINOMIAL DEFINT ERFC
  DET ARB FIBONACCI BERNOULLI LIM SIGMA PROD CHEBYSHEVT PIECEWISE) $
