// Storage, images, time, and the end of the run.
#include "primitives/system.h"

#include "evaluation/primitive.h"
#include "images/condense.h"
#include "images/dormant.h"
#include "images/image.h"
#include "images/saving.h"
#include "memory/lists.h"
#include "memory/mode.h"
#include "memory/notation.h"
#include "primitives/text.h"
#include "primitives/unsaved.h"
#include "printing/output.h"

namespace musimp {
namespace {

Path image_file(const std::string& name) {
  const std::optional<Path> path = find_image(name);
  if (!path) fail("Cannot load " + name + ": there is no such image");
  return *path;
}

}  // namespace

Path find_and_open_image(const std::string& name) {
  Path path = image_file(name);
  host().read_file(path, [&](std::string_view bytes) { open_image(bytes, path); });
  return path;
}

Image find_and_read_image(const std::string& name) {
  const Path path = image_file(name);
  Image image;
  host().read_file(path, [&](std::string_view bytes) { image = read_image(bytes, path); });
  image.file = path;
  return image;
}

Image read_image_named(const char* function, Value name, Value drive) {
  return find_and_read_image(file_named(function, name, kFalse, drive));
}

namespace {

Value reclaim_nodes() { return Value::small(static_cast<std::int64_t>(reclaim())); }

void condense(Value list, Value model) {
  if (list == kFalse) return condense_all();
  condense_with(list, model);
}

bool save(Value name, Value drive) {
  if (name == kFalse) fail("SAVE needs a name for the image, as in SAVE (WORK)");
  Path path = file_named("SAVE", name, kFalse, drive);
  if (!path.has_extension()) path += ".SYS";
  close_output_file();
  replace_image(path, write_image());
  if (mode.dialogue) watch_for_changes();
  if (host().has_screen) {
    std::error_code ignored;
    report(Trap("Saved " + absolute(path, ignored).lexically_normal().string()));
  }
  return true;
}

void leave(Value status) {
  constexpr std::int64_t kLargest = 255;
  if (status == kFalse) throw Exit{0};
  if (!status.is_small() || status.as_small() < 0 || status.as_small() > kLargest) {
    fail("SYSTEM takes an exit status from 0 to 255, not " + brief(status));
  }
  throw Exit{static_cast<int>(status.as_small())};
}

Value time_of_day() { return Value::small(host().time_of_day().count()); }
Value processor_time() { return Value::small(host().processor_time().count()); }

void wait_for(Value time) {
  if (!time.is_small()) fail("Cannot wait for " + brief(time) + " microseconds");
  flush_output();
  host().wait(std::chrono::microseconds(time.as_small()));
}

const PrimitiveTable kTable{
    function<reclaim_nodes>("RECLAIM"),
    function<condense>("CONDENSE"),
    function<condense_definition>("CONDENSEDEFINITION"),
    function<save>("SAVE"),
    function<leave>("SYSTEM"),
    function<time_of_day>("WALLMICROSECONDS"),
    function<processor_time>("CPUMICROSECONDS"),
    function<wait_for>("WAITMICROSECONDS"),
};

}  // namespace
}  // namespace musimp
