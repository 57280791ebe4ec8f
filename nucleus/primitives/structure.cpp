// Selectors, constructors, modifiers, recognisers and comparators.
#include <algorithm>

#include "evaluation/bindings.h"
#include "evaluation/definitions.h"
#include "evaluation/primitive.h"
#include "memory/lists.h"
#include "memory/names.h"
#include "memory/notation.h"
#include "primitives/cells.h"

namespace musimp {

Value replace_first(Value target, Value value) {
  if (target.is_node()) {
    before_altering(target);
    target.as_node()->first = value;
  } else {
    as_variable(target)->value = value;
  }
  return target;
}

Value replace_rest(Value target, Value value) {
  if (target.is_node()) {
    before_altering(target);
    target.as_node()->rest = value;
  } else if (target.is_name() && target != kFalse) {
    target.as_name()->properties = value;
  } else {
    fail("The REST of " + brief(target) + " cannot be replaced");
  }
  return target;
}

Value assoc(Value key, Value pairs) {
  for (const Value pair : elements(pairs)) {
    if (pair.is_node() && equal(first(pair), key)) return pair;
  }
  return kFalse;
}

namespace {

Value rest_rest(Value list) { return rest(rest(list)); }
Value rest_rest_rest(Value list) { return rest(rest_rest(list)); }
Value identity(Value value) { return value; }
Value make_list(Arguments items) { return items.to_list(); }

Value reverse(Value list, Value tail) {
  for (const Value item : elements(list)) tail = adjoin(item, tail);
  return tail;
}

Value append(Value front, Value back) {
  ListBuilder copy;
  for (const Value item : elements(front)) copy.add(item);
  return copy.finish(back);
}

Value concatenate(Value front, Value back) {
  if (front.is_atom()) return back;
  Value last = front;
  for (Steps steps; rest(last).is_node(); steps.take(last)) last = rest(last);
  replace_rest(last, back);
  return front;
}

/// Newest first.
Value oblist() {
  Vector<Name*> names = all_names();
  std::erase_if(names, [](const Name* name) { return name->rank == 0; });
  std::sort(names.begin(), names.end(), [](Name* a, Name* b) { return a->rank < b->rank; });
  Value list = kFalse;
  for (const Name* name : names) list = adjoin(Value(name), list);
  return list;
}

bool is_name(Value value) { return value.is_name(); }
bool is_integer(Value value) { return value.is_integer(); }
bool is_atom(Value value) { return value.is_atom(); }
bool is_empty(Value value) { return value == kFalse; }

Value order(Value a, Value b) { return Value::small(compare(a, b)); }
bool is_before(Value a, Value b) { return compare(a, b) < 0; }
Value small_hash(Value value) { return Value::small(static_cast<std::int64_t>(hash(value) >> 4)); }

bool is_member(Value item, Value list) {
  for (const Value each : elements(list)) {
    if (each == item || (!each.is_name() && equal(item, each))) return true;
  }
  return false;
}

bool contains_at(Value tree, Value part, std::size_t depth) {
  if (tree.is_atom()) return eq(tree, part);
  check_depth(depth);
  poll_interrupt();
  if (part.is_node() && equal(tree, part)) return true;
  for (const Value operand : elements(rest(tree))) {
    if (contains_at(operand, part, depth + 1)) return true;
  }
  return false;
}

bool contains(Value tree, Value part) { return contains_at(tree, part, 0); }

std::int64_t count_at(Value tree, std::size_t depth) {
  check_depth(depth);
  poll_interrupt();
  std::int64_t count = 0;
  for (const Value item : elements(tree))
    count += 1 + (item.is_node() ? count_at(item, depth + 1) : 0);
  return count;
}

Value node_count(Value tree) { return Value::small(count_at(tree, 0)); }

const PrimitiveTable kTable{
    function<first>("FIRST", Op::kFirst),
    function<rest>("REST", Op::kRest),
    function<second>("SECOND", Op::kSecond),
    function<third>("THIRD", Op::kThird),
    function<rest_rest>("RREST", Op::kRestRest),
    function<rest_rest_rest>("RRREST"),
    function<identity>("IDENTITY", Op::kLoad),
    function<adjoin>("ADJOIN", Op::kAdjoin),
    function<make_list>("LIST", Op::kList),
    function<reverse>("REVERSE"),
    function<append>("APPEND"),
    function<oblist>("OBLIST"),
    function<replace_first>("REPLACEF"),
    function<replace_rest>("REPLACER"),
    function<concatenate>("CONCATEN"),
    function<is_name>("NAME", Op::kName),
    function<is_integer>("INTEGER", Op::kInteger),
    function<is_atom>("ATOM", Op::kAtom),
    function<is_empty>("EMPTY", Op::kEmpty),
    function<is_empty>("NOT", Op::kEmpty),
    function<is_circular>("CIRCULAR"),
    function<eq>("EQ", Op::kEq),
    function<equal>("=", Op::kEqual),
    function<is_before>("ORDERP"),
    function<order>("COMPARE"),
    function<small_hash>("HASH"),
    function<is_member>("MEMBER"),
    function<atsoc>("ATSOC"),
    function<assoc>("ASSOC"),
    function<contains>("CONTAINS"),
    function<node_count>("NODECOUNT"),
};

}  // namespace
}  // namespace musimp
