#include "memory/lists.h"

#include "memory/names.h"

namespace musimp {
namespace {

bool equal_at(Value a, Value b, std::size_t depth) {
  check_depth(depth);
  poll_interrupt();
  for (Steps steps; a != b; steps.take(a, b)) {
    if (a.is_atom() || b.is_atom()) return eq(a, b);
    const Value left = first(a);
    const Value right = first(b);
    if (left != right && !(left.is_node() ? equal_at(left, right, depth + 1) : eq(left, right))) {
      return false;
    }
    a = rest(a);
    b = rest(b);
  }
  return true;
}

int kind_order(Value value) { return value.is_integer() ? 0 : value.is_name() ? 1 : 2; }

/// One of the two at least is an atom, and they are not the same object.
int compare_atoms(Value a, Value b) {
  if (kind_order(a) != kind_order(b)) return kind_order(a) < kind_order(b) ? -1 : 1;
  if (a.is_integer()) return compare_integers(a, b);
  const std::uint32_t left = rank(a.as_name());
  return left < rank(b.as_name()) ? -1 : 1;
}

int compare_at(Value a, Value b, std::size_t depth) {
  check_depth(depth);
  poll_interrupt();
  for (Steps steps; a != b; steps.take(a, b)) {
    if (a.is_atom() || b.is_atom()) return compare_atoms(a, b);
    if (first(a) != first(b)) {
      if (const int order = compare_at(first(a), first(b), depth + 1); order != 0) return order;
    }
    a = rest(a);
    b = rest(b);
  }
  return 0;
}

// Hash tables are saved in images, so this function is part of the image format.
std::uint64_t mix(std::uint64_t state, std::uint64_t word) {
  state = (state ^ word) * 0x9E3779B97F4A7C15U;
  return state ^ (state >> 32);
}

std::uint64_t hash_atom(Value atom) {
  if (atom.is_small()) return mix(1, static_cast<std::uint64_t>(atom.as_small()));
  if (atom.is_big()) return mix(atom.as_big()->size, atom.as_big()->limbs()[0]);
  std::uint64_t state = 2;
  for (const char c : atom.as_name()->text) state = mix(state, static_cast<unsigned char>(c));
  return state;
}

std::uint64_t hash_at(Value value, std::size_t depth) {
  if (value.is_atom()) return hash_atom(value);
  check_depth(depth);
  poll_interrupt();
  std::uint64_t state = 3;
  for (Steps steps; value.is_node(); value = rest(value), steps.take(value)) {
    state = mix(state, hash_at(first(value), depth + 1));
  }
  return value == kFalse ? state : mix(state, hash_atom(value));
}

}  // namespace

void fail_circular() { fail("The list is circular"); }

Value list(std::initializer_list<Value> items) {
  ListBuilder builder;
  for (const Value item : items) builder.add(item);
  return builder.finish();
}

std::size_t length(Value list) {
  std::size_t count = 0;
  for ([[maybe_unused]] const Value item : elements(list)) ++count;
  return count;
}

bool equal(Value a, Value b) { return equal_at(a, b, 0); }
int compare(Value a, Value b) { return compare_at(a, b, 0); }
std::uint64_t hash(Value value) { return hash_at(value, 0); }

// A walk that never ends follows a path that repeats, so each path has its own steps.
bool is_circular(Value value) {
  struct Path {
    Value node;
    Steps steps;
  };
  if (value.is_atom()) return false;
  Vector<Path> waiting{{value, {}}};
  while (!waiting.empty()) {
    Path path = waiting.back();
    waiting.pop_back();
    poll_interrupt();
    while (path.node.is_node()) {
      if (path.steps.comes_back(path.node)) return true;
      const Node node = *path.node.as_node();
      if (node.first.is_node() && node.rest.is_node()) {
        waiting.push_back({node.rest, path.steps});
      }
      path.node = node.first.is_node() ? node.first : node.rest;
    }
  }
  return false;
}

Value atsoc(Value key, Value pairs) {
  // Property lists are short, and their keys are names: neither circles nor long integers.
  constexpr int kShort = 64;
  for (int left = key.is_big() ? 0 : kShort; left > 0 && pairs.is_node(); --left) {
    const Value pair = first(pairs);
    if (pair.is_node() && first(pair) == key) return pair;
    pairs = rest(pairs);
  }
  for (Steps steps; pairs.is_node(); pairs = rest(pairs), steps.take(pairs)) {
    const Value pair = first(pairs);
    if (pair.is_node() && eq(first(pair), key)) return pair;
  }
  return pairs;
}

Value get(const Name* name, Value key) {
  const Value pair = atsoc(key, name->properties);
  return pair.is_node() ? rest(pair) : kFalse;
}

}  // namespace musimp
