% What the packages of elementary functions have in common. %
PACKAGE (ELEMENT) $
NEEDS (ALGEBRA) $
EXPORT (EITHERSQUAREROOT, ISNATURALLOG, SINGULARVALUE, SQUAREROOTOF) $

% The principal square root, which presumes nothing about signs. %
FUNCTION SQUAREROOTOF (EXPR), USING (CAREFUL: TRUE, PBRCH: TRUE, EXPR^(1/2)) ENDFUN $

% The value of a function at a pole: an error or a warning, like a division by zero. %
FUNCTION SINGULARVALUE (FORM), NOVALUE ("Undefined value: ", FORM) ENDFUN $

FUNCTION ISNATURALLOG (EXPR),
  HEADIS (EXPR, 'LOG) AND THIRD (EXPR) EQ #E,
ENDFUN $

% One of the two square roots, as simple as may be, for use where either will do. %
FUNCTION EITHERSQUAREROOT (SQUARE),
  WHEN NEGCOEFF (SQUARE) OR SIGNOF (SQUARE) = -1, #I * EITHERSQUAREROOT (-SQUARE) EXIT,
  WHEN NUMBER (SQUARE), SQUARE^(1/2) EXIT,
  WHEN PRODUCT (SQUARE), PRODUCTOVER (EITHERSQUAREROOT, REST (SQUARE)) EXIT,
  BASE (SQUARE) ^ (EXPON (SQUARE) / 2),
ENDFUN $
