% Matrix algebra: transpose, product, division, inverse, powers and determinant.

  A matrix is a column of rows, and may be ragged.  Division is Gauss-Jordan elimination over the
  field of the entries: POLY keeps them in lowest terms, and APPROX exposes a pivot that is zero
  in disguise. %

% Reading this file numbers the parameters from 1 again, even if the package is there already. %
ASSIGN ('#ARB, 0) $

PACKAGE (MATRIX) $
NEEDS (DECIDE) $
EXPORT (BACKSUBSTITUTED, DETERMINANT, ECHELONROWS, FORFLINT, FREEPLACES, GAUSSJORDAN, HIDDENZERO,
  IDENTITYROWS, LESSMULTIPLE, LINSOLVE, LONGESTROW, MATRIXDIVIDE, MATRIXROWS, MKMATRIX, NEWARB,
  SCALAR, SCALEDROW, SQUAREROWS, VANISHES, VERDICTSUNTIL, WITHNEWARBS, ZEROIFHIDDEN) $
PUBLIC (IDMAT, DET, APPEND, "`", ".", "\") $

% The count of the parameters ARB(1), ARB(2), ... given out so far. %
SETTING (#ARB: 0) $

FUNCTION NEWARB (),
  WHEN NOT INTEGER (#ARB), ERROR ("#ARB must be an integer, not ", #ARB) EXIT,
  LIST ('ARB, #ARB: #ARB + 1),
ENDFUN $

PART ("matrix/shapes.mus", "matrix/products.mus", "matrix/zeros.mus", "matrix/elimination.mus",
      "matrix/division.mus", "matrix/determinant.mus") $
