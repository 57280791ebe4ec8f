#include "hosts/terminal/editor.h"

#include <unistd.h>

#include <clocale>

#include "hosts/native.h"
#include "hosts/terminal/commands.h"
#include "hosts/terminal/history.h"
#include "hosts/terminal/keyboard.h"
#include "memory/trap.h"
#include "session/session.h"

namespace musimp {
namespace {

constexpr std::size_t kNowhere = std::wstring_view::npos;
/// Brackets the escape sequences in a prompt, which take no room.
constexpr wchar_t kInvisible = 1;

wchar_t* prompt_of(EditLine* /*editor*/) { return editing->prompt.data(); }

int next_key(EditLine* editor, wchar_t* key) {
  while ((*key = editing->keyboard.next()) == kResized) el_resize(editor);
  return *key == kHungUp ? 0 : 1;
}

/// libedit shows only the characters of the locale, and source text is UTF-8 in any locale.
class Utf8Locale {
 public:
  Utf8Locale() : outer_(uselocale(utf8())) {}
  ~Utf8Locale() { uselocale(outer_); }
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;

 private:
  static locale_t utf8() {
    static locale_t locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    return locale;
  }
  locale_t outer_;
};

class Editor {
 public:
  Editor() : editor_(el_init("musimp", stdin, stdout, stderr)), history_(history_winit()) {
    HistEventW event;
    history_w(history_, &event, H_SETSIZE, static_cast<int>(kHistoryLength));
    history_w(history_, &event, H_SETUNIQUE, 1);
    for (const std::string& statement : load_history()) recall(statement);
    el_wset(editor_, EL_HIST, history_w, history_);
    el_wset(editor_, EL_EDITOR, L"emacs");
    el_wset(editor_, EL_PROMPT_ESC, prompt_of, kInvisible);
    el_wset(editor_, EL_GETCFN, next_key);
    bind_keys(editor_);
    el_source(editor_, nullptr);
  }

  /// Not so within Emacs, or after `edit off` in ~/.editrc.
  [[nodiscard]] bool is_enabled() const {
    int enabled = 0;
    el_get(editor_, EL_EDITMODE, &enabled);
    return enabled != 0;
  }

  /// Without its last newline.
  std::optional<std::string> read() {
    std::fflush(nullptr);
    el_resize(editor_);
    el_set(editor_, EL_PREP_TERM, 1);  // Before the prompt shows, or a quick key is echoed twice.
    mark_pastes(true);
    int count = 0;
    const wchar_t* line = el_wgets(editor_, &count);
    mark_pastes(false);
    if (line == nullptr || count <= 0) {
      std::fputc('\n', stdout);
      return std::nullopt;
    }
    std::string text = to_utf8(line);
    if (text.ends_with('\n')) text.pop_back();
    return text;
  }

  void remember(const std::string& statement) {
    if (statement.find_first_not_of(" \n") != kNowhere && recall(statement)) {
      append_history(statement);
    }
  }

 private:
  /// False if it only repeats the last one.
  bool recall(const std::string& statement) {
    HistEventW event;
    return history_w(history_, &event, H_ENTER, from_utf8(statement).c_str()) > 0;
  }

  EditLine* editor_;
  HistoryW* history_;
};

std::wstring in_colour(std::string_view prompt) {
  // libedit sends an escape sequence with the character after it, so the last one stays plain.
  if (!takes_colour(stdout) || prompt.size() < 2) return from_utf8(prompt);
  std::wstring text = from_utf8(prompt);
  return L"\001\033[1;36m\001" + text.insert(text.size() - 1, L"\001\033[0m\001");
}

/// Where nothing can be drawn, the terminal itself echoes and edits, a line at a time.
std::optional<std::string> read_plainly(Editing& state) {
  std::wstring prompt = state.prompt;
  std::erase(prompt, kInvisible);
  std::fputs(to_utf8(prompt).c_str(), stdout);
  std::fflush(stdout);
  std::string text;
  for (wchar_t key = 0; (key = state.keyboard.next()) != kHungUp;) {
    state.dropped = key == kControlC;
    if (state.dropped) return text;
    if (key == L'\n' && (state.is_reply || Session::in_textbook() || Session::is_complete(text)))
      return text;
    if (key == kControlZ) {
      state.keyboard.suspend();
    } else if (key != kResized) {
      text += to_utf8({&key, 1});
    }
  }
  return std::nullopt;
}

std::optional<std::string> edit(Editing& state) {
  if (isatty(STDOUT_FILENO) == 0) return read_plainly(state);
  const Utf8Locale locale;
  static Editor editor;
  if (!editor.is_enabled()) return read_plainly(state);
  editing = &state;
  std::optional<std::string> text = editor.read();
  editing = nullptr;
  if (text && !state.dropped) editor.remember(*text);
  return text;
}

}  // namespace

std::optional<std::string> edit_statements(std::string_view prompt) {
  while (true) {
    Editing state{.keyboard = {}, .prompt = in_colour(prompt)};
    const std::optional<std::string> text = edit(state);
    if (!text) return std::nullopt;
    if (state.dropped) continue;
    return text->find_first_not_of(" \n") == kNowhere ? "" : Session::as_statements(*text);
  }
}

std::optional<std::string> edit_reply(std::string_view prompt) {
  Editing state{.keyboard = {}, .prompt = from_utf8(prompt), .is_reply = true};
  std::optional<std::string> text = edit(state);
  if (state.dropped) throw Interrupt();
  return text;
}

bool is_smart_terminal(std::FILE* stream) {
  const std::string kind = environment("TERM");
  return isatty(fileno(stream)) != 0 && !kind.empty() && kind != "dumb";
}

bool takes_colour(std::FILE* stream) {
  return is_smart_terminal(stream) && environment("NO_COLOR").empty();
}

}  // namespace musimp
