// Finding files, in any letter case.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "memory/host.h"

namespace musimp {

/// Whether there is something other than a folder.
bool is_file(const Path& path);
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

/// Traps with the file's name and the reason.
std::string read_file(const Path& path);

}  // namespace musimp
