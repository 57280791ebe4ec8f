#include "hosts/terminal/commands.h"

#include <algorithm>

#include "hosts/terminal/editor.h"
#include "memory/notation.h"
#include "session/session.h"

namespace musimp {
namespace {

constexpr std::size_t kNowhere = std::wstring_view::npos;
constexpr std::size_t kMostChoices = 120;

/// libedit gives no way to call its commands but to feed it a key that is bound to them.
constexpr const wchar_t* kAcceptKey = L"\030\001";
constexpr const wchar_t* kOlderKey = L"\030\002";
constexpr const wchar_t* kNewerKey = L"\030\005";

struct Buffer {
  explicit Buffer(EditLine* editor) {
    const LineInfoW* line = el_wline(editor);
    text = {line->buffer, line->lastchar};
    cursor = static_cast<std::size_t>(line->cursor - line->buffer);
  }
  [[nodiscard]] std::size_t line_start(std::size_t at) const {
    return text.substr(0, at).rfind(L'\n') + 1;
  }
  [[nodiscard]] std::size_t line_end(std::size_t at) const {
    return std::min(text.find(L'\n', at), text.size());
  }
  [[nodiscard]] std::string before_cursor() const { return to_utf8(text.substr(0, cursor)); }

  std::wstring_view text;
  std::size_t cursor;
};

unsigned char move_to(EditLine* editor, std::size_t place) {
  el_cursor(editor, static_cast<int>(place) - static_cast<int>(Buffer(editor).cursor));
  return CC_REFRESH;
}

unsigned char press(EditLine* editor, const wchar_t* key) {
  el_wpush(editor, key);
  return CC_REFRESH;
}

unsigned char accept(EditLine* editor) {
  move_to(editor, Buffer(editor).text.size());
  return press(editor, kAcceptKey);
}

/// Lines up with the prompt.
std::size_t indentation(const Outline& before) {
  return 2 + 2 * static_cast<std::size_t>(before.depth);
}

/// Moves a line such as ENDLOOP back under the word that it closes.
void outdent(EditLine* editor) {
  const Buffer buffer(editor);
  const std::size_t start = buffer.line_start(buffer.cursor);
  const std::size_t word = start + indentation(Session::outline(buffer.before_cursor())) + 2;
  if (start == 0 || word > buffer.cursor || buffer.text.find_first_not_of(L' ', start) != word ||
      upper_case(to_utf8(buffer.text.substr(word, 3))) != "END") {
    return;
  }
  move_to(editor, word);
  el_deletestr(editor, 2);
  move_to(editor, buffer.cursor - 2);
}

// The commands.

unsigned char break_line(EditLine* editor, wint_t /*key*/) {
  // Pasted text brings its own, and a string wants none.
  const Outline before = Session::outline(Buffer(editor).before_cursor());
  const bool indents = !Keyboard::has_more() && before.progress != Progress::kInString;
  el_winsertstr(editor, (L'\n' + std::wstring(indents ? indentation(before) : 0, L' ')).c_str());
  return CC_REFRESH;
}

/// Writes lines under the text, which is then shown again.
void show_below(EditLine* editor, const std::string& lines) {
  const Buffer buffer(editor);
  move_to(editor, buffer.text.size());
  const auto lines_below = std::ranges::count(buffer.text.substr(buffer.cursor), L'\n');
  std::fputs((std::string(static_cast<std::size_t>(lines_below) + 1, '\n') + lines).c_str(),
             stdout);
  move_to(editor, buffer.cursor);
  el_set(editor, EL_REFRESH);
}

unsigned char enter(EditLine* editor, wint_t key) {
  if (editing->is_reply) return accept(editor);
  if (Session::outline(Buffer(editor).before_cursor()).progress != Progress::kInString)
    outdent(editor);
  const Buffer buffer(editor);
  const std::string text = to_utf8(buffer.text);
  if (!mode.period && Session::outline(text).progress == Progress::kInComment &&
      text.find('\n', text.rfind('%')) == std::string::npos && !Keyboard::has_more()) {
    show_below(editor, "*** HINT: % opens a comment, and the next % ends it. Ctrl-C gives up.\n");
  }
  // Enter on an empty last line gives up on a statement, and lets the parser say what it lacks.
  const bool gives_up =
      !mode.period && Session::outline(text).progress == Progress::kUnfinished &&
      !Keyboard::has_more() &&
      buffer.text.find_first_not_of(L' ', buffer.line_start(buffer.cursor)) == kNowhere;
  // The reader of the textbook notation asks for more lines by itself.
  const bool is_ready = Session::in_textbook() || Session::is_complete(text);
  return is_ready || gives_up ? accept(editor) : break_line(editor, key);
}

unsigned char up(EditLine* editor, wint_t /*key*/) {
  const Buffer buffer(editor);
  const std::size_t start = buffer.line_start(buffer.cursor);
  if (start == 0) return press(editor, kOlderKey);
  const std::size_t above = buffer.line_start(start - 1);
  return move_to(editor, std::min(above + buffer.cursor - start, start - 1));
}

unsigned char down(EditLine* editor, wint_t /*key*/) {
  const Buffer buffer(editor);
  const std::size_t below = buffer.line_end(buffer.cursor) + 1;
  if (below > buffer.text.size()) return press(editor, kNewerKey);
  const std::size_t column = buffer.cursor - buffer.line_start(buffer.cursor);
  return move_to(editor, std::min(below + column, buffer.line_end(below)));
}

unsigned char home(EditLine* editor, wint_t /*key*/) {
  const Buffer buffer(editor);
  return move_to(editor, buffer.line_start(buffer.cursor));
}

unsigned char end(EditLine* editor, wint_t /*key*/) {
  const Buffer buffer(editor);
  return move_to(editor, buffer.line_end(buffer.cursor));
}

void list_choices(EditLine* editor, std::vector<std::string> choices) {
  const std::size_t count = choices.size();
  choices.resize(std::min(count, kMostChoices));
  const std::size_t width = host().width();
  std::string text = in_columns(choices, width > 0 ? width : 80);
  if (count > kMostChoices) text += "and " + std::to_string(count - kMostChoices) + " more\n";
  show_below(editor, text);
}

unsigned char tab(EditLine* editor, wint_t /*key*/) {
  const std::string before = Buffer(editor).before_cursor();
  const Completion completion = Session::complete(before);
  if (completion.begun.empty() && Session::outline(before).progress != Progress::kInString) {
    el_winsertstr(editor, L"  ");
    return CC_REFRESH;
  }
  if (completion.choices.empty()) return CC_REFRESH_BEEP;
  if (completion.choices.size() > 1 && completion.common.size() <= completion.begun.size()) {
    list_choices(editor, completion.choices);
    return CC_REFRESH;
  }
  el_deletestr(editor, static_cast<int>(from_utf8(completion.begun).size()));
  el_winsertstr(editor, from_utf8(completion.common).c_str());
  return CC_REFRESH;
}

/// The terminal has marked the start of a paste. Nothing up to the closing mark is a command.
unsigned char paste(EditLine* editor, wint_t /*key*/) {
  constexpr std::wstring_view kEnd = L"\033[201~";
  std::wstring pasted;
  for (wchar_t key = 0; !pasted.ends_with(kEnd); pasted += key) {
    if (el_wgetc(editor, &key) != 1 || key == kControlC) return CC_REFRESH_BEEP;
  }
  pasted.resize(pasted.size() - kEnd.size());
  std::wstring text;
  for (std::size_t i = 0; i < pasted.size(); ++i) {
    const auto ends_line = [&](std::size_t at) { return pasted[at] == '\r' || pasted[at] == '\n'; };
    text += ends_line(i) ? L'\n' : pasted[i];
    if (ends_line(i) && ends_line(i + 1) && pasted[i] != pasted[i + 1]) ++i;
  }
  if (text.ends_with(L'\n')) text.pop_back();
  el_winsertstr(editor, text.c_str());
  return CC_REFRESH;
}

unsigned char drop(EditLine* editor, wint_t /*key*/) {
  editing->dropped = true;
  move_to(editor, Buffer(editor).text.size());
  el_winsertstr(editor, L"^C");
  return accept(editor);
}

unsigned char suspend(EditLine* editor, wint_t /*key*/) {
  mark_pastes(false);
  el_set(editor, EL_PREP_TERM, 0);
  editing->keyboard.suspend();
  el_set(editor, EL_PREP_TERM, 1);
  mark_pastes(true);
  el_set(editor, EL_REFRESH);
  return CC_NORM;
}

void bind(EditLine* editor, const wchar_t* command, std::initializer_list<const wchar_t*> keys) {
  for (const wchar_t* key : keys) el_wset(editor, EL_BIND, key, command, nullptr);
}

}  // namespace

Editing* editing = nullptr;

void bind_keys(EditLine* editor) {
  const auto define = [&](const wchar_t* name, unsigned char (*command)(EditLine*, wint_t),
                          std::initializer_list<const wchar_t*> keys) {
    el_wset(editor, EL_ADDFN, name, name, command);
    bind(editor, name, keys);
  };
  define(L"musimp-enter", enter, {L"^M", L"^J"});
  define(L"musimp-break-line", break_line, {L"\\e^M", L"\\e^J"});
  define(L"musimp-up", up, {L"\\e[A", L"\\eOA", L"^P"});
  define(L"musimp-down", down, {L"\\e[B", L"\\eOB", L"^N"});
  define(L"musimp-home", home, {L"\\e[H", L"\\eOH", L"\\e[1~", L"^A"});
  define(L"musimp-end", end, {L"\\e[F", L"\\eOF", L"\\e[4~", L"^E"});
  define(L"musimp-tab", tab, {L"^I"});
  define(L"musimp-paste", paste, {L"\\e[200~"});
  define(L"musimp-drop", drop, {L"^C"});
  define(L"musimp-suspend", suspend, {L"^Z"});
  bind(editor, L"ed-newline", {kAcceptKey});
  bind(editor, L"ed-prev-history", {kOlderKey});
  bind(editor, L"ed-next-history", {kNewerKey});
  bind(editor, L"em-inc-search-prev", {L"^R"});
  bind(editor, L"ed-delete-next-char", {L"\\e[3~"});
  bind(editor, L"ed-delete-prev-word", {L"^W"});
  bind(editor, L"ed-prev-word", {L"\\e[1;5D"});
  bind(editor, L"em-next-word", {L"\\e[1;5C"});
}

void mark_pastes(bool wanted) {
  if (is_smart_terminal(stdout)) std::fputs(wanted ? "\033[?2004h" : "\033[?2004l", stdout);
  std::fflush(stdout);
}

}  // namespace musimp
