% What the packages of elementary functions have in common. %
PACKAGE (ELEMENT) $
NEEDS (HEADS) $
EXPORT (ALTERNATEPOWERS, BYTABLE, CUTS, CUTSOF, DEFINITION, ISNATURALLOG, ISSPECIAL, PAIROFF,
  RECURRENCE, SINGULARVALUE, SLOPES, SLOPESFOR, SQUAREROOTOF) $

% Tables in which SPECIAL says, of the operands of a function:
    CUTS        a list of trees.  It is analytic wherever none of them is real and at most 0, and
                is real for real operands where none of them is negative.
    DEFINITION  an equal form in other functions, or at other operands, which leads nowhere back.
    RECURRENCE  (A B C D), with A*F (N - 1) + B*F (N) + C*F (N + 1) + D = 0 in the first operand. %
MARK (CUTS, DEFINITION, RECURRENCE, SLOPES) $

% The rules for the partial derivatives, if SPECIAL has the function for so many OPERANDS. %
FUNCTION SLOPESFOR (HEAD, OPERANDS),
  FIND (FUNCTION (RULES), LENGTH (RULES) EQ LENGTH (OPERANDS) ENDFUN, GET (SLOPES, HEAD)),
ENDFUN $

FUNCTION ISSPECIAL (EXPR), NOT ATOM (EXPR) AND SLOPESFOR (FIRST (EXPR), REST (EXPR)) ENDFUN $

FUNCTION CUTSOF (EXPR), MAPLIST (RESIMP, BYTABLE (CUTS, FIRST (EXPR), REST (EXPR))) ENDFUN $

% The principal square root, which presumes nothing about signs. %
FUNCTION SQUAREROOTOF (EXPR), USING (CAREFUL: TRUE, PBRCH: TRUE, EXPR^(1/2)) ENDFUN $

% The value of a function at a pole: an error or a warning, like a division by zero. %
FUNCTION SINGULARVALUE (FORM), NOVALUE ("Undefined value: ", FORM) ENDFUN $

FUNCTION ISNATURALLOG (EXPR), HEADIS (EXPR, 'LOG) AND THIRD (EXPR) EQ #E ENDFUN $

% What the rule for HEAD in TABLE makes of the OPERANDS; FALSE if there is none, or it declines. %
FUNCTION BYTABLE (TABLE, HEAD, OPERANDS),
  WHEN GET (TABLE, HEAD), APPLY (GET (TABLE, HEAD), OPERANDS) EXIT,
ENDFUN $

% Enters each of two heads in TABLE under the other. %
FUNCTION PAIROFF (TABLE, PAIRS),
  FOREACH (FUNCTION (PAIR), PUT (TABLE, FIRST (PAIR), SECOND (PAIR)) ENDFUN,
    APPEND (PAIRS, MAPLIST (REVERSE, PAIRS))),
ENDFUN $

% A polynomial of degree N that has only every other power, as Chebyshev's have.  The coefficient of
  U^(M - 2), which is term K, is that of U^M times -M*(M - 1)/DIVISOR (K). %
FUNCTION ALTERNATEPOWERS (N, U, LEADING, DIVISOR),
  LOCAL (PARTS, K),
  K: 0,
  LOOP
    PUSH (LEADING * BLOCK WHEN ZERO (N), 1 EXIT, U^N ENDBLOCK, PARTS),
    WHEN N < 2, ADDALL (PARTS) EXIT,
    K: K + 1,
    LEADING: LEADING * (N * (1 - N) / CALL (DIVISOR, K)),
    N: N - 2,
  ENDLOOP,
ENDFUN $
