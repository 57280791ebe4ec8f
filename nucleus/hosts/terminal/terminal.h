// The host of the standard streams, whether they are a terminal, pipes or files.
#pragma once

#include <optional>

#include "hosts/native.h"
#include "hosts/terminal/pipe.h"
#include "hosts/terminal/stopwatch.h"

namespace musimp {

class Terminal : public NativeHost {
 public:
  Terminal();

  void write(std::string_view text) override;
  void report(const Trap& trap, Severity severity) override;
  std::size_t width() override;
  std::optional<std::string> read_line(std::string_view prompt, Expecting what) override;
  std::optional<int> read_key() override;
  void set_busy(bool busy) override;
  /// With the program that EDITOR or VISUAL names.
  void edit(std::string_view text, Path& file) override;

 private:
  Pipe piped_;
  std::optional<Stopwatch> stopwatch_;
};

}  // namespace musimp
