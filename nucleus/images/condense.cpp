#include "images/condense.h"

#include <algorithm>

#include "evaluation/definitions.h"
#include "memory/lists.h"
#include "memory/names.h"

namespace musimp {
namespace {

class Condenser {
 public:
  explicit Condenser(bool spares_data) : spares_data_(spares_data) {}

  /// The list's first node stays its own, since something refers to it.
  void condense(Value list) {
    if (list.is_atom() || is_circular(list)) return;
    const Value head = shared(first(list), 0);
    set_parts(list, head, shared(rest(list), 0));
  }

  void admit(Value list) {
    if (!is_circular(list)) shared(list, 0);
  }

 private:
  static void set_parts(Value node, Value head, Value tail) {
    if (first(node) == head && rest(node) == tail) return;
    before_altering(node);
    *node.as_node() = {head, tail};
  }

  Node*& slot_for(const Node& node) {
    constexpr std::uint64_t kSpread = 0x9E3779B97F4A7C15U;
    const std::size_t mask = slots_.size() - 1;
    std::size_t index = (node.first.identity() * kSpread + node.rest.identity()) * kSpread >> 32;
    for (;; ++index) {
      Node*& slot = slots_[index & mask];
      if (slot == nullptr || (slot->first == node.first && slot->rest == node.rest)) return slot;
    }
  }

  /// The one node with these parts, which are shared already.
  Value unique(Value node) {
    if (count_ * 2 >= slots_.size()) {
      Vector<Node*> old(std::max<std::size_t>(1024, slots_.size() * 2));
      old.swap(slots_);
      for (Node* each : old) {
        if (each != nullptr) slot_for(*each) = each;
      }
    }
    Node*& slot = slot_for(*node.as_node());
    if (slot == nullptr) {
      slot = node.as_node();
      ++count_;
    }
    return Value(slot);
  }

  Value shared(Value list, std::size_t depth) {
    check_depth(depth);
    const bool holds_data = spares_data_ && is_quotation(list) && !is_definition(second(list));
    const std::size_t base = spine_.size();
    for (; list.is_node() && !is_shared(list); list = rest(list)) spine_.push_back(list);
    while (spine_.size() > base) {
      const Value node = spine_.back();
      spine_.pop_back();
      const Value head = first(node);
      set_parts(node, holds_data || head.is_atom() ? head : shared(head, depth + 1), list);
      list = unique(node);
    }
    return list;
  }

  bool is_shared(Value node) { return count_ != 0 && slot_for(*node.as_node()) == node.as_node(); }

  bool spares_data_;
  Vector<Node*> slots_;
  std::size_t count_ = 0;
  Values spine_;
};

Condenser as_read(true);

}  // namespace

void condense_all() {
  Condenser condenser(true);
  const auto condense_function = [&](const Name* name) {
    if (is_definition(definition_of(name))) condenser.condense(definition_of(name));
  };
  for (Name* root : all_names()) {
    for (const Name* name = root; name != nullptr; name = name->twin) {
      condense_function(name);
      for (const Value property : elements(name->properties)) {
        if (property.is_node() && is_definition(rest(property))) condenser.condense(rest(property));
      }
    }
  }
  // Only a package's record leads to its own functions: see bootstrap/linking.mus.
  for (const Value record : elements(library_name("PACKAGERECORDS")->value)) {
    for (const Value names : elements(record)) {
      for (const Value name : elements(names)) {
        if (name.is_name() && is_fresh(name.as_name())) condense_function(name.as_name());
      }
    }
  }
}

void condense_definition(Value definition) { as_read.condense(definition); }

void condense_with(Value list, Value model) {
  Condenser condenser(false);
  condenser.admit(model);
  condenser.condense(list);
}

}  // namespace musimp
