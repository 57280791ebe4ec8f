% New since 1979, part 1: algebra, numbers and calculus %
NEEDS (LESSON, POLY, APPROX, NUMBERS, SIMPLIFY, SOLVE, INTMORE, LIM, SIGMA, ODE) $
LESSON (A, K, N, X, Y, P, NUMNUM: 6, DENDEN: 2, DENNUM: 6, NUMDEN: 0, PWREXPD: 0, POINT: FALSE) $
GUIDED () $
% NEW SINCE 1979, PART 1: ALGEBRA, NUMBERS AND CALCULUS

  The calculator lessons steer algebra with control variables.  The
  functions of this lesson need none.  FACTOR splits a polynomial, and
  NORMAL cancels a fraction to its lowest terms. %

FACTOR (X^4 - Y^4);
NORMAL ((X^3 - 1)/(X^2 - 1));
PARFRAC (1/(X^2 - 1), X);

% Exercise: what is left of (X^2 - 5*X + 6)/(X - 2) after cancelling? %

EXERCISE () $ X - 3 $
NORMAL ((X^2 - 5*X + 6)/(X - 2));

% SIMPLIFY tries many transformations and keeps the smallest result.
  EQUIV says TRUE only when it has a proof, and FALSE only when it has a
  disproof. %

SIMPLIFY (SIN (2*X)/COS (X));
SIMPLIFY (SQRT (3 + 2*SQRT (2)));
EQUIV (COS (X)^4 - SIN (X)^4, COS (2*X));

PAUSE () $

% An equation is written with ==.  SOLVE gives a column of solutions, and
  takes rows for a system. %

SOLVE (X^3 == 2*X, X);
SOLVE ([X + Y == 5, X*Y == 6], [X, Y]);

PAUSE () $

% Numbers stay exact until you ask for digits.  APPROX gives as many as you
  like, each of them proved.  A decimal that you type is an exact fraction. %

APPROX (#PI, 40);
APPROX (#E^(#PI*SQRT (163)), 32);
0.1 + 0.2;

% NSOLVE finds a root between two bounds, where no formula would. %

NSOLVE (COS (X) == X, X, 0, 1);

% Exercise: which integer lies just below #E^10?  FLOOR is exact too. %

EXERCISE () $ 22026 $
FLOOR (#E^10);

% Whole numbers have functions of their own.  IFACTOR gives a row
  [prime, power] for each prime. %

ISPRIME (2^61 - 1);
IFACTOR (2^32 + 1);
POWERMOD (2, 10^18, 1000000007);
BESTAPPROX (#PI, 1000);

% Exercise: what is the first prime after a million?  Try NEXTPRIME. %

EXERCISE () $ 1000003 $
NEXTPRIME (10^6);

% Calculus.  DIF differentiates and INT integrates.  What cannot be done
  comes back as it was asked, never as a guess. %

P: INT (X*ATAN (X), X);
NORMAL (DIF (P, X));
INT (X^X, X);

PAUSE () $

% DEFINT takes bounds, of which PINF and MINF are the infinite ones. %

DEFINT (#E^(-X^2), X, MINF, PINF);

% Exercise: what is the area under one arch of SIN (X), from 0 to #PI? %

EXERCISE () $ 2 $
DEFINT (SIN (X), X, 0, #PI);

% Series, limits and sums. %

TAYLOR (TAN (X), X, 0, 7);
LIM ((1 + A/N)^N, N, PINF);
FACTOR (SIGMA (K^2, K, 1, N));
SIGMA (1/K^2, K, 1, PINF);

% Exercise: what is the limit of (1 - COS (X))/X^2 as X goes to 0? %

EXERCISE () $ 1/2 $
LIM ((1 - COS (X))/X^2, X, 0);

% A differential equation names its unknown function, Y (X).  Each ARB in
  the answer is a constant that you are free to choose. %

ODE (DIF (Y (X), X, 2) + Y (X) == X, Y (X));

% HELP (SOLVE); shows what the reference says about SOLVE, and so for every
  name in this lesson. %

ENDLESSON (NLES2, ALG) $
