#include "printing/output.h"

#include <optional>
#include <utility>

#include "memory/mode.h"
#include "memory/names.h"
#include "memory/notation.h"
#include "printing/flood.h"

namespace musimp {
namespace {

std::unique_ptr<OutputFile> opened;

void to_host(std::string_view text) { write_within_allowance(text); }
void to_file(std::string_view text) { opened->write(text); }

class Sink {
 public:
  /// Without a way out, it keeps all the text.
  explicit Sink(void (*out)(std::string_view) = nullptr) : out_(out) {}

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
    const bool watched = out_ == to_host && host().has_screen;
    if (watched && line_.size() < kBufferSize) line_ += text;
    if (out_ == nullptr) {
      if (buffer_.size() > memory_limit() / 4) fail_exhausted("VECTOR");
    } else if (buffer_.size() > kBufferSize || (watched && newline != std::string_view::npos)) {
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
    if (buffer_.empty()) return;
    space_ = std::string::npos;
    out_(std::exchange(buffer_, ""));
  }

  std::string take_line() {
    column_ = 0;
    return std::exchange(line_, "");
  }

  std::string withdraw_line() {
    const std::size_t start = buffer_.rfind('\n') + 1;
    std::string line = buffer_.substr(start);
    buffer_.resize(start);
    space_ = std::string::npos;
    take_line();
    return line;
  }

  std::string take_text() { return std::move(buffer_); }
  [[nodiscard]] std::size_t column() const { return column_; }

 private:
  void (*out_)(std::string_view);
  std::string buffer_;
  std::string line_;
  std::size_t column_ = 0;
  std::size_t space_ = std::string::npos;
};

Sink console(to_host);
Sink file(to_file);
Sink* capture = nullptr;
std::size_t writes = 0;

Value& wrs() {
  static Name* const kWrs = intern("WRS");
  return kWrs->value;
}

Sink& present() {
  if (capture != nullptr) return *capture;
  return opened && wrs() != kFalse ? file : console;
}

}  // namespace

void write_text(std::string_view text) {
  ++writes;
  present().write(text);
}

void write_atom(std::string_view text) {
  const bool breaks = (mode.dialogue || mode.period || line_length.chosen) && capture == nullptr;
  if (!breaks) return write_text(text);
  ++writes;
  present().write_within(text, output_width());
}

std::size_t output_width() {
  constexpr std::size_t kNarrowest = 20;
  const bool follows_window = !line_length.chosen && !mode.period && output_is_console();
  const std::size_t window = follows_window ? host().width() : 0;
  return window >= kNarrowest ? window - 1 : line_length.columns;
}

std::size_t output_column() { return present().column(); }
std::size_t output_count() { return writes; }
bool output_is_console() { return &present() == &console; }

void write_console(std::string_view text) { console.write(text); }

void end_console_line() {
  if (console.column() > 0) console.write("\n");
}

std::string take_prompt() { return console.take_line(); }

std::string withdraw_prompt() { return console.withdraw_line(); }

void flush_output() {
  console.flush();
  file.flush();
}

void open_output_file(const Path& path) {
  close_output_file();
  opened = host().create_file(path);
}

void close_output_file() {
  wrs() = kFalse;
  const std::string last = std::exchange(file, Sink(to_file)).take_text();
  if (const std::unique_ptr<OutputFile> closing = std::move(opened)) {
    closing->write(last);
    closing->close();
  }
}

std::string capture_output(const std::function<void()>& work) {
  Sink sink;
  const Temporarily redirected(capture, &sink);
  const Temporarily counted(writes, writes);
  work();
  return sink.take_text();
}

std::string fitted_to_screen(std::string_view message) {
  const std::size_t width = host().width();
  std::string text(message);
  std::size_t column = 0;
  std::size_t space = std::string::npos;
  for (std::size_t at = 0; at < text.size() && width > 0; ++at) {
    if (text[at] == ' ' && column > 2) space = at;
    if (text[at] == '\n') {
      column = 0;
      space = std::string::npos;
    } else if ((text[at] & 0xC0) != 0x80 && ++column >= width && space != std::string::npos) {
      const std::size_t end = text.find_last_not_of(' ', space) + 1;
      text.replace(end, text.find_first_not_of(' ', space) - end, "\n");
      at = end - 1;
    }
  }
  return text;
}

std::string text_for_screen(const Trap& trap) {
  Trap fitted(fitted_to_screen((trap.place.empty() ? "" : trap.place + ": ") + trap.what()));
  fitted.excerpt = trap.excerpt;
  fitted.note = fitted_to_screen(trap.note);
  return fitted.text();
}

void report(const Trap& trap, Severity severity) {
  if (mode.dialogue) {
    end_console_line();
    return console.write(text_for_screen(trap));
  }
  if (mode.cell) end_console_line();
  std::optional<Trap> failure;
  try {
    console.flush();
  } catch (const Trap& unwritten) {
    failure.emplace(unwritten.what());
  }
  if (severity == Severity::kError || allows_warning(trap.text().size())) {
    host().report(trap, severity);
  }
  if (failure) host().report(*failure, Severity::kWarning);
}

}  // namespace musimp
