// A place for the working files of a library.
#include <fcntl.h>
#include <fnmatch.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>
#include <system_error>

#include "hosts/native.h"

namespace musimp {
namespace {

namespace fs = std::filesystem;

bool has_room(const fs::path& folder) {
  constexpr std::uintmax_t kRoom = 32 << 20;
  rlimit size{};
  std::error_code error;
  return access(folder.c_str(), W_OK | X_OK) == 0 && fs::space(folder, error).available >= kRoom &&
         !error && getrlimit(RLIMIT_FSIZE, &size) == 0 && size.rlim_cur >= kRoom;
}

/// The current folder for as long as it exists, if there is room for one anywhere.
class ScratchFolder {
 public:
  ScratchFolder() {
    std::error_code ignored;
    const std::vector<fs::path> parents{fs::temp_directory_path(ignored), "/tmp", "/var/tmp",
                                        "/dev/shm", fs::current_path(ignored)};
    for (const fs::path& parent : parents) {
      if (home_ >= 0 && has_room(parent) && enter_folder_in(parent)) return;
    }
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    if (exists() && fchdir(home_) == 0) fs::remove_all(folder_, ignored);
    if (home_ >= 0) close(home_);
  }

  [[nodiscard]] bool exists() const { return !folder_.empty(); }

 private:
  bool enter_folder_in(const fs::path& parent) {
    std::error_code ignored;
    std::string folder = fs::absolute(parent, ignored) / "musimp-XXXXXX";
    if (mkdtemp(folder.data()) == nullptr) return false;
    if (chdir(folder.c_str()) == 0) folder_ = folder;
    if (!exists()) rmdir(folder.c_str());
    return exists();
  }

  int home_ = open(".", O_PATH | O_CLOEXEC);
  fs::path folder_;
};

/// Their streams are lost, so they cannot be closed; they are emptied to give their space back.
void remove_open_files(const Path& pattern) {
  std::error_code error;
  for (fs::directory_iterator each("/proc/self/fd", error), last; !error && each != last;
       each.increment(error)) {
    std::error_code ignored;
    const fs::path file = fs::read_symlink(*each, ignored);
    if (fnmatch(pattern.c_str(), file.c_str(), FNM_PATHNAME) != 0) continue;
    fs::resize_file(file, 0, ignored);
    fs::remove(file, ignored);
  }
}

}  // namespace

bool NativeHost::in_scratch_folder(const Path& strays, const std::function<void()>& work) {
  if (!strays.empty() && !has_room(strays.parent_path())) return false;
  const ScratchFolder folder;
  if (!folder.exists()) return false;
  try {
    work();
  } catch (...) {
    if (!strays.empty()) remove_open_files(strays);
    throw;
  }
  return true;
}

}  // namespace musimp
