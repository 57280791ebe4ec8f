// Exact linear algebra over the rationals. A matrix is a list of rows of equal length, and each
// entry is an integer or a fraction as the library writes it: (^ q -1) or (* p (^ q -1)).
#include "evaluation/primitive.h"
#include "kernels/expression.h"
#include "kernels/flint/flint.h"
#include "memory/lists.h"
#include "memory/names.h"

// These come after flint.h, which puts GMP first.
#include <flint/fmpq_mat.h>
#include <flint/fmpq_poly.h>

namespace musimp {
namespace {

using FmpqMatrix = Owned<fmpq_mat_struct, fmpq_mat_init, fmpq_mat_clear>;
using FmpqPoly = Owned<fmpq_poly_struct, fmpq_poly_init, fmpq_poly_clear>;

using algebra::has_head;
using algebra::kPower;
using algebra::kProduct;

void set_fmpq(fmpq* target, Value number) {
  if (number.is_integer()) {
    fmpz_one(&target->den);
    return set_fmpz(&target->num, number);
  }
  const bool scaled = has_head(number, kProduct) && length(number) == 3;
  const Value below = scaled ? third(number) : number;
  if (!has_head(below, kPower) || third(below) != Value::small(-1) ||
      second(below) == Value::small(0)) {
    fail("a kernel needs a fraction");
  }
  fmpq_set_fmpz_frac(target, FmpzOf(scaled ? second(number) : Value::small(1)),
                     FmpzOf(second(below)));
}

Value from_fmpq(const fmpq* number) {
  if (fmpz_is_one(&number->den) != 0) return from_fmpz(&number->num);
  const Value below = list({kPower, from_fmpz(&number->den), Value::small(-1)});
  return fmpz_is_one(&number->num) != 0 ? below : list({kProduct, from_fmpz(&number->num), below});
}

slong width_of(Value rows) {
  const std::size_t width = rows.is_node() ? length(first(rows)) : 0;
  for (Value row : elements(rows)) {
    if (row.is_atom() || length(row) != width) fail("a kernel needs rows of equal length");
  }
  if (width == 0) fail("a kernel needs a matrix");
  return static_cast<slong>(width);
}

struct MatrixOf : FmpqMatrix {
  explicit MatrixOf(Value rows) : FmpqMatrix(static_cast<slong>(length(rows)), width_of(rows)) {
    slong i = 0;
    for (Value row : elements(rows)) {
      slong j = 0;
      for (Value entry : elements(row)) set_fmpq(fmpq_mat_entry(*this, i, j++), entry);
      ++i;
    }
  }
};

void require_square(const fmpq_mat_struct* matrix) {
  if (matrix->r != matrix->c) fail("a kernel needs a square matrix");
}

Value first_rows(const fmpq_mat_struct* matrix, slong count) {
  ListBuilder rows;
  for (slong i = 0; i < count; ++i) {
    ListBuilder row;
    for (slong j = 0; j < matrix->c; ++j) row.add(from_fmpq(fmpq_mat_entry(matrix, i, j)));
    rows.add(row.finish());
  }
  return rows.finish();
}

/// Reduces [A | B] to [I | X] if A is invertible. Modular solving avoids the huge minors that
/// elimination meets, but it does not give the echelon form of anything else.
bool reduce_by_solving(fmpq_mat_struct* reduced, const fmpq_mat_struct* matrix) {
  const slong size = matrix->r;
  if (matrix->c <= size) return false;
  FmpqMatrix square(size, size);
  FmpqMatrix sides(size, matrix->c - size);
  FmpqMatrix solution(size, matrix->c - size);
  for (slong i = 0; i < size; ++i) {
    for (slong j = 0; j < matrix->c; ++j) {
      fmpq_set(j < size ? fmpq_mat_entry(square, i, j) : fmpq_mat_entry(sides, i, j - size),
               fmpq_mat_entry(matrix, i, j));
    }
  }
  bool solved = false;
  interruptible([&] { solved = fmpq_mat_solve(solution, square, sides) != 0; });
  if (!solved) return false;
  fmpq_mat_one(square);
  fmpq_mat_concat_horizontal(reduced, square, solution);
  return true;
}

/// The nonzero rows of the reduced row echelon form.
Value echelon_rows(Value rows) {
  const MatrixOf matrix(rows);
  FmpqMatrix reduced(matrix->r, matrix->c);
  slong rank = matrix->r;
  if (!reduce_by_solving(reduced, matrix)) {
    interruptible([&] { rank = fmpq_mat_rref(reduced, matrix); });
  }
  return first_rows(reduced, rank);
}

Value determinant(Value rows) {
  const MatrixOf matrix(rows);
  require_square(matrix);
  Fmpq result;
  interruptible([&] { fmpq_mat_det(result, matrix); });
  return from_fmpq(result);
}

Value product(Value left_rows, Value right_rows) {
  const MatrixOf left(left_rows);
  const MatrixOf right(right_rows);
  if (left->c != right->r) fail("a kernel needs matrices that fit");
  FmpqMatrix result(left->r, right->c);
  interruptible([&] { fmpq_mat_mul(result, left, right); });
  return first_rows(result, result->r);
}

/// The coefficients of det(xI - A), in rising powers.
Value characteristic_polynomial(Value rows) {
  const MatrixOf matrix(rows);
  require_square(matrix);
  FmpqPoly polynomial;
  interruptible([&] { fmpq_mat_charpoly(polynomial, matrix); });
  ListBuilder coefficients;
  Fmpq coefficient;
  for (slong power = 0; power <= matrix->r; ++power) {
    fmpq_poly_get_coeff_fmpq(coefficient, polynomial, power);
    coefficients.add(from_fmpq(coefficient));
  }
  return coefficients.finish();
}

const PrimitiveTable kTable{
    function<echelon_rows>("RATIONALRREF"),
    function<determinant>("RATIONALDET"),
    function<product>("RATIONALPRODUCT"),
    function<characteristic_polynomial>("RATIONALCHARPOLY"),
};

}  // namespace
}  // namespace musimp
