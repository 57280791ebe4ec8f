#include "hosts/web/host.h"

#include <algorithm>
#include <cerrno>
#include <utility>

#include "hosts/web/bridge.h"
#include "memory/platform.h"
#include "printing/output.h"
#include "reading/input.h"

namespace musimp {
namespace {

/// Whether the driver could be left and called again with nothing lost: no call is suspended, and
/// no file takes the output.
bool is_at_rest() { return mode.prompt == Mode().prompt && output_is_console(); }

std::chrono::microseconds read_clock(const char* which) {
  return std::chrono::microseconds(std::stoll(ask_page({"clock", which}).at(0)));
}

/// Files are in the browser's memory, so an endless one must be stopped before that is full.
class BoundedFile : public OutputFile {
 public:
  BoundedFile(std::unique_ptr<OutputFile> file, Path path)
      : file_(std::move(file)), path_(std::move(path)) {}

  void write(std::string_view bytes) override {
    if (bytes.size() > room_) fail_to_write(path_, EFBIG);
    room_ -= bytes.size();
    file_->write(bytes);
  }
  void close() override { file_->close(); }

 private:
  std::unique_ptr<OutputFile> file_;
  Path path_;
  std::size_t room_ = std::size_t{32} << 20;
};

}  // namespace

void WebHost::write(std::string_view text) {
  constexpr std::size_t kLongestPrompt = 1000;
  if (typed_ || is_leaving_) return;
  if (const std::size_t end = text.rfind('\n') + 1; end > 0) {
    unfinished_line_ += text.substr(0, end);
    send_unfinished_line();
    text.remove_prefix(end);
  }
  unfinished_line_ += text;
  if (unfinished_line_.size() > kLongestPrompt) send_unfinished_line();
}

void WebHost::send_unfinished_line() {
  if (!unfinished_line_.empty()) ask_page({"text", std::exchange(unfinished_line_, "")});
}

void WebHost::report(const Trap& trap, Severity severity) {
  send_unfinished_line();
  ask_page({"report", severity == Severity::kError ? "error" : "warning", trap.what(), trap.place,
            trap.excerpt, trap.note});
}

bool WebHost::can_show(std::string_view type) {
  return std::ranges::find(media_types, type) != media_types.end();
}

void WebHost::show(const RichResult& result) {
  send_unfinished_line();
  ask_page({"rich", result.type, result.content, result.plain, result.is_answer ? "answer" : ""});
}

std::optional<std::string> WebHost::read_line(std::string_view prompt, Expecting what) {
  if (typed_) return std::exchange(typed_, std::nullopt);
  if (is_leaving_) return std::nullopt;
  // A dialogue has written its prompt, and a cell has not.
  const std::string shown = std::exchange(unfinished_line_, "").append(mode.cell ? prompt : "");
  is_leaving_ = what == Expecting::kStatement && is_at_rest();
  const Fields answer = ask_page({is_leaving_ ? "rest" : "line", shown});
  return answer.empty() ? std::nullopt : std::optional(answer[0]);
}

std::optional<int> WebHost::read_key() {
  const Fields answer = ask_page({"key", std::exchange(unfinished_line_, "")});
  if (answer.empty()) return std::nullopt;
  return static_cast<unsigned char>(answer[0].c_str()[0]);
}

void WebHost::between_statements() {
  // The last statement's calls may have been of another shape than this one's.
  stack_floor = static_cast<const char*>(__builtin_frame_address(0));
  const Input& input = *current_input();
  if (input.kind == Input::kFile || !is_at_rest()) return;
  flush_output();
  ask_page({"mark", std::to_string(input.position)});
}

std::unique_ptr<OutputFile> WebHost::create_file(const Path& path) {
  return std::make_unique<BoundedFile>(NativeHost::create_file(path), path);
}

std::chrono::microseconds WebHost::time_of_day() { return read_clock("day"); }
std::chrono::microseconds WebHost::processor_time() { return read_clock("processor"); }

void WebHost::wait(std::chrono::microseconds time) {
  send_unfinished_line();
  ask_page({"wait", std::to_string(time.count())});
}

void WebHost::begin_run(std::optional<std::string> line) { typed_ = std::move(line); }

void WebHost::end_run() {
  typed_.reset();
  is_leaving_ = false;
  send_unfinished_line();
}

}  // namespace musimp
