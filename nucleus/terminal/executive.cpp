#include "terminal/executive.h"

#include <csignal>
#include <new>
#include <optional>

#include "evaluation/bindings.h"
#include "evaluation/definitions.h"
#include "evaluation/evaluator.h"
#include "evaluation/sealing.h"
#include "memory/lists.h"
#include "memory/mode.h"
#include "memory/names.h"
#include "memory/notation.h"
#include "primitives/period.h"
#include "reading/lexemes.h"
#include "reading/list_reader.h"
#include "reading/parser.h"
#include "reading/scanner.h"
#include "terminal/debugger.h"
#include "terminal/messages.h"
#include "terminal/output.h"

namespace musimp {
namespace {

struct Restart {};
Image pending_image;
std::vector<std::string> script_arguments;

Value& variable(std::string_view name) { return intern(name)->value; }

void install(const Image& image) {
  const Value reading = open_file() != nullptr ? variable("RDS") : kFalse;
  install_image(image);
  variable("RDS") = reading;
  ListBuilder arguments;
  for (const std::string& text : script_arguments) {
    const std::size_t lead = text.starts_with('-') ? 1 : 0;
    const bool is_number = text.size() > lead && (text[lead] != '0' || text.size() == 1) &&
                           text.find_first_not_of("0123456789", lead) == std::string::npos;
    arguments.add(is_number ? parse_integer(text, 10) : name_of(text));
  }
  variable("ARGV") = arguments.finish();
  follow_period();
}

/// The options of 1979 after a trap.
void offer_options() {
  constexpr std::string_view kKeys = "\x1B\x1A\x7F\x03";
  write_console("EXECUTIVE: ESC, ALT, Ctrl-Z; RESTART: RUB, DEL; SYSTEM: Ctrl-C? ");
  int key = 0;
  do {
    key = read_option_key(kKeys);
  } while (key != EOF && kKeys.find(static_cast<char>(key)) == std::string_view::npos);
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

/// One run of the driver. Gives the error that ended it, if one did.
std::optional<Trap> run_driver(const Name* driver) {
  try {
    const Scope scope;
    restore_reserve();
    call(driver, {variable("RDS")});
    return std::nullopt;
  } catch (const Trap& trap) {
    return trap;
  } catch (const std::bad_alloc&) {
    return Trap("VECTOR Space Exhausted");
  } catch (const Interrupt&) {
    if (!mode.dialogue) throw;
    if (output_is_terminal()) write_console("\n");  // After the ^C that the terminal shows.
    discard_typed_input();
    token.within_statement = false;
    return Trap("Interrupted");
  }
}

}  // namespace

void start_nucleus() {
  start_stacks();
  start_messages();
  std::signal(SIGXFSZ, SIG_IGN);  // A file that grows too large is then an ordinary write error.
}

void bootstrap() {
  discard_code();
  clear_names();
  radix = 10;
  line_length = {};
  for (const char c : std::string_view("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz")) {
    name_of({&c, 1});
  }
  install_primitives();
  push_file(installed_folder("share") / "bootstrap" / "MUSMORE.MUS");
  const std::size_t depth = file_depth();
  open_file()->sealed = true;
  while (file_depth() == depth && skip_blanks(*open_file())) {
    begin_statement();
    eval(seal(read()));
  }
}

void load_system(const std::string& name) { install(find_and_read_image(name)); }

void set_script_arguments(std::vector<std::string> arguments) {
  script_arguments = std::move(arguments);
}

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
    if (trap && !mode.dialogue) throw Trap(*trap);
    // A driver that ends, or fails before it reads anything, would do so for ever.
    const bool stuck =
        consumption() == before && (!trap || trap->what() != std::string("Interrupted"));
    if (stuck && !is_public(next)) throw trap.value_or(Trap("The image has no working DRIVER"));
    next = stuck || !trap ? library_name("DRIVER") : driver;
    if (trap) recover(*trap);
  }
}

void restart_with(Image image) {
  pending_image = std::move(image);
  throw Restart{};
}

Value evaluate_statement(Value form) {
  follow_debug_variable();
  restore_reserve();
  return eval(form);
}

int drive_all() {
  for (;;) {
    try {
      drive(intern("DRIVER"), true);
    } catch (const Restart&) {
      close_output_file();
      install(std::exchange(pending_image, {}));
    } catch (const Exit& exit) {
      return exit.status;
    }
  }
}

int execute() {
  int status = 1;
  bool interrupted = false;
  try {
    status = drive_all();
    if (mode.dialogue) end_console_line();
  } catch (const Trap& trap) {
    mode.dialogue = false;
    report(trap);
  } catch (const Interrupt&) {
    interrupted = true;
  }
  close_output_file();
  flush_output();
  if (interrupted || (!mode.dialogue && interrupt_requested != 0)) die_of_interrupt();
  return status;
}

}  // namespace musimp
