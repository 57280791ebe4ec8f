#include "hosts/web/bridge.h"

#include <cstdint>

// bridge.js supplies these. Addresses are passed in 32 bits, which it gets as plain numbers.
extern "C" {
void page_give(std::uint32_t address, std::uint32_t size);
void page_notify();
int page_next_size();
void page_take(std::uint32_t address);
int page_has_stack();
int page_makes_stacks();
void page_new_stack();
void page_leave_stack();
}

namespace musimp {
namespace {

const std::function<void()>* waiting_work = nullptr;

std::uint32_t address_of(const std::string& field) {
  return reinterpret_cast<std::uintptr_t>(field.data());
}

}  // namespace

Fields take_fields() {
  Fields fields;
  for (int size = page_next_size(); size >= 0; size = page_next_size()) {
    page_take(address_of(fields.emplace_back(size, '\0')));
  }
  return fields;
}

void give_fields(const Fields& fields) {
  for (const std::string& field : fields) page_give(address_of(field), field.size());
}

Fields ask_page(const Fields& event) {
  give_fields(event);
  page_notify();
  return take_fields();
}

bool browser_has_stack() { return page_has_stack() != 0; }
bool browser_makes_stacks() { return page_makes_stacks() != 0; }

void call_on_new_stack(const std::function<void()>& work) {
  waiting_work = &work;
  page_new_stack();
}

extern "C" void enter_stack() {
  (*waiting_work)();
  page_leave_stack();
}

}  // namespace musimp
