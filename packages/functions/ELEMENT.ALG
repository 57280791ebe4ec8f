% What the packages of elementary functions have in common. %
PACKAGE (ELEMENT) $
NEEDS (HEADS) $
EXPORT (ISNATURALLOG, SINGULARVALUE, SQUAREROOTOF) $

% The principal square root, which presumes nothing about signs. %
FUNCTION SQUAREROOTOF (EXPR), USING (CAREFUL: TRUE, PBRCH: TRUE, EXPR^(1/2)) ENDFUN $

% The value of a function at a pole: an error or a warning, like a division by zero. %
FUNCTION SINGULARVALUE (FORM), NOVALUE ("Undefined value: ", FORM) ENDFUN $

FUNCTION ISNATURALLOG (EXPR),
  HEADIS (EXPR, 'LOG) AND THIRD (EXPR) EQ #E,
ENDFUN $
