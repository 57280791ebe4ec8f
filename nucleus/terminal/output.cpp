#include "terminal/output.h"

#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>
#include <optional>
#include <utility>

#include "memory/mode.h"
#include "memory/names.h"
#include "memory/notation.h"
#include "terminal/stopwatch.h"

namespace musimp {
namespace {

class Sink {
 public:
  /// A `descriptor` of -1 keeps all the text.
  Sink(int descriptor, std::string name)
      : descriptor_(descriptor),
        name_(std::move(name)),
        terminal_(descriptor >= 0 && isatty(descriptor) != 0) {}

  void write(std::string_view text) {
    constexpr std::size_t kBufferSize = 65536;
    buffer_ += text;
    const std::size_t newline = text.rfind('\n');
    if (newline != std::string_view::npos) {
      line_.clear();
      column_ = 0;
      space_ = std::string::npos;
      text.remove_prefix(newline + 1);
    }
    column_ += count_characters(text);
    if (terminal_ && line_.size() < kBufferSize) line_ += text;
    if (descriptor_ < 0) {
      if (buffer_.size() > memory_limit() / 4) fail_exhausted("VECTOR");
    } else if (buffer_.size() > kBufferSize || (terminal_ && newline != std::string_view::npos)) {
      flush();
    }
  }

  /// Breaks the line at its last space if that has not gone out yet, else here.
  void write_within(std::string_view text, std::size_t width) {
    const std::size_t size = count_characters(text.substr(0, text.find('\n')));
    if (text == " " && column_ >= width) return write("\n");
    if (column_ + size > width && space_ != std::string::npos) {
      const std::string word = buffer_.substr(space_ + 1);
      buffer_.resize(space_);
      write("\n");
      write(word);
    }
    constexpr std::size_t kLeastLine = 4;
    if (column_ + size > width && column_ > (mode.period ? 0 : kLeastLine)) write("\n");
    for (; mode.period && size > width && text.size() > width; text.remove_prefix(width)) {
      write(text.substr(0, width));
      write("\n");
    }
    write(text);
    if (text == " " && column_ > kLeastLine && !buffer_.empty()) space_ = buffer_.size() - 1;
  }

  void flush() {
    if (descriptor_ < 0 || buffer_.empty()) return;
    std::optional<Stopwatch::Hidden> hidden;
    if (terminal_) hidden.emplace();
    const bool written = write_all(descriptor_, buffer_);
    buffer_.clear();
    space_ = std::string::npos;
    if (!written) fail_to_write(name_, errno);
  }

  void close() {
    const bool written = write_all(descriptor_, buffer_);
    const int error = errno;
    if (::close(descriptor_) != 0 || !written) fail_to_write(name_, written ? errno : error);
  }

  std::string take_line() {
    if (terminal_ && column_ > 0) buffer_ += '\r';
    flush();
    column_ = 0;
    return std::exchange(line_, "");
  }

  std::string take_text() { return std::move(buffer_); }
  [[nodiscard]] std::size_t column() const { return column_; }
  [[nodiscard]] bool is_terminal() const { return terminal_; }

 private:
  int descriptor_;
  std::string name_;
  bool terminal_;
  std::string buffer_;
  std::string line_;
  std::size_t column_ = 0;
  std::size_t space_ = std::string::npos;
};

Sink console(STDOUT_FILENO, "standard output");
std::optional<Sink> file;
Sink* capture = nullptr;
bool capture_breaks_lines = false;
std::size_t writes = 0;

Value& wrs() {
  static Name* const kWrs = intern("WRS");
  return kWrs->value;
}

Sink& present() {
  if (capture != nullptr) return *capture;
  return file && wrs() != kFalse ? *file : console;
}

}  // namespace

LineLength line_length;

void write_text(std::string_view text) {
  ++writes;
  present().write(text);
}

void write_atom(std::string_view text) {
  const bool breaks = (mode.dialogue || mode.period || line_length.chosen) &&
                      (capture == nullptr || capture_breaks_lines);
  if (!breaks) return write_text(text);
  ++writes;
  present().write_within(text, output_width());
}

std::size_t output_width() {
  constexpr int kNarrowest = 20;
  winsize window{};
  const bool measured = !line_length.chosen && !mode.period && output_is_terminal() &&
                        ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) == 0 &&
                        window.ws_col >= kNarrowest;
  return measured ? window.ws_col - 1 : line_length.columns;
}

std::size_t output_column() { return present().column(); }
std::size_t output_count() { return writes; }
bool output_is_terminal() { return present().is_terminal(); }

void write_console(std::string_view text) { console.write(text); }

void end_console_line() {
  if (console.column() > 0) console.write("\n");
}

std::string take_prompt() { return console.take_line(); }

void flush_output() {
  console.flush();
  if (file) file->flush();
}

void open_output_file(const Path& path) {
  close_output_file();
  const int descriptor = open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  if (descriptor < 0) fail_to_write(path, errno);
  file.emplace(descriptor, path);
}

void close_output_file() {
  wrs() = kFalse;
  if (std::optional<Sink> closing = std::exchange(file, std::nullopt)) closing->close();
}

std::string capture_output(const std::function<void()>& work, bool breaks_lines) {
  Sink sink(-1, "");
  const Temporarily redirected(capture, &sink);
  const Temporarily breaking(capture_breaks_lines, breaks_lines);
  const Temporarily counted(writes, writes);
  work();
  return sink.take_text();
}

void report(const Trap& trap) {
  std::string text = (trap.place.empty() ? "" : trap.place + ": ") + trap.what() + '\n';
  if (!trap.excerpt.empty()) text += trap.excerpt + '\n';
  if (!trap.note.empty()) text += trap.note + '\n';
  if (mode.dialogue) {
    end_console_line();
    return console.write(text);
  }
  try {
    console.flush();
  } catch (const Trap& failure) {
    text += std::string(failure.what()) + '\n';
  }
  write_all(STDERR_FILENO, text);
}

}  // namespace musimp
