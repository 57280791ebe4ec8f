% Equations as expressions.  A == B is the list (== A B).  Its sides are simplified apart, and
  arithmetic and functions of one argument act on both: ARITH does that for every head that is
  marked ELEMENTWISE. %
PACKAGE (EQN) $
NEEDS (ALGEBRA) $
EXPORT (EQUATION, MKEQUATION) $
PUBLIC ("==", MAPFUN) $

FUNCTION MKEQUATION (LEFT, RIGHT), LIST ("==", LEFT, RIGHT) ENDFUN $
FUNCTION EQUATION (EXPR), HEADIS (EXPR, "==") ENDFUN $

FUNCTION "==" (LEFT, RIGHT), MKEQUATION (LEFT, RIGHT) ENDFUN $

PROPERTY LBP, "==", 80 $
PROPERTY RBP, "==", 80 $
PROPERTY ELEMENTWISE, "==", TRUE $

FUNCTION MAPFUN (FN, ITEMS),
  WHEN ISELEMENTWISE (ITEMS), ADJOIN (FIRST (ITEMS), MAPLIST (FN, REST (ITEMS))) EXIT,
  MAPLIST (FN, ITEMS),
ENDFUN $
