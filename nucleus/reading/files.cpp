#include "reading/files.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>
#include <cstring>

#include "memory/heap.h"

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

bool is_file(const Path& path) {
  std::error_code error;
  return fs::exists(path, error) && !fs::is_directory(path, error);
}

[[noreturn]] void fail_to_read(const Path& path, int error) {
  fail("End of File or READ Error: " + path.string() + ": " + std::strerror(error));
}

/// Where a chain of links ends, whether or not a file is there.
Path end_of_links(const Path& path) {
  constexpr int kMostLinks = 40;
  Path target = path;
  for (int count = 0; count < kMostLinks; ++count) {
    std::error_code no_link;
    const Path next = fs::read_symlink(target, no_link);
    if (no_link) return target;
    target = target.parent_path() / next;
  }
  fail_to_write(path, ELOOP);
}

/// Only root can give a file away. A group that cannot be kept must not pass its rights to another.
void copy_owner_and_mode(int descriptor, const struct stat& old) {
  mode_t rights = old.st_mode & 07777;
  if (fchown(descriptor, old.st_uid, old.st_gid) != 0) {
    rights &= 0777;
    const bool keeps_group = fchown(descriptor, -1, old.st_gid) == 0;
    if (!keeps_group) rights = (rights & 0707) | (rights & 07) << 3;
  }
  fchmod(descriptor, rights);
}

void give_usual_mode(int descriptor) {
  const mode_t mask = umask(0);
  umask(mask);
  fchmod(descriptor, 0666 & ~mask);
}

/// Makes a renaming outlast a loss of power, where the folder allows that. Gives an `errno`, or 0.
int flush_folder(const Path& folder) {
  const int descriptor = open((folder / ".").c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) return 0;
  const int error = fsync(descriptor) == 0 || errno == EINVAL ? 0 : errno;
  close(descriptor);
  return error;
}

}  // namespace

Path installed_folder(std::string_view kind) {
  std::error_code error;
  const Path home = fs::read_symlink("/proc/self/exe", error).parent_path();
  Path built = home / kind / "musimp";
  return fs::exists(built, error) ? built : home.parent_path() / kind / "musimp";
}

std::vector<Path> user_folders() {
  std::vector<Path> folders{""};
  const char* variable = std::getenv("MUSIMP_PATH");
  for (std::string_view list = variable != nullptr ? variable : ""; !list.empty();) {
    const std::size_t end = std::min(list.find(':'), list.size());
    folders.emplace_back(list.substr(0, end));
    list.remove_prefix(std::min(end + 1, list.size()));
  }
  return folders;
}

std::vector<Path> package_folders() {
  return entries_of(installed_folder("share") / "packages", true);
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
  std::vector<Path> folders = user_folders();
  folders.push_back(installed_folder("share") / "systems");
  // The usual case needs no folder listed.
  for (const Path& folder : folders) {
    Path exact = folder / (Path(name).has_extension() ? name : name + ".SYS");
    if (is_file(exact)) return exact;
  }
  if (auto path = Path(name).has_extension() ? find_file(name, folders) : std::nullopt) return path;
  if (auto path = find_file(name + ".SYS", folders)) return path;
  return std::nullopt;
}

std::string upper_case(std::string text) {
  for (char& c : text) {
    if (c >= 'a' && c <= 'z') c = static_cast<char>(c - 'a' + 'A');
  }
  return text;
}

std::string read_file(const Path& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) fail_to_read(path, errno);
  struct stat status {};
  fstat(descriptor, &status);
  std::string bytes;
  std::size_t size = 0;
  ssize_t count = 1;
  for (std::size_t room = status.st_size + 1; count > 0 && room <= memory_limit(); room += size) {
    bytes.resize(room);
    while (size < room && (count = read(descriptor, &bytes[size], room - size)) > 0) size += count;
  }
  const int error = count < 0 ? errno : EFBIG;
  close(descriptor);
  poll_interrupt();
  if (count != 0) fail_to_read(path, error);
  bytes.resize(size);
  return bytes;
}

MappedFile::MappedFile(const Path& path) {
  std::error_code error;
  const int descriptor =
      fs::is_regular_file(path, error) ? open(path.c_str(), O_RDONLY | O_CLOEXEC) : -1;
  struct stat status {};
  if (descriptor >= 0 && fstat(descriptor, &status) == 0 &&
      static_cast<std::size_t>(status.st_size) <= memory_limit()) {
    void* pages =
        mmap(nullptr, status.st_size, PROT_READ, MAP_PRIVATE | MAP_POPULATE, descriptor, 0);
    if (pages != MAP_FAILED)
      mapped_ = {static_cast<char*>(pages), static_cast<std::size_t>(status.st_size)};
  }
  if (descriptor >= 0) close(descriptor);
  if (mapped_.empty()) copy_ = read_file(path);
}

MappedFile::~MappedFile() {
  if (!mapped_.empty()) munmap(const_cast<char*>(mapped_.data()), mapped_.size());
}

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return false;
    bytes.remove_prefix(std::max<ssize_t>(count, 0));
  }
  return true;
}

void replace_file(const Path& path, std::string_view bytes) {
  const Path target = end_of_links(path);
  struct stat old {};
  const bool exists = stat(target.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode)) fail_to_write(path, S_ISDIR(old.st_mode) ? EISDIR : EINVAL);
  if (exists && access(target.c_str(), W_OK) != 0) fail_to_write(path, errno);
  std::string temporary = target.string() + ".XXXXXX";
  const int descriptor = mkstemp(temporary.data());
  if (descriptor < 0) fail_to_write(path, errno);
  exists ? copy_owner_and_mode(descriptor, old) : give_usual_mode(descriptor);
  int error = write_all(descriptor, bytes) && fsync(descriptor) == 0 ? 0 : errno;
  if (close(descriptor) != 0 && error == 0) error = errno;
  if (error == 0 && rename(temporary.c_str(), target.c_str()) != 0) error = errno;
  if (error != 0) unlink(temporary.c_str());
  if (error == 0) error = flush_folder(target.parent_path());
  if (error != 0) fail_to_write(path, error);
}

void fail_to_write(const std::string& name, int error) {
  fail("No Disk Space or WRITE Error: " + name + ": " + std::strerror(error));
}

}  // namespace musimp
