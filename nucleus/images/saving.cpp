#include "images/saving.h"

#include <string>

#include "images/format.h"
#include "memory/trap.h"

namespace musimp {
namespace {

std::string start_of(const Path& path) {
  std::string start;
  std::error_code error;
  if (!std::filesystem::is_regular_file(path, error)) return start;
  host().read_file(path,
                   [&](std::string_view bytes) { start = bytes.substr(0, format::kMagic.size()); });
  return start;
}

}  // namespace

bool is_image(const Path& path) { return start_of(path) == format::kMagic; }

void replace_image(const Path& path, std::string_view image) {
  if (!format::kMagic.starts_with(start_of(path))) {
    fail("Cannot save over " + path.string() +
         ": it is not a muSIMP image; choose another name, or remove the file first");
  }
  host().replace_file(path, image);
}

}  // namespace musimp
