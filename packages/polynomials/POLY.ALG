% Polynomials and rational functions in any number of variables: factors, lowest terms, division,
  resultants and partial fractions.

  Whatever is not a sum, a product or an integer power counts as a variable.  The first part finds
  those variables and the relations between them; FLINT does the arithmetic. %
PACKAGE (POLY) $
NEEDS (ALGEBRA) $
PUBLIC (FACTOR, NORMAL, PGCD, PLCM, PQUOT, PREM, DEGREE, PCOEFF, COLLECT, RESULTANT, PARFRAC,
  RATIONALIZE) $

PART ("poly/ring.mus", "poly/coefficients.mus", "poly/euclid.mus", "poly/factors.mus",
  "poly/fractions.mus", "poly/powers.mus") $
