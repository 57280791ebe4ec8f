// The inner step of packages/polynomials/groebner/buchberger.mus.
//
// A task is (FALSE polynomial), or (lcm left right) for an S-polynomial. The tasks are taken in
// rising order, and each is divided by the basis and by the remainders of those before it, until
// there are as many nonzero remainders as are `wanted`, if that is not FALSE.
#include "evaluation/primitive.h"
#include "kernels/flint/sparse_divider.h"

namespace musimp::sparse {
namespace {

struct Task {
  Monomial top;
  Value source;
};

template <typename Row>
Vector<Task> sorted_tasks(Divider<Row>& divider, Monomials& monomials, Value sources) {
  const auto less = [&](Monomial a, Monomial b) { return monomials.less(a, b); };
  Vector<Task> tasks;
  for (Value source : elements(sources)) {
    if (source.is_atom() || rest(source).is_atom()) fail("a kernel needs tasks");
    if (first(source) != kFalse) {
      tasks.push_back({monomials.read(first(source)), source});
    } else {
      const Columns columns = divider.columns(divider.polynomial(divider.index_of(second(source))));
      tasks.push_back({*std::max_element(columns.begin(), columns.end(), less), source});
    }
  }
  std::stable_sort(tasks.begin(), tasks.end(),
                   [&](const Task& a, const Task& b) { return less(a.top, b.top); });
  return tasks;
}

/// What `describe` gives for each task that leaves a remainder, and for that remainder. If a
/// division breaks off, `undone` gets what is left of it, and the later tasks.
template <typename Row, typename Describe>
Value divide_all(Divider<Row>& divider, Monomials& monomials, Value tasks, Value wanted,
                 Describe describe, ListBuilder& undone) {
  slong missing = wanted == kFalse ? INT32_MAX : small_between(wanted, 1, INT32_MAX);
  ListBuilder results;
  for (const Task& task : sorted_tasks(divider, monomials, tasks)) {
    if (divider.has_broken_off()) {
      undone.add(task.source);
      continue;
    }
    const auto left = divider.index_of(second(task.source));
    if (first(task.source) == kFalse) {
      divider.load(left, Monomials::kOne);
    } else {
      divider.load(left, monomials.quotient(task.top, divider.lead(left)));
      divider.cancel_by(divider.index_of(third(task.source)));
    }
    const auto remainder = divider.remainder(true);
    if (divider.polynomial(remainder).count == 0) continue;
    if (divider.has_broken_off()) {
      undone.add(list({kFalse, describe(task.source, divider.polynomial(remainder))}));
      continue;
    }
    divider.add_divisor(remainder);
    results.add(describe(task.source, divider.polynomial(remainder)));
    if (--missing == 0) break;
  }
  return results.finish();
}

/// The pair (tasks that are left . nonzero remainders). Each remainder is primitive and has a
/// positive leading coefficient.
Value remainders(Value allowance, Value order, Value tasks, Value basis, Value wanted) {
  return metered(allowance, order, [&](Meter& meter, Monomials& monomials) {
    IntegerRow row(meter);
    Divider divider(meter, monomials, row, basis);
    const auto terms_of = [&](Value /*task*/, auto remainder) {
      ListBuilder terms;
      for (const Monomial column : divider.columns(remainder)) {
        terms.add(adjoin(monomials.write(column), from_fmpz(row.stored(remainder.coefficients++))));
      }
      return terms.finish();
    };
    ListBuilder undone;
    const Value found = divide_all(divider, monomials, tasks, wanted, terms_of, undone);
    return adjoin(undone.finish(), found);
  });
}

/// The tasks that leave a remainder modulo the prime; all, if it cannot divide by the basis or
/// breaks off.
Value survivors(Value allowance, Value order, Value tasks, Value basis, Value wanted, Value prime) {
  return metered(allowance, order, [&](Meter& meter, Monomials& monomials) {
    ResidueRow row(meter, prime);
    Divider divider(meter, monomials, row, basis);
    try {
      ListBuilder undone;
      const auto itself = [](Value task, auto /*remainder*/) { return task; };
      const Value found = divide_all(divider, monomials, tasks, wanted, itself, undone);
      return divider.has_broken_off() ? tasks : found;
    } catch (const ResidueRow::Unlucky&) {
      return tasks;
    }
  });
}

const PrimitiveTable kTable{
    function<remainders>("SPARSEREMAINDERS"),
    function<survivors>("SPARSESURVIVORS"),
};

}  // namespace
}  // namespace musimp::sparse
