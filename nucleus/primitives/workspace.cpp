// What COPY and EDIT need of the nucleus: another image's names, and the user's editor.

#include <algorithm>
#include <map>

#include "evaluation/primitive.h"
#include "memory/lists.h"
#include "memory/names.h"
#include "memory/notation.h"
#include "primitives/system.h"
#include "printing/output.h"
#include "reading/parser.h"

namespace musimp {
namespace {

Value image_entries(Value name) {
  if (name == kFalse) fail("COPY needs the name of an image, as in COPY (WORK, F)");
  Image image = read_image_named("COPY", name, kFalse);
  std::stable_sort(image.entries.begin(), image.entries.end(),
                   [](const Image::Entry& a, const Image::Entry& b) { return a.rank < b.rank; });
  ListBuilder entries;
  for (const Image::Entry& entry : image.entries) {
    // A fresh name is new to this system, so it can have at once all that it had there.
    if (is_fresh(entry.name)) install_entry(entry);
    const Value definition =
        entry.primitive != nullptr ? Value(library_name(entry.primitive->name)) : entry.definition;
    entries.add(list({Value(entry.name), entry.value, entry.properties, definition,
                      truth((entry.roles & kShared) != 0), truth((entry.roles & kPublic) != 0)}));
  }
  return entries.finish();
}

/// The statements that the user makes of `text`. If they do not parse, the file stays, and the
/// next call for this name goes on with it.
Value edit_text(Value name, Value text) {
  static std::map<std::string, Path> unfinished;
  if (!text.is_name()) fail("EDITTEXT takes a name and a text");
  Path& path = unfinished[brief(name)];
  if (!is_file(path)) path.clear();
  try {
    flush_output();
    host().edit(text.as_name()->text, path);
    const Value forms = parse_file(path);
    std::error_code ignored;
    std::filesystem::remove(std::exchange(path, {}), ignored);
    return forms;
  } catch (Trap& trap) {
    if (path.empty()) throw;
    trap.note += (trap.note.empty() ? "" : "\n") + brief(name) + " is unchanged. The text is in " +
                 path.string() + "; EDIT (" + brief(name) + ") opens it again";
    throw;
  }
}

const PrimitiveTable kTable{
    function<image_entries>("IMAGEENTRIES"),
    function<edit_text>("EDITTEXT"),
};

}  // namespace
}  // namespace musimp
