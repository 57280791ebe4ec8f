// Where things are. files.cpp and clock.cpp have the other methods.
#include "hosts/native.h"

#include <dlfcn.h>

#include <algorithm>
#include <cstdlib>

namespace musimp {
namespace {

/// The program's own folder under `share` or `lib`, whether it is built or installed.
Path installed_folder(std::string_view kind) {
  std::error_code error;
  const Path home = program_path().parent_path();
  Path built = home / kind / "musimp";
  return std::filesystem::exists(built, error) ? built : home.parent_path() / kind / "musimp";
}

}  // namespace

std::string environment(const std::string& variable) {
  const char* setting = std::getenv(variable.c_str());
  return setting != nullptr ? setting : "";
}

Path program_path() {
  std::error_code error;
  return std::filesystem::read_symlink("/proc/self/exe", error);
}

Path module_path(const std::string& name) { return installed_folder("lib") / (name + ".so"); }

Path NativeHost::shipped_folder() {
  static const Path kFolder = installed_folder("share");
  return kFolder;
}

std::vector<Path> NativeHost::user_folders() {
  std::vector<Path> folders{""};
  const std::string setting = environment("MUSIMP_PATH");
  for (std::string_view list = setting; !list.empty();) {
    const std::size_t end = std::min(list.find(':'), list.size());
    folders.emplace_back(list.substr(0, end));
    list.remove_prefix(std::min(end + 1, list.size()));
  }
  return folders;
}

Path NativeHost::drive_folder(const std::string& letter) {
  return environment("MUSIMP_DRIVE_" + letter);
}

void NativeHost::load_kernels() {
  if (dlopen(module_path("kernels").c_str(), RTLD_LAZY) == nullptr) {
    fail(std::string("Cannot load the FLINT and Arb kernels: ") + dlerror());
  }
}

}  // namespace musimp
