// Finding, reading and writing files.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace musimp {

using Path = std::filesystem::path;

/// The program's own folder under `share` or `lib`, whether it is built or installed.
Path installed_folder(std::string_view kind);

/// The current folder, then those of MUSIMP_PATH.
std::vector<Path> user_folders();
/// The folders of `packages`.
std::vector<Path> package_folders();
/// The files of a folder, sorted.
std::vector<Path> files_in(const Path& folder);

/// The first file of this name in the folders, in any letter case.
std::optional<Path> find_file(const Path& name, const std::vector<Path>& folders);
/// The first source file with this name before its dot.
std::optional<Path> find_stem(const std::string& stem, const std::vector<Path>& folders);
/// An image of the user's or a shipped one; `.SYS` may be left out.
std::optional<Path> find_image(const std::string& name);

std::string upper_case(std::string text);

/// Traps with the file's name and the reason.
std::string read_file(const Path& path);
/// The same without a copy, where the file allows that.
class MappedFile {
 public:
  explicit MappedFile(const Path& path);
  MappedFile(const MappedFile&) = delete;
  MappedFile& operator=(const MappedFile&) = delete;
  ~MappedFile();
  [[nodiscard]] std::string_view bytes() const { return mapped_.empty() ? copy_ : mapped_; }

 private:
  std::string_view mapped_;
  std::string copy_;
};

/// Gives false, with `errno` set, unless all was written.
bool write_all(int descriptor, std::string_view bytes);
/// Replaces a file so that, whenever the process ends, it is wholly old or wholly new.
void replace_file(const Path& path, std::string_view bytes);
[[noreturn]] void fail_to_write(const std::string& name, int error);

}  // namespace musimp
