% Calculator 4: the rules for powers; EXPAND, EXPD and FCTR %
NEEDS (ALGEBRA, LESSON) $
LESSON (X, Y, Z, EG, PWREXPD: 0, NUMNUM: 0, DENDEN: 0, DENNUM: 0, NUMDEN: 0, BASEXP: -30,
  EXPBAS: 30, PBRCH: TRUE, ZEROBASE: FALSE, ZEROEXPT: TRUE) $
GUIDED () $
% CALCULATOR LESSON 4: MORE CONTROL, AND THREE SHORT CUTS

  You have met NUMNUM, DENDEN and DENNUM, which are all 0 for now.  The
  fourth of the family is NUMDEN.  It divides factors of the NUMerator into
  a sum in the DENominator: 2 for numbers, 3 for monomials, 5 for sums. %

NUMDEN: 30 $
X/(1 + X + X^2);

% That is a step towards a continued fraction.  Negative settings clear
  such fractions out of a denominator: %

NUMDEN: -6 $
Z + 1/(1/X + 1/Y);

% Look for an expression that one of the two directions makes shorter. %

PAUSE () $

% BASEXP spreads a BASe over a sum in its EXPonent: 2 for bases that are
  numbers, 3 for monomials, 5 for sums.  Negative settings collect powers
  of one base, and at first it is -30. %

NUMDEN: 0 $
NUMNUM: DENNUM: 6 $
Y^X*Y^Z;
EG: 3^(X + 2) - 8*3^X;
BASEXP: 2 $
EVAL (EG);

% Exercise: simplify (2^(X + 1) + 2^X)/2^X. %

EXERCISE () $ 3 $
(2^(X + 1) + 2^X)/2^X;

% EXPBAS spreads an EXPonent over a product in its BASe: 2 for exponents
  that are numbers, 3 for monomials, 5 for sums.  At first it is 30. %

BASEXP: -30 $
(X*Y)^3 - X^3*Y^3;
(9*X^2*Y)^(1/2);

% Beware: the second holds only where X is not negative.  With EXPBAS: 2,
  see which of (X*Y)^2, (X*Y)^Z and (X*Y)^(1 + Z) are spread. %

PAUSE () $

% Negative settings gather bases under a common exponent: %

EXPBAS: -30 $
2^X*5^X;

% Exercise: with NUMNUM: 30 as well, simplify
  (1 + X)^(1/2)*(1 - X)^(1/2) - (1 - X^2)^(1/2). %

EXERCISE () $ 0 $
NUMNUM: 30 $
(1 + X)^(1/2)*(1 - X)^(1/2) - (1 - X^2)^(1/2);

% PBRCH, which picks the branches of roots, also decides whether a power of
  a power is merged when the outer exponent is not an integer: %

EXPBAS: 30 $
(X^2)^(1/2);
PBRCH: FALSE $
(X^2)^(1/2);
PBRCH: TRUE $

% For which values of X is the first answer wrong?

  Then see what muMATH makes of 0^X and of X^0. %

PAUSE () $

% 0^X is left alone, since it is 0 only for positive X.  If you know that
  your exponents are positive, say so with ZEROBASE: %

ZEROBASE: TRUE $
0^X;
ZEROBASE: FALSE $

% X^0 does become 1, although X might be 0.  As a polynomial it is 1, it
  tends to 1 from both sides, and without the rule X/X would not cancel.
  If you disagree, set ZEROEXPT: FALSE, and try a few fractions. %

PAUSE () $

% When an answer will not take the form that you expect, look at FLAGS: %

FLAGS () $
PAUSE () $

ZEROEXPT: TRUE $

% Setting variables and setting them back is tiresome.  Three functions
  evaluate an expression under drastic settings, and leave yours alone.

      EXPAND   multiplies out, and gives each term its own denominator
      EXPD     multiplies out, over a common denominator
      FCTR     semi-factors, over a common denominator %

EXPAND ((1 + X)^2/(1 - X));
EXPD (X + 1/(X + 1));
FCTR (2*X^2*Y + 4*X*Y^2);

% Try EXPAND (((1 + X)/(1 - X))^2) and EXPD (1/(X + 1) + (X + 1)^2). %

PAUSE () $

% FCTR looks at the terms as they stand, so it may need EXPD to go first.

  Exercise: FCTR alone cannot simplify ((X + 1)^2 - 1)/(X + 2).  Do it. %

EXERCISE () $ X $
FCTR (EXPD (((X + 1)^2 - 1)/(X + 2)));

% SIMPLIFY is a fourth short cut, which tries many forms for you. %

ENDLESSON (CLES5, ALG) $
