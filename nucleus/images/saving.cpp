#include "images/saving.h"

#include <fstream>
#include <string>

#include "images/format.h"
#include "memory/trap.h"

namespace musimp {
namespace {

/// An empty file has nothing to lose, and one that cannot be read may hold anything.
bool holds_something_else(const Path& path) {
  std::error_code error;
  if (!std::filesystem::is_regular_file(path, error)) return false;
  std::ifstream file(path, std::ios::binary);
  std::string start(format::kMagic.size(), '\0');
  start.resize(file.read(start.data(), std::ssize(start)).gcount());
  return !file.is_open() || !format::kMagic.starts_with(start);
}

}  // namespace

void replace_image(const Path& path, std::string_view image) {
  if (holds_something_else(path)) {
    fail("Cannot save over " + path.string() +
         ": it is not a muSIMP image; choose another name, or remove the file first");
  }
  replace_file(path, image);
}

}  // namespace musimp
