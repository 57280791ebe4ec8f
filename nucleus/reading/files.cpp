#include "reading/files.h"

#include <algorithm>
#include <array>

#include "memory/notation.h"

namespace musimp {
namespace {

namespace fs = std::filesystem;

std::vector<Path> entries_of(const Path& folder, bool folders) {
  std::vector<Path> paths;
  std::error_code error;
  for (fs::directory_iterator each(folder.empty() ? "." : folder, error), last;
       !error && each != last; each.increment(error)) {
    std::error_code ignored;
    if (each->is_directory(ignored) == folders) paths.push_back(folder / each->path().filename());
  }
  std::sort(paths.begin(), paths.end());
  return paths;
}

}  // namespace

bool is_file(const Path& path) {
  std::error_code error;
  return fs::exists(path, error) && !fs::is_directory(path, error);
}

std::vector<Path> package_folders() {
  return entries_of(host().shipped_folder() / "packages", true);
}

std::vector<Path> files_in(const Path& folder) { return entries_of(folder, false); }

std::optional<Path> find_file(const Path& name, const std::vector<Path>& folders) {
  const std::string wanted = upper_case(name.filename());
  for (const Path& folder : folders) {
    Path exact = folder / name;
    if (is_file(exact)) return exact;
    for (const Path& path : files_in(exact.parent_path())) {
      if (upper_case(path.filename()) == wanted) return path;
    }
  }
  return std::nullopt;
}

std::optional<Path> find_stem(const std::string& stem, const std::vector<Path>& folders) {
  static const std::array<std::string, 5> kNoSource{".SYS", ".DOC", ".TXT", ".BAK", ".COM"};
  for (const Path& folder : folders) {
    for (const Path& path : files_in(folder)) {
      const std::string type = upper_case(path.extension());
      if (upper_case(path.stem()) == upper_case(stem) && type.size() == 4 &&
          std::find(kNoSource.begin(), kNoSource.end(), type) == kNoSource.end()) {
        return path;
      }
    }
  }
  return std::nullopt;
}

std::optional<Path> find_image(const std::string& name) {
  std::vector<Path> folders = host().user_folders();
  folders.push_back(host().shipped_folder() / "systems");
  // The usual case needs no folder listed.
  for (const Path& folder : folders) {
    Path exact = folder / (Path(name).has_extension() ? name : name + ".SYS");
    if (is_file(exact)) return exact;
  }
  if (auto path = Path(name).has_extension() ? find_file(name, folders) : std::nullopt) return path;
  if (auto path = find_file(name + ".SYS", folders)) return path;
  return std::nullopt;
}

std::string read_file(const Path& path) {
  std::string bytes;
  host().read_file(path, [&](std::string_view lent) { bytes = lent; });
  return bytes;
}

}  // namespace musimp
