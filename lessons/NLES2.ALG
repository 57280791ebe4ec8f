% New since 1979, part 2: rules, pictures and arrays %
NEEDS (LESSON, RULES, PRETTY, TEX, CCODE, PLOT, APL, TAYLOR, NUMBERS) $
LESSON (A, B, C, K, M, N, T, X, Y, NUMNUM: 6, DENDEN: 2, DENNUM: 6, PWREXPD: 0, PRETTY: FALSE) $
GUIDED () $
% NEW SINCE 1979, PART 2: RULES, PICTURES AND ARRAYS

  You can teach the system mathematics without writing a program.  In a
  pattern, ~X stands for any expression.  REWRITE replaces what matches,
  wherever it stands, until nothing changes. %

REWRITE (SQ (A) + SQ (B + 1), SQ (~X), X^2);

% Sums and products match in any order, and as part of longer ones. %

REWRITE (A + SN (Y)^2 + B + CN (Y)^2, SN (~X)^2 + CN (~X)^2, 1);

PAUSE () $

% A fourth argument is a guard: the rule applies only where it holds. %

REWRITE (SQ (3) + SQ (A), SQ (~N), N^2, INTEGER (N));

% Exercise: rewrite LN (X^2) + LN (Y^3) so that the exponents come in front
  of the logarithms.  The pattern is LN (~A^~N). %

EXERCISE () $ 2*LN (X) + 3*LN (Y) $
REWRITE (LN (X^2) + LN (Y^3), LN (~A^~N), N*LN (A));

% A RULE holds from then on.  The more specific rule goes first, in whatever
  order you give them.  Here are the moves that the towers of Hanoi take. %

RULE (HANOI (~N), 2*HANOI (N - 1) + 1, POSITIVE (N)) $
RULE (HANOI (0), 0) $
HANOI (64);

PAUSE () $

% Rules reach into the built-in mathematics.  Say what the derivative of a
  function is, and the chain rule and TAYLOR know it. %

RULE (DIF (GROWTH (~X), ~X), GROWTH (X)) $
RULE (GROWTH (0), 1) $
TAYLOR (GROWTH (2*X), X, 0, 3);

% Exercise: the Lucas numbers start with LUCAS (0) = 2 and LUCAS (1) = 1,
  and each is the sum of the two before it.  Find LUCAS (20) with rules. %

EXERCISE () $ 15127 $
RULE (LUCAS (~N), LUCAS (N - 1) + LUCAS (N - 2), N > 1) $
RULE (LUCAS (0), 2) $
RULE (LUCAS (1), 1) $
LUCAS (20);

PAUSE () $

% RULES (HANOI) lists rules.  UNRULE removes them, and says how many. %

UNRULE (HANOI, GROWTH, LUCAS, DIF);

% PRETTY draws a formula, and after PRETTY: TRUE every answer is drawn.
  TEX and CCODE write it for a paper and for a C program. %

T: (-B + SQRT (B^2 - 4*A*C))/2 $
PRETTY (T) $
TEX (T) $
CCODE (T) $
PAUSE () $

% PLOT draws one expression or a row of them: %

PLOT (SIN (X)/X, X, -12, 12) $
PAUSE () $

% With a file name last, such as "wave.svg", PLOT writes a picture for a
  browser or a paper.

  The operations of APL treat a whole array at once.  IOTA counts, and
  REDUCE puts an operator between the elements.  Note the quote mark. %

IOTA (6);
REDUCE ('+, X^IOTA (4));
ACCUMULATE ('+, 1/IOTA (5));

PAUSE () $

% OUTER makes a table of all pairs, and a matrix is a column of rows. %

M: OUTER ('^, IOTA (3), [0, 1, 2]);
REDUCE ('+, M);

% Exercise: what is the sum of the cubes of the numbers from 1 to 100? %

EXERCISE () $ 25502500 $
REDUCE ('+, IOTA (100)^3);

% SEQ makes a row from a formula, MAP applies a function to each element,
  and SELECT keeps the elements that a mask marks. %

N: SEQ (2^K - 1, K, 2, 8);
SELECT (MAP (ISPRIME, N), N);

PAUSE () $

% LSTSQ fits exactly.  The line A + B*X that comes nearest to the points
  (1, 1), (2, 2) and (3, 2) has these coefficients: %

LSTSQ ({[1, 1], [1, 2], [1, 3]}, [1, 2, 2]);

% Exercise: ENCODE ([24, 60, 60], S) turns S seconds into hours, minutes and
  seconds.  What are 50000 seconds? %

EXERCISE () $ [13, 53, 20] $
ENCODE ([24, 60, 60], 50000);

ENDLESSON () $
