// The host in a browser's worker. Its files are Emscripten's, in memory; the rest it asks of
// system.js.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "hosts/native.h"

namespace musimp {

class WebHost : public NativeHost {
 public:
  void write(std::string_view text) override;
  void report(const Trap& trap, Severity severity) override;
  std::size_t width() override { return columns; }
  bool can_show(std::string_view type) override;
  void show(const RichResult& result) override;

  std::optional<std::string> read_line(std::string_view prompt, Expecting what) override;
  std::optional<int> read_key() override;
  void between_statements() override;

  std::unique_ptr<OutputFile> create_file(const Path& path) override;

  std::chrono::microseconds time_of_day() override;
  std::chrono::microseconds processor_time() override;
  void wait(std::chrono::microseconds time) override;

  Path shipped_folder() override { return shipped; }
  void load_kernels() override {}

  /// A dialogue is entered anew for each `line`, and left at the next prompt. What it writes on
  /// the way in and out is no part of the transcript.
  void begin_run(std::optional<std::string> line);
  void end_run();

  Path shipped;
  std::size_t columns = 0;
  std::vector<std::string> media_types;

 private:
  void send_unfinished_line();

  std::optional<std::string> typed_;
  /// It is held back, since it may be a prompt.
  std::string unfinished_line_;
  bool is_leaving_ = false;
};

}  // namespace musimp
