% The six trigonometric functions and their inverses: symmetry, angle reduction and exact values.
  TRGPOS and TRGNEG add the transformations that TRGEXPD and TRGSQ ask for. %
PACKAGE (TRIG) $
NEEDS (ALGEBRA, ELEMENT, ASSUME) $
PUBLIC (SIN, COS, TAN, COT, SEC, CSC, ASIN, ACOS, ATAN, ACOT, ASEC, ACSC, TRGEXPD) $

PART ("trig/circular.mus", "trig/inverse.mus") $

FUNCTION TRGEXPD (EXPR, SETTING),
  WHEN NOT INTEGER (SETTING),
    ERROR ("TRGEXPD: the second argument must be an integer, not ", SETTING) EXIT,
  USING (TRGEXPD: SETTING, EVAL (EXPR)),
ENDFUN $
