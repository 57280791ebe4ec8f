// Starting a system, and the beginning and the end of each run.
#include "session/session.h"

#include <optional>
#include <utility>

#include "evaluation/bindings.h"
#include "evaluation/evaluator.h"
#include "images/condense.h"
#include "images/saving.h"
#include "memory/lists.h"
#include "memory/names.h"
#include "primitives/fingerprints.h"
#include "primitives/period.h"
#include "primitives/system.h"
#include "primitives/unsaved.h"
#include "printing/output.h"
#include "reading/parser.h"
#include "session/bootstrap.h"
#include "session/cell.h"
#include "session/executive.h"
#include "session/messages.h"
#include "session/upgrade.h"

namespace musimp {
namespace {

std::vector<std::string> script_arguments;
Path loaded_file;

Value argument_list() {
  ListBuilder arguments;
  for (const std::string& text : script_arguments) {
    const std::size_t lead = text.starts_with('-') ? 1 : 0;
    const bool is_number = text.size() > lead && (text[lead] != '0' || text.size() == 1) &&
                           text.find_first_not_of("0123456789", lead) == std::string::npos;
    arguments.add(is_number ? parse_integer(text, 10) : name_of(text));
  }
  return arguments.finish();
}

/// `install` replaces the system, and gives the file that it came from.
void start_system(const std::function<Path()>& install) {
  Name* const reading = intern("RDS");
  const Value file = open_file() != nullptr ? reading->value : kFalse;
  loaded_file = install();
  reading->value = file;
  intern("ARGV")->value = argument_list();
  // The definitions of muSIMP-80 are a part of the library.
  if (mode.year == Mode::k1980 && library_name("IN1980")->value != kTrue) upgrade_in_memory();
  follow_period();
}

/// The next line of the console, after the prompt. A dialogue shows one that nobody has typed.
std::optional<std::string> read_line(Expecting expecting) {
  if (mode.dialogue && expecting == Expecting::kStatement) {
    end_console_line();
    write_console(mode.prompt);
  }
  if (mode.cell) return read_line_in_cell(expecting);
  flush_output();
  if (host().has_keyboard) return host().read_line(take_prompt(), expecting);
  std::optional<std::string> line = host().read_line("", expecting);
  if (mode.dialogue) write_console(line.value_or("") + '\n');
  return line;
}

/// Turns what ends `work` early into a report and an ending.
Ending guarded(const std::function<Ending()>& work) {
  try {
    return work();
  } catch (const Trap& trap) {
    mode.dialogue = false;
    report(trap, Severity::kError);
    return {Ending::kFailed, 1};
  } catch (const Interrupt&) {
    return {Ending::kInterrupted, 1};
  }
}

/// Something that is to be done however `ending` came about, and may itself fail.
Ending finally(Ending ending, void (*step)()) {
  const Ending last = guarded([&] {
    step();
    return ending;
  });
  return ending.cause == Ending::kInterrupted ? ending : last;
}

Ending drive_to_the_end() {
  for (;;) {
    if (mode.dialogue) {
      if (!loaded_file.empty()) mention_other_library(loaded_file);
      watch_for_changes();
    }
    try {
      drive(intern("DRIVER"), true);
    } catch (const Restart&) {
      close_output_file();
      if (!mode.cell) mention_unsaved_work();
      start_system([] {
        const Image image = take_pending_image();
        install_image(image);
        return image.file;
      });
      if (mode.cell && !mode.dialogue) mention_other_library(loaded_file);
    } catch (const Exit& exit) {
      if (mode.dialogue) end_console_line();
      // A script that has run to its end still holds the work.
      if (!mode.cell && (host().has_screen || !exit.input_ended)) mention_unsaved_work();
      if (!mode.dialogue) poll_interrupt();
      return {exit.input_ended ? Ending::kFinished : Ending::kLeft, exit.status};
    }
  }
}

Ending run_sources(const std::vector<Script>& sources, bool dialogue) {
  const Temporarily manner(mode.dialogue, dialogue);
  queue_input(sources);
  Ending ending = guarded(drive_to_the_end);
  if (ending.cause != Ending::kFinished) close_input_files();
  if (std::exchange(mode.has_failed, false) && ending.status == 0) ending = {Ending::kFailed, 1};
  forget_statement();
  return finally(ending, [] {
    flush_output();
    take_prompt();
  });
}

}  // namespace

Ending Session::open(Host& world, const Settings& settings, const std::function<Ending()>& work) {
  present_host = &world;
  mode.year = settings.year;
  mode.keep_going = settings.keep_going;
  script_arguments = settings.arguments;
  reader_hooks.read_line = read_line;
  reader_hooks.opening = upgrade_for;
  reader_hooks.echo = write_text;
  start_messages();
  Ending ending;
  run_in_heap(settings.memory, [&] {
    ending = finally(guarded([&] {
                       start_stacks();
                       return work();
                     }),
                     close_output_file);
    return 0;
  });
  return ending;
}

void Session::bootstrap() {
  read_bootstrap([] {});
  forget_statement();
}

void Session::load(const std::string& name) {
  start_system([&] { return find_and_open_image(name); });
}

Session::Sizes Session::condense_into(const Path& image) {
  close_output_file();
  Sizes sizes{count_nodes(), 0};
  condense_all();
  replace_image(image, write_image(&sizes.after));
  return sizes;
}

void Session::warn_of_undefined_calls() {
  // The programs of the period build forms by calling undefined names.
  if (mode.period) return;
  const Scope scope;
  push_file(host().shipped_folder() / "bootstrap" / "undefined.mus");
  read_sealed();
  call(library_name("WARNOFUNDEFINED"), {});
}

std::optional<Session::Upgrade> Session::upgrade(const Path& file) {
  const Image image = find_and_read_image(file);
  install_image(image);
  refuse_later_library(file);
  if (!has_other_library()) return std::nullopt;
  Upgrade result;
  const Value notes = musimp::upgrade(image);
  for (const Value note : elements(notes)) result.notes.emplace_back(note.as_name()->text);
  result.image = write_image();
  return result;
}

Ending Session::run(const std::vector<Script>& sources) { return run_sources(sources, false); }
Ending Session::converse(const std::vector<Script>& sources) { return run_sources(sources, true); }
void Session::interrupt() { request_interrupt(); }

}  // namespace musimp
