% What the packages of elementary functions have in common. %
PACKAGE (ELEMENT) $
NEEDS (ALGEBRA) $

% The function named HEAD, of one operand. %
FUNCTION OFONE (HEAD, OPERAND), REBUILD (HEAD, LIST (OPERAND)) ENDFUN $

FUNCTION NEEDOPERAND (HEAD, OPERAND),
  WHEN OPERAND EXIT,
  ERROR (HEAD, ": the argument is missing"),
ENDFUN $

% The principal square root, which presumes nothing about signs. %
FUNCTION SQUAREROOTOF (EXPR), USING (CAREFUL: TRUE, PBRCH: TRUE, EXPR^(1/2)) ENDFUN $

% The value of a function at a pole: an error or a warning, like a division by zero. %
FUNCTION SINGULARVALUE (FORM), NOVALUE ("Undefined value: ", FORM) ENDFUN $

% -EXPR, with a sum negated term by term whatever NUMNUM is. %
FUNCTION NEGATETERMS (EXPR),
  WHEN SUM (EXPR), USING (NUMNUM: 0, ADDALL (MAPLIST (NEGATE, REST (EXPR)))) EXIT,
  -EXPR,
ENDFUN $

% Whether every term has a minus sign. %
FUNCTION LOOKSNEGATIVE (EXPR), EVERY (NEGCOEFF, TERMS (EXPR)) ENDFUN $

% True of just one of EXPR and -EXPR: the first term that is no number has a minus sign. %
FUNCTION LEADSNEGATIVE (EXPR),
  WHEN NOT SUM (EXPR), NEGCOEFF (EXPR) EXIT,
  NEGCOEFF (FIRST (REJECT (NUMBER, REST (EXPR)))),
ENDFUN $

% The sum of TERM (K, the binomial coefficient of N and K) for K from 0 to N. %
FUNCTION BINOMIALSUM (N, TERM),
  LOCAL (K, WAYS, PARTS),
  K: 0,
  WAYS: 1,
  LOOP
    PUSH (CALL (TERM, K, WAYS), PARTS),
    WHEN K = N, ADDALL (PARTS) EXIT,
    WAYS: WAYS * (N - K) / (K + 1),
    K: K + 1,
  ENDLOOP,
ENDFUN $

% Whether EXPR, or an expression within it, has one of these HEADS. %
FUNCTION HASHEAD (EXPR, HEADS),
  WHEN NOT ATOM (EXPR),
    WHEN MEMBER (FIRST (EXPR), HEADS) EXIT,
    SOME (FUNCTION (PART), HASHEAD (PART, HEADS) ENDFUN, REST (EXPR)) EXIT,
ENDFUN $
