% Matrix algebra: transpose, product, division, inverse, powers and determinant.

  A matrix is a column of rows, and may be ragged.  Division is LINEAR's elimination, and SIMPLIFY
  exposes a pivot that is zero in disguise.  If one cannot be told from zero, DET does without
  pivots, and an operator reports that it cannot decide. %

% Reading this file numbers the parameters from 1 again, even if the package is there already. %
ASSIGN ('#ARB, 0) $

PACKAGE (MATRIX) $
NEEDS (ARRAY, LINEAR, DECIDE, SIMPLIFY) $
EXPORT (DETERMINANT, IDENTITYROWS, INVERSEROWS, MATRIXDIVIDE, MATRIXROWS, SQUAREROWS) $
PUBLIC (IDMAT, DET, APPEND, "`", ".", "\") $
KERNEL (RATIONALDET, RATIONALPRODUCT) $

PART ("matrix/shapes.mus", "matrix/products.mus", "matrix/division.mus", "matrix/determinant.mus") $
