// The contents of files, by the calls of POSIX.
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "hosts/native.h"
#include "memory/heap.h"

namespace musimp {
namespace {

namespace fs = std::filesystem;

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

/// Closes the file.
std::string read_all(int descriptor, std::size_t expected, const Path& path) {
  std::string bytes;
  std::size_t size = 0;
  ssize_t count = 1;
  for (std::size_t room = expected + 1; count > 0 && room <= memory_limit(); room += size) {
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

class PosixFile : public OutputFile {
 public:
  explicit PosixFile(Path path)
      : path_(std::move(path)),
        descriptor_(open(path_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666)) {
    if (descriptor_ < 0) fail_to_write(path_, errno);
  }
  PosixFile(const PosixFile&) = delete;
  PosixFile& operator=(const PosixFile&) = delete;
  ~PosixFile() override {
    if (descriptor_ >= 0) ::close(descriptor_);
  }

  void write(std::string_view bytes) override {
    if (!write_all(descriptor_, bytes)) fail_to_write(path_, errno);
  }
  void close() override {
    if (::close(std::exchange(descriptor_, -1)) != 0) fail_to_write(path_, errno);
  }

 private:
  Path path_;
  int descriptor_;
};

}  // namespace

/// Without a copy, where the file is large and allows that.
void NativeHost::read_file(const Path& path, const std::function<void(std::string_view)>& use) {
  constexpr std::size_t kLeastMapped = std::size_t{64} << 10;
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) fail_to_read(path, errno);
  struct stat status {};
  fstat(descriptor, &status);
  const auto size = static_cast<std::size_t>(status.st_size);
  void* pages = S_ISREG(status.st_mode) && size >= kLeastMapped && size <= memory_limit()
                    ? mmap(nullptr, size, PROT_READ, MAP_PRIVATE | MAP_POPULATE, descriptor, 0)
                    : MAP_FAILED;
  if (pages == MAP_FAILED) return use(read_all(descriptor, size, path));
  close(descriptor);
  const std::shared_ptr<void> mapping(pages, [size](void* start) { munmap(start, size); });
  use({static_cast<const char*>(pages), size});
}

void NativeHost::replace_file(const Path& path, std::string_view bytes) {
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

std::unique_ptr<OutputFile> NativeHost::create_file(const Path& path) {
  return std::make_unique<PosixFile>(path);
}

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return false;
    bytes.remove_prefix(std::max<ssize_t>(count, 0));
  }
  return true;
}

void fail_to_write(const std::string& name, int error) {
  fail("No Disk Space or WRITE Error: " + name + ": " + std::strerror(error));
}

}  // namespace musimp
