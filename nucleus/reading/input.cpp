#include "reading/input.h"

#include <algorithm>
#include <deque>
#include <utility>

#include "memory/mode.h"
#include "memory/names.h"
#include "memory/notation.h"
#include "reading/decoding.h"

namespace musimp {
namespace {

std::shared_ptr<Input> make_input(Input::Kind kind, std::string name, std::string text) {
  return std::make_shared<Input>(Input{kind, std::move(name), std::move(text)});
}

std::vector<std::shared_ptr<Input>> files;
std::deque<std::shared_ptr<Input>> queue;
bool had_arguments = false;
const std::shared_ptr<Input> standard_input = make_input(Input::kStandardInput, "<stdin>", "");
std::shared_ptr<Input> console = make_input(Input::kArgument, "", "");
std::size_t consumed = 0;

Value& rds() {
  static Name* const kRds = intern("RDS");
  return kRds->value;
}

void drop_read_lines(Input& input) {
  input.lines_dropped += std::count(input.text.begin(), input.text.end(), '\n');
  input.text.clear();
  input.position = 0;
}

std::string without_tabs(std::string_view text) {
  std::string plain(text);
  std::replace_if(
      plain.begin(), plain.end(), [](char c) { return c >= 0 && c < ' '; }, ' ');
  return plain;
}

bool begins_as_musimp(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\n"), text.size()));
  return text.starts_with("% ") || text.starts_with("%\n") || text.starts_with("PACKAGE") ||
         text.starts_with("FUNCTION ");
}

}  // namespace

ReaderHooks reader_hooks;

void locate(Trap& trap, const Place& place) {
  if (place.input == nullptr || place.input->text.empty()) return;
  const std::string_view text = place.input->text;
  std::size_t offset = std::min(place.offset, text.size());
  if (offset == text.size() && text.back() == '\n') --offset;
  const std::size_t start = offset == 0 ? 0 : text.rfind('\n', offset - 1) + 1;
  const std::size_t end = std::min(text.find('\n', offset), text.size());
  const std::size_t line = std::count(text.begin(), text.begin() + start, '\n') + 1;
  const std::size_t column = count_characters(text.substr(start, offset - start)) + 1;
  const bool typed = mode.dialogue && place.input->kind == Input::kStandardInput;
  trap.place = typed ? ""
                     : place.input->name + ":" + std::to_string(line + place.input->lines_dropped) +
                           ":" + std::to_string(column);

  constexpr std::size_t kContext = 70;
  std::size_t from = offset - std::min(offset - start, kContext);
  std::size_t to = std::min(end, offset + kContext);
  while (from < offset && (text[from] & 0xC0) == 0x80) ++from;
  while (to < end && (text[to] & 0xC0) == 0x80) ++to;
  const std::string before =
      (from > start ? "  ..." : "  ") + without_tabs(text.substr(from, offset - from));
  trap.excerpt = before + without_tabs(text.substr(offset, to - offset)) + (to < end ? "..." : "") +
                 '\n' + std::string(count_characters(before), ' ') + '^';
}

void queue_input(const std::vector<Script>& sources) {
  had_arguments = !sources.empty();
  console = make_input(Input::kArgument, "", "");
  discard_typed_input();
  queue.clear();
  for (const auto& [name, text] : sources) {
    queue.push_back(text ? make_input(Input::kArgument, name, decode_source(*text))
                         : make_input(Input::kFile, name, ""));
  }
}

const std::shared_ptr<Input>& current_input() {
  return !files.empty() && (rds() != kFalse || files.back()->sealed) ? files.back() : console;
}

Input* open_file() { return files.empty() ? nullptr : files.back().get(); }

void push_file(const Path& path) {
  constexpr std::size_t kDeepest = 1000;
  if (files.size() >= kDeepest) fail("STACK Overflow: " + path.string() + " is read within itself");
  reader_hooks.opening(path);
  const auto file = make_input(Input::kFile, path, decode_source(read_file(path)));
  if (file->text.starts_with("#!")) file->position = file->text.find('\n');
  file->outer_active = !files.empty() && rds() != kFalse;
  file->last_argument = queue.empty();
  files.push_back(file);
  rds() = name_of(upper_case(path.stem()));
}

void reopen_file(const std::string& name, std::string text, std::size_t position) {
  const auto open = std::ranges::find(files, name, &Input::name);
  files.erase(open == files.end() ? open : open + 1, files.end());
  if (files.empty() || files.back()->name != name) {
    files.push_back(make_input(Input::kFile, name, ""));
  }
  files.back()->position = std::min(position, text.size());
  files.back()->text = std::move(text);
  rds() = name_of(upper_case(Path(name).stem()));
}

void pop_file() {
  const bool resumes = !files.empty() && files.back()->outer_active;
  if (!files.empty()) files.pop_back();
  rds() = resumes ? name_of(upper_case(Path(files.back()->name).stem())) : kFalse;
}

std::size_t file_depth() { return files.size(); }

void close_input_files() {
  files.clear();
  rds() = kFalse;
}

void discard_typed_input() { standard_input->position = standard_input->text.size(); }

bool reads_lines() {
  static const Name* const kReader = library_name("RUNLINE");
  return mode.lines && is_defined(kReader);
}

bool is_read_by_lines(const Input& input) {
  return reads_lines() && (input.kind != Input::kFile || input.given);
}

bool is_echoing() {
  static const Name* const kEcho = intern("ECHO");
  return kEcho->value != kFalse && (mode.dialogue || mode.period) &&
         current_input()->kind == Input::kFile && !current_input()->sealed;
}

void consume(Input& input, std::size_t count) {
  if (count == 0) return;
  if (is_echoing()) reader_hooks.echo(std::string_view(input.text).substr(input.position, count));
  input.position += count;
  ++consumed;
}

std::size_t consumption() { return consumed; }

bool read_more(Input& input, Expecting expecting) {
  if (input.kind != Input::kStandardInput) return false;
  if (expecting == Expecting::kStatement) drop_read_lines(input);
  const std::optional<std::string> line = reader_hooks.read_line(expecting);
  if (!line) return false;
  const bool first = input.text.empty() && input.lines_dropped == 0;
  input.text += *line + '\n';
  if (first && line->starts_with("#!")) input.position = line->size();
  return true;
}

bool next_input(Expecting expecting) {
  if (current_input()->kind == Input::kFile) {
    pop_file();
    return true;
  }
  if (!queue.empty()) {
    const std::shared_ptr<Input> next = queue.front();
    queue.pop_front();
    if (next->kind == Input::kFile) {
      push_file(next->name);
      files.back()->given = !begins_as_musimp(files.back()->text);
    } else {
      console = next;
    }
    return true;
  }
  const bool handed_over = !mode.cell && !files.empty() && files.back()->last_argument;
  if (expecting == Expecting::kStatement && had_arguments && !mode.dialogue && !handed_over) {
    return false;
  }
  return std::exchange(console, standard_input) != standard_input || read_more(*console, expecting);
}

std::optional<int> take_option_key(std::string_view keys) {
  Input& input = *standard_input;
  std::size_t at = input.text.find_first_not_of(" \n", input.position);
  if (at == std::string::npos && read_more(input, Expecting::kMore)) {
    at = input.text.find_first_not_of(" \n", input.position);
  }
  if (at == std::string::npos || keys.find(input.text[at]) == std::string_view::npos)
    return std::nullopt;
  input.position = at + 1;
  return input.text[at];
}

}  // namespace musimp
