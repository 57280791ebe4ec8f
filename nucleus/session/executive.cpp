#include "session/executive.h"

#include <new>
#include <optional>
#include <utility>

#include "evaluation/bindings.h"
#include "evaluation/evaluator.h"
#include "memory/names.h"
#include "primitives/system.h"
#include "printing/output.h"
#include "reading/scanner.h"
#include "session/debugger.h"

namespace musimp {
namespace {

Image pending_image;
bool busy = false;

Value& variable(std::string_view name) { return intern(name)->value; }

/// Abandons all calls, and goes on reading with the image as the system.
[[noreturn]] void restart_with(Image image) {
  pending_image = std::move(image);
  throw Restart{};
}

/// The options of 1979 after a trap.
void offer_options() {
  constexpr std::string_view kKeys = "\x1B\x1A\x7F\x03";
  write_console("EXECUTIVE: ESC, ALT, Ctrl-Z; RESTART: RUB, DEL; SYSTEM: Ctrl-C? ");
  flush_output();
  std::optional<int> key;
  do {
    key = host().has_keyboard ? host().read_key() : take_option_key(kKeys);
  } while (key && kKeys.find(static_cast<char>(*key)) == std::string_view::npos);
  end_console_line();
  if (key == '\x03') throw Exit{0};
  if (key == '\x7F') restart_with(find_and_read_image("MUSIMP"));
}

void recover(const Trap& trap) {
  report(trap);
  if (token.within_statement && current_input()->kind != Input::kFile) skip_statement();
  variable("RDS") = kFalse;
  if (mode.period) offer_options();
  write_console("\n");
}

/// Batch goes on with the next statement. A package that failed has been closed already.
void keep_going(const Trap& trap) {
  report(trap, Severity::kError);
  mode.has_failed = true;
  if (token.within_statement) skip_statement();
}

/// One run of the driver. Gives the error that ended it, if one did.
std::optional<Trap> run_driver(const Name* driver) {
  try {
    const Scope scope;
    restore_reserve();
    if (mode.has_failed) {
      call(driver, {variable("RDS"), variable("WRS")});
    } else {
      call(driver, {variable("RDS")});
    }
    return std::nullopt;
  } catch (const Trap& trap) {
    return trap;
  } catch (const std::bad_alloc&) {
    return Trap("VECTOR Space Exhausted");
  } catch (const Interrupt&) {
    if (!mode.dialogue) throw;
    // After the ^C that a terminal shows.
    if (host().has_screen && output_is_console()) write_console("\n");
    discard_typed_input();
    token.within_statement = false;
    return Trap("Interrupted");
  }
}

void load(Value name, Value drive) {
  if (name == kFalse) fail("LOAD needs the name of an image, as in LOAD (WORK)");
  restart_with(read_image_named("LOAD", name, drive));
}

/// EVAL, for a driver: it heeds DEBUG.
Value evaluate_statement(Value form) {
  follow_debug_variable();
  restore_reserve();
  return eval(form);
}

Value with_stopwatch(Value forms) {
  const Busy working(mode.dialogue);
  return eval(first(forms));
}

const PrimitiveTable kTable{
    function<load>("LOAD"),
    function<evaluate_statement>("EVALSTATEMENT"),
    form<with_stopwatch>("WITHSTOPWATCH"),
};

void set_busy(bool now) {
  if (std::exchange(busy, now) != now) host().set_busy(now);
}

}  // namespace

Busy::Busy(bool now) : before_(busy) { set_busy(now); }
Busy::~Busy() { set_busy(before_); }

Image take_pending_image() { return std::exchange(pending_image, {}); }

void drive(const Name* driver, bool outermost) {
  for (const Name* next = driver;;) {
    const std::size_t before = consumption();
    std::optional<Trap> trap;
    try {
      trap = run_driver(next);
    } catch (const Reset&) {
      if (!outermost) throw;
      variable("RDS") = kFalse;
      continue;
    }
    if (trap && !mode.dialogue && !mode.keep_going) throw Trap(*trap);
    // A driver that ends, or fails before it reads anything, would do so for ever.
    const bool stuck =
        consumption() == before && (!trap || trap->what() != std::string("Interrupted"));
    if (stuck && !is_public(next)) throw trap.value_or(Trap("The image has no working DRIVER"));
    next = stuck || !trap ? library_name("DRIVER") : driver;
    if (trap) (mode.dialogue ? recover : keep_going)(*trap);
  }
}

}  // namespace musimp
