% Calculator 3: unknowns, and the control of expanding and factoring %
NEEDS (ALGEBRA, LESSON) $
LESSON (A, B, C, E, M, X, Y, EG, PWREXPD: 0, NUMNUM: 6, DENDEN: 2, DENNUM: 6, NUMDEN: 0) $
GUIDED () $
% CALCULATOR LESSON 3: UNKNOWNS, EXPANDING AND FACTORING

  A name that has been given no value is unbound.  It stands for itself,
  like an unknown in algebra, and like terms and factors are collected: %

3*X + Y - X^3/X^2;

% See what becomes of these:

      Y + 0;     0*Y;     1*Y;     Y^1;     1^Y;     2*(X + Y) - 2*X;  %

PAUSE () $

% A quote before a name means the name itself and not its value.  So to
  make a name unbound again, assign it to itself, quoted: %

EG: X + 7;
2*EG;
EG: 'EG $
2*EG;

% Assign M*C^2 to E, look at E/M, and then unbind E. %

PAUSE () $

% Multiplying out can make an expression far longer, so muMATH waits to be
  told.  Powers of sums are expanded while the control variable PWREXPD is
  a positive multiple of 2.  At first it is 0. %

EG: (X + 2)^2 - X^2 - 4*X;
PWREXPD: 2 $
EG;

% A new setting does not touch old results.  EVAL computes one afresh: %

EVAL (EG);

% Exercise: simplify (X + Y)^2 - (X - Y)^2. %

EXERCISE () $ 4*X*Y $
(X + Y)^2 - (X - Y)^2;

% A denominator is a negative power.  Negative powers of sums are expanded
  while PWREXPD is a positive multiple of 3: %

PWREXPD: 3 $
1/(X + 2)^2;

% Each prime factor of a control variable is a switch of its own, so that
  6, being 2*3, turns on both.

  Try 1/((X + 1)^2 - X)^2 as things are, and again after PWREXPD: 6.  Why
  does the first leave a square standing? %

PAUSE () $

% The inner square is a positive power, even though it is in a denominator.

  Expressions are built of nodes.  Those that you can no longer reach are
  recycled without your asking; RECLAIM does it now, and tells how many
  nodes there is room for: %

RECLAIM ();
PWREXPD: 2 $
NUMNUM: 30 $

% Get a feeling for how results grow.  Begin with EG: (1 + X)^2; and repeat
  EG: EG^2 $ LENGTH (EG); which is one more than the number of terms.  Such
  polynomials are dense: no power is missing.  Compare the sparse ones
  (A + B)^2, (A + B + C)^2 and so on.  Ctrl-C stops what takes too long. %

PAUSE () $

% NUMNUM says which factors of a NUMerator are multiplied into sums in the
  NUMerator.  If it is a positive multiple

      of 2, numbers;     of 3, monomials such as X^2;     of 5, sums.

  At first it is 6.  A minus sign counts as the number -1. %

PWREXPD: NUMNUM: 0 $
EG: 3*X^2*(1 + X)*(2 - X);
NUMNUM: 5 $
EVAL (EG);

% Try EVAL (EG) with NUMNUM at 2, 3, 6, 10, 15 and 30.
  Exercise: multiply EG out completely. %

EXERCISE () $ 6*X^2 + 3*X^3 - 3*X^4 $
NUMNUM: 30 $
EVAL (EG);

% A negative setting works the other way: -2 takes common numbers out of a
  sum, and -3 common monomials. %

NUMNUM: -2 $
EG: 6*X^2*Y + 9*X^3;
NUMNUM: -6 $
EVAL (EG);

% This is semi-factoring.  No setting finds factors that are sums; the
  function FACTOR does.

  Semi-factor 3*X*Y^3/7 - 15*X*Y^2/14 + 9*X^4*Y^2/7. %

PAUSE () $

% DENDEN does within DENominators just what NUMNUM does within numerators.
  At first it is 2. %

NUMNUM: 6 $
DENDEN: 30 $
1/(X*(X + 1)*(X - 1));

% Exercise: with NUMNUM and DENDEN, first expand and then semi-factor the
  denominator of X^2/((X - Y)*(X + Y) + Y^2 + X^2*Y). %

EXERCISE () $ (1 + Y)^-1 $
NUMNUM: DENDEN: 30 $
EG: X^2/((X - Y)*(X + Y) + Y^2 + X^2*Y);
NUMNUM: DENDEN: -6 $
EVAL (EG);

PAUSE () $

% DENNUM divides the factors of a DENominator into each term of a sum in
  the NUMerator: again 2 for numbers, 3 for monomials and 5 for sums.  At
  first it is 6, which suits polynomials and series. %

NUMNUM: DENDEN: DENNUM: 0 $
EG: (2 + X^2)/(6*X*(1 + Y));
DENNUM: 6 $
EVAL (EG);
DENNUM: 30 $
EVAL (EG);

% Make (6 + 6*X + 3*X^2 + X^3)/6 look like the start of a series. %

PAUSE () $

% The opposite of dividing into each term is to find a common denominator,
  and that is what negative settings of DENNUM do: %

NUMNUM: 30 $
DENDEN: DENNUM: 0 $
EG: X/2 + 1/X + 1/(1 + X);
DENNUM: -6 $
EVAL (EG);
DENNUM: -30 $
EVAL (EG);

% Exercise: make X^4/(X^3 + X^2) + 1/(X + 1) - 1 one fraction, expanded
  above.  It is shortest if denominators are semi-factored on the way. %

EXERCISE () $ (X^2 - X)/(1 + X) $
DENDEN: -6 $
X^4/(X^3 + X^2) + 1/(X + 1) - 1;

% These settings are worth remembering.  Try them on problems of your own.

    PWREXPD NUMNUM DENDEN DENNUM
       0       6      2      6    the start: nothing drastic
       6      30     30    -30    one expanded fraction: zero shows as 0
       0      -6     -6    -30    one semi-factored fraction
       2      30     -6    -30    expanded above, semi-factored below
       6      30     30     30    every term over its own denominator %

PAUSE () $

% The control variables now return to what they were before the lesson. %

ENDLESSON (CLES4, ALG) $
