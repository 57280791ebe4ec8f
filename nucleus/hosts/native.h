// What all hosts on a POSIX system share: files, clocks, the environment, and the module of
// kernels.
#pragma once

#include <string>
#include <string_view>

#include "memory/host.h"

namespace musimp {

class NativeHost : public Host {
 public:
  void read_file(const Path& path, const std::function<void(std::string_view)>& use) override;
  void replace_file(const Path& path, std::string_view bytes) override;
  std::unique_ptr<OutputFile> create_file(const Path& path) override;

  std::chrono::microseconds time_of_day() override;
  std::chrono::microseconds processor_time() override;
  void wait(std::chrono::microseconds time) override;

  Path shipped_folder() override;
  /// The current folder, then those of MUSIMP_PATH.
  std::vector<Path> user_folders() override;
  /// As MUSIMP_DRIVE_letter says.
  Path drive_folder(const std::string& letter) override;
  void load_kernels() override;
};

/// A variable of the environment; empty if it is not set.
std::string environment(const std::string& variable);

Path program_path();
/// Where a module that the program may load is, if it was built.
Path module_path(const std::string& name);

/// Gives false, with `errno` set, unless all was written.
bool write_all(int descriptor, std::string_view bytes);
[[noreturn]] void fail_to_write(const std::string& name, int error);

}  // namespace musimp
