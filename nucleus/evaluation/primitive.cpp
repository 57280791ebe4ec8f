#include "evaluation/primitive.h"

#include <string>
#include <unordered_map>

#include "memory/heap.h"
#include "memory/host.h"
#include "memory/names.h"

namespace musimp {
namespace {

std::unordered_map<std::string_view, Primitive>& registry() {
  static std::unordered_map<std::string_view, Primitive> primitives;
  return primitives;
}

}  // namespace

Value Arguments::to_list(std::size_t skipped) const {
  Value list = kFalse;
  for (std::size_t index = count_; index > skipped; --index)
    list = adjoin(values_[index - 1], list);
  return list;
}

PrimitiveTable::PrimitiveTable(std::initializer_list<Primitive> primitives) {
  for (Primitive primitive : primitives) {
    primitive.in_module = loading_module;
    registry()[primitive.name] = primitive;
  }
}

const Primitive* find_primitive(std::string_view name) {
  const auto entry = registry().find(name);
  return entry == registry().end() ? nullptr : &entry->second;
}

const Primitive* kernel_primitive(std::string_view name) {
  const std::string_view kept = intern(name)->text;
  const Primitive unlinked{kept,    nullptr, Primitive::kAnyNumber, Primitive::kFunction, Op::kNone,
                           nullptr, true};
  return &registry().try_emplace(kept, unlinked).first->second;
}

void link_kernel(const Primitive* primitive) {
  const Temporarily loading(loading_module, true);
  host().load_kernels();
  if (primitive->run == nullptr) fail("There is no kernel named " + std::string(primitive->name));
}

void install_primitives() {
  for (const auto& [name, primitive] : registry()) {
    if (!primitive.in_module) library_name(name)->primitive = &primitive;
  }
}

}  // namespace musimp
