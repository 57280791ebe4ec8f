% Calculator 5: parts, complex numbers, evaluation and substitution %
NEEDS (ALGEBRA, LESSON) $
LESSON (C, E, H, M, S, V, X, Y, EG, PWREXPD: 0, NUMNUM: 6, DENDEN: 2, DENNUM: 0, PBRCH: TRUE,
  TRGEXPD: TRGEXPD) $
GUIDED () $
% CALCULATOR LESSON 5: PARTS AND SUBSTITUTION

  NUM and DEN select the numerator and the denominator of an expression as
  it stands.  They do not look for a common denominator first. %

EG: (X + 2)/Y;
NUM (EG);
DEN (EG);
DEN (EG + 1);

% Exercise: get the numerator of 1/X + 1/Y as a single fraction. %

EXERCISE () $ X + Y $
NUM (EXPD (1/X + 1/Y));

% #I is the square root of -1, #E the base of the natural logarithms and
  #PI the ratio of a circle to its diameter. %

#I^3;
EXPAND ((2 + #I)*(2 - #I));
#E^(#I*#PI);

% With TRGEXPD: -7, any imaginary power of #E turns into sines and cosines.

  Exercise: what is the eighth power of 1 + #I? %

EXERCISE () $ 16 $
EXPAND ((1 + #I)^8);

% Does a stored expression follow later changes to its variables? %

X: 2 $
EG: X + Y;
X: 10 $
EVAL (EG);

% No.  X was replaced by its value before the sum was made, and EG holds
  no trace of it. %

PAUSE () $

% Now begin with X unbound, and guess what EG and EVAL (EG) will be: %

X: 'X $
EG: X + Y;
X: 10 $
PAUSE () $

EG;
EVAL (EG);

% EG still holds X, and each EVAL uses the value that X has at the time.
  After EG: EVAL (EG) the X would be gone for good. %

PAUSE () $

% Mostly you want to put in a value just once, without assigning it.  EVSUB
  replaces its second argument by its third throughout its first: %

X: 'X $
EG: M*H + M*V^2/2 $
EVSUB (EG, M, 4);
M;

% Exercise: what is X^3 - 2*X + 5 where X is 7/2? %

EXERCISE () $ 327/8 $
EVSUB (X^3 - 2*X + 5, X, 7/2);

% What is replaced may be more than a name: %

EVSUB (1 + M*C^2, M*C^2, E);

% But it must occur whole and exactly as written.  S^2 is not seen in S^4,
  nor C*S in 2*C*S, nor a sum in a longer sum: %

EVSUB (S^2 + S^4, S^2, Y);
EVSUB (2*C*S, C*S, Y);

% Find more cases where EVSUB misses what you can see. %

PAUSE () $

% The cure is to solve for a name, and replace that: %

EVSUB (2*C*S, C, Y/S);

% Exercise: given that C^2 + S^2 is 1, simplify C^2 + S^2 + C*S - 1. %

EXERCISE () $ C*S $
EVSUB (C^2 + S^2 + C*S - 1, C^2, 1 - S^2);

PAUSE () $

% Some advice for large problems:

  - Time and space grow steeply with the number of unknowns.  If some only
    occur together, as in K*(X - X0), give the group one name.
  - If X only occurs as X^2, or as 2^X, make that the unknown.
  - A change of variable that removes a root or a denominator pays well.
  - Solve special cases, guess the general one, and prove it by EVSUB.
  - Drop small terms to learn how a solution behaves, and turn to numbers
    for the part that has no formula. %

PAUSE () $

% You now know the hard part of muMATH: evaluation, substitution and the
  control variables.  For the rest, ask HELP about the mathematics that you
  know, such as HELP (SOLVE); HELP (DIF); HELP (INT); or HELP (matrix);

  The next five lessons teach muSIMP, the language it is all written in. %

ENDLESSON (PLES1, TRA) $
