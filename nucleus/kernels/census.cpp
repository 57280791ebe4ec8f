#include "kernels/census.h"

#include <algorithm>
#include <array>

#include "evaluation/definitions.h"
#include "kernels/settings.h"
#include "memory/watched.h"

namespace musimp::algebra {
namespace {

/// A census is taken of a list that has so many times the parts of the other.
constexpr std::size_t kLongerBy = 8;
/// A part with more nodes than this, which may well share them, is not walked.
constexpr int kMostWatched = 400;
constexpr std::size_t kMostNames = 16;

/// The latest first. A loop may build several sums at once.
std::array<Census, 6> remembered;
/// The property lists of the tables, as they were when the first was taken.
std::array<Value, 5> known_tables;
/// The parts and their nodes. A node of a list of parts is known by its FIRST.
WatchedNodes watched;
bool watches_all = false;
unsigned times_forgotten = 0;
/// The addresses of the expected lists, inverted so that they keep nothing alive.
std::array<std::uintptr_t, 8> expected;

std::array<Value, 5> present_tables() {
  return {rest(kSum), rest(kProduct), rest(kSumRules), rest(kProductRules), rest(kBaseRules)};
}

void forget() {
  remembered = {};
  known_tables = {};
  watched.clear();
  watches_all = false;
  ++times_forgotten;
  alteration_watcher = nullptr;
}

void notice(Value node) {
  if (watches_all || watched.contains(node) || watched.contains(first(node))) forget();
}

void watch_tables() {
  if (known_tables == present_tables()) return;
  forget();
  known_tables = present_tables();
  for (const Value table : known_tables) {
    for (const Value entry : elements(table)) watched.add(entry);
  }
  alteration_watcher = notice;
  forget_remembered = forget;
}

bool is_listed(Value name, Value names) {
  while (names.is_node() && first(names) != name) names = rest(names);
  return names.is_node();
}

bool is_much_longer(Value a, Value b) {
  for (Steps steps; b.is_node() && a.is_node(); b = rest(b), steps.take(b)) {
    for (std::size_t step = 0; step < kLongerBy && a.is_node(); ++step) a = rest(a);
  }
  return a.is_node();
}

}  // namespace

Census* Census::find(Value parts) {
  if (alteration_watcher == nullptr || parts.is_atom()) return nullptr;
  for (Census& census : remembered) {
    if (census.parts_ == parts) return known_tables == present_tables() ? &census : nullptr;
  }
  return nullptr;
}

const Census* Census::of(Value parts) { return find(parts); }

void Census::expect(Value expr) {
  if (!has_head(expr, kSum) && !has_head(expr, kProduct)) return;
  std::rotate(expected.begin(), expected.begin() + 1, expected.end());
  expected.back() = ~(first(expr) == kSum ? rest(expr) : Term(expr).factor_list()).identity();
}

std::optional<Value> Census::merge(Value operation, Value a, Value b, Join join, Value& joined) {
  const bool is_swapped = !is_much_longer(a, b);
  if (is_swapped) std::swap(a, b);
  if (is_swapped && !is_much_longer(a, b)) return std::nullopt;
  if (find(a) == nullptr && (b.is_atom() || std::ranges::count(expected, ~a.identity()) == 0)) {
    return std::nullopt;
  }
  watch_tables();
  const unsigned epoch = times_forgotten;
  // It is off the shelf while it changes, so an error leaves no half of one.
  Census* const known = find(a);
  const bool is_known = known != nullptr && known->operation_ == operation;
  Census census = is_known ? std::exchange(*known, {}) : Census();
  census.operation_ = operation;
  census.parts_ = a;
  if (!is_known) census.names_ = kFalse;
  if (!census.admits(b) || !(is_known || census.admits(a))) return std::nullopt;
  for (const Value part : elements(is_known ? kFalse : a)) census.count(part, 1);
  if (!census.insert(b, is_swapped, join, joined)) return std::nullopt;
  const Value parts = census.parts_;
  if (epoch == times_forgotten) {
    auto* const place = std::find_if(remembered.data(), &remembered.back(),
                                     [](const Census& other) { return other.parts_.is_atom(); });
    std::move_backward(remembered.data(), place, place + 1);
    remembered.front() = std::move(census);
  }
  return parts;
}

Value Census::table() const { return operation_ == kSum ? kSumRules : kProductRules; }

std::optional<Value> Census::whole_rules() const {
  if (rules_.size() > 1) return std::nullopt;
  return rules_.empty() ? kFalse : adjoin(rules_.front().first, kFalse);
}

int Census::order(Value a, Value b) const {
  return operation_ == kSum ? compare_terms(a, b) : compare_bases(base_of(a), base_of(b));
}

bool Census::admits(Value parts) const {
  for (Steps steps; parts.is_node(); parts = rest(parts), steps.take(parts)) {
    if (has_rule(operation_, first(parts))) return false;
    if (rest(parts).is_node() && order(first(parts), second(parts)) >= 0) return false;
  }
  return true;
}

void Census::watch(Value tree, int& budget) {
  for (; tree.is_node() && budget-- > 0; tree = rest(tree)) {
    watched.add(tree);
    if (!first(tree).is_integer()) watch(first(tree), budget);
  }
  if (!names_ || !tree.is_name() || is_listed(tree, *names_)) return;
  names_ = length(*names_) < kMostNames ? std::optional(adjoin(tree, *names_)) : std::nullopt;
}

void Census::count(Value part, int by) {
  if (by > 0) {
    int budget = kMostWatched;
    watched.add(part);
    watch(part, budget);
    watches_all = watches_all || budget < 0;
    if (budget < 0) names_.reset();
  }
  if (const Value rule = whole_rule(table(), part); rule != kFalse) {
    auto entry = std::ranges::find(rules_, rule, &std::pair<Value, std::ptrdiff_t>::first);
    if (entry == rules_.end()) entry = rules_.emplace(entry, rule, 0);
    if ((entry->second += by) == 0) rules_.erase(entry);
  }
  if (operation_ == kProduct) {
    movers_.count(part, by);
    if (has_head(base_of(part), kSum)) outlines_.count(base_of(part), by);
  } else if (has_loose_factor(part)) {
    loose_ += by;
    primitives_.count(part, by);
  }
}

/// Copies the `parts` that precede `part`, and leaves the others. It compares only the last of each
/// stretch, and the stretches double until one has gone too far, and then halve.
void Census::copy_before(Value part, Value& parts, ListBuilder& copy) const {
  constexpr std::size_t kLongestStretch = 256;
  bool is_near = false;
  for (std::size_t stretch = 1; stretch != 0 && parts.is_node();) {
    ListBuilder further = copy;
    Value ahead = parts;
    Value last;
    for (std::size_t count = stretch; count != 0 && ahead.is_node(); --count) {
      last = first(ahead);
      ahead = rest(ahead);
      further.add(last);
    }
    if (order(last, part) < 0) {
      copy = further;
      parts = ahead;
    } else {
      is_near = true;
    }
    stretch = is_near ? stretch / 2 : std::min(2 * stretch, kLongestStretch);
  }
}

bool Census::insert(Value few, bool are_left, Join join, Value& joined) {
  ListBuilder merged;
  ListBuilder made;
  Value others = parts_;
  for (Value part : elements(few)) {
    copy_before(part, others, merged);
    if (others.is_node() && order(first(others), part) == 0) {
      const std::optional<Value> both =
          are_left ? join(part, first(others)) : join(first(others), part);
      if (!both || (*both != kFalse && has_rule(operation_, *both))) return false;
      count(first(others), -1);
      others = rest(others);
      if ((part = *both) == kFalse) continue;
      made.add(part);
    }
    count(part, 1);
    merged.add(part);
  }
  // As on the general path, a sum shares its tail with an operand, and a product does not.
  for (; operation_ == kProduct && others.is_node(); others = rest(others))
    merged.add(first(others));
  parts_ = merged.finish(others);
  joined = made.finish();
  return true;
}

}  // namespace musimp::algebra
