% Decimals with proved digits, comparison and rounding of irrational constants, and numerical roots
  and integrals.

  There is no floating point.  Arb encloses a constant in a ball, and the precision is raised until
  every number in the ball gives the same answer (Ziv's strategy). %
PACKAGE (APPROX) $
NEEDS (ARRAY, POLY, HEADS) $
OFFERS (ASSUME) $
EXPORT (BALLERROR, BALLEXCLUDESZERO, BALLSIZE, CONSTANTSIGN, DIGITSWANTED, ENCLOSE, ISALGEBRAICZERO,
  ISCONSTANT, ISREALBALL, ISWHOLE, LONGESTINTEGER, NUMERICFORM, NUMVALUE, ORDERWITHIN,
  PARTEXCLUDESZERO, PARTHIGH, PARTLOW, PARTSIGN, REFINEBALL, ROOTBALLS, ROUGHDIGITS,
  SIGNATONCE, SIMPLIFIESTOZERO, TENTO, TIMESTENTO, TOUCHESZERO, WORKINGDIGITS) $
PUBLIC (APPROX, FLOOR, CEILING, ROUND, MAX, NSOLVE, NROOTS) $
CONSTANT (#GAMMA) $

PART ("approx/balls.mus", "approx/signs.mus", "approx/decimals.mus", "approx/zeros.mus",
  "approx/digits.mus", "approx/expressions.mus", "approx/rounding.mus", "approx/roots.mus",
  "approx/search.mus", "approx/quadrature.mus", "approx/ends.mus") $

PROPERTY SHOWNAS, "decimals", FUNCTION (EXPR), DECIMALFORM (EXPR) ENDFUN $
