#include "session/upgrade.h"

#include <algorithm>

#include "evaluation/bindings.h"
#include "evaluation/definitions.h"
#include "evaluation/evaluator.h"
#include "evaluation/sealing.h"
#include "images/condense.h"
#include "memory/lists.h"
#include "memory/mode.h"
#include "memory/names.h"
#include "primitives/carrying.h"
#include "primitives/fingerprints.h"
#include "primitives/period.h"
#include "primitives/unsaved.h"
#include "printing/output.h"
#include "reading/scanner.h"
#include "session/bootstrap.h"

namespace musimp {
namespace {

void keep_order(const Image& image) {
  for (const Image::Entry& entry : image.entries) {
    if (entry.rank != 0) set_rank(entry.name, entry.rank);
  }
}

bool is_of_1980(const Image& image) {
  return std::ranges::any_of(image.entries, [](const Image::Entry& entry) {
    return entry.name == library_name("IN1980") && entry.value == kTrue;
  });
}

/// While one exists, the calls under way are out of sight, and names have their global values.
class Interlude {
 public:
  Interlude() = default;

 private:
  Vector<Binding> bound_{stacks.bindings, stacks.binding_base};
  GlobalView globals_;
  /// The collector sees only the stack that is in sight, so it is shown these copies.
  Vector<Binding> hidden_{stacks.bindings, stacks.binding_base};
  Temporarily<Binding*> base_{stacks.binding_base, stacks.bindings};
  Temporarily<Token> token_{token, token};
  Temporarily<Namespace*> names_{Namespace::innermost(), nullptr};
};

/// After a trap or an interrupt the system is as it was.
Value upgrade_beneath_calls() {
  const std::string bytes = write_image();
  const Interlude interlude;
  Values of_this_run;
  for (const char* word : {"RDS", "WRS", "SCAN", "ARGV"}) {
    of_this_run.push_back(adjoin(Value(intern(word)), intern(word)->value));
  }
  const auto resume = [&] {
    for (const Value pair : of_this_run) first(pair).as_name()->value = rest(pair);
  };
  try {
    const Scope scope;
    const Value notes = upgrade(read_image(bytes, "the workspace"));
    resume();
    return notes;
  } catch (...) {
    install_image(read_image(bytes, "the workspace"));
    resume();
    throw;
  }
}

std::string real_name(const Path& path) {
  std::error_code ignored;
  return std::filesystem::weakly_canonical(path, ignored);
}

bool has_package(const std::string& name) {
  for (const Value package : elements(library_name("PACKAGES")->value)) {
    if (package == Value(intern(name))) return true;
  }
  return false;
}

}  // namespace

Value upgrade(const Image& image) {
  const Temporarily quiet(mode.dialogue, false);
  const Temporarily year(mode.year, Mode::kToday);
  const Temporarily period(mode.period, false);
  read_bootstrap([&] { keep_order(image); });
  const Value saved = image_as_list(image);
  call(library_name("NEEDPACKAGE"), {Value(intern("CARRY"))});
  const Value missing = call(library_name("READSAMEPACKAGES"), {saved});
  if (is_of_1980(image)) {
    mode.year = Mode::k1980;
    follow_period();
    keep_order(image);
  }
  condense_all();
  ListBuilder notes;
  for (const Value note : elements(missing)) notes.add(note);
  return notes.finish(call(library_name("TAKEOVER"), {saved}));
}

void upgrade_in_memory() {
  if (!has_other_library()) return;
  refuse_later_library("This workspace");
  const Values unsaved = unsaved_names();
  const Value notes = upgrade_beneath_calls();
  discard_code();
  ++mode.upgrades;
  if (mode.dialogue) watch_for_changes(unsaved);
  report(Trap("*** The workspace has been upgraded to the present library, in memory only"));
  for (const Value note : elements(notes)) report(Trap("*** " + std::string(note.as_name()->text)));
}

void upgrade_for(const Path& file) {
  static const std::string kLessons = real_name(host().shipped_folder() / "lessons") + '/';
  static const std::string kPackages = real_name(host().shipped_folder() / "packages") + '/';
  const std::string name = real_name(file);
  if (name.starts_with(kLessons) || (name.starts_with(kPackages) && !has_package(file.stem()))) {
    upgrade_in_memory();
  }
}

void refuse_later_library(const std::string& what) {
  if (!has_later_library()) return;
  fail(what + " has the library of a later release than " MUSIMP_VERSION
              ", and cannot take this one's: run it with that release");
}

void mention_other_library(const Path& image) {
  if (image.string().starts_with(host().shipped_folder().string()) || !has_other_library()) return;
  report(Trap(has_later_library() ? "This image has the library of a later release."
                                  : "This image has an older library; musimp --upgrade " +
                                        image.string() + " renews it."));
}

}  // namespace musimp
