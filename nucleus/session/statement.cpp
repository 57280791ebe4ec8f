#include "session/statement.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <vector>

#include "evaluation/bindings.h"
#include "evaluation/definitions.h"
#include "evaluation/evaluator.h"
#include "memory/lists.h"
#include "memory/names.h"
#include "memory/notation.h"
#include "session/session.h"

namespace musimp {
namespace {

struct Bracket {
  std::string_view open;
  std::string_view close;
};

constexpr std::array<Bracket, 8> kBrackets{{{"(", ")"},
                                            {"[", "]"},
                                            {"{", "}"},
                                            {"FUNCTION", "ENDFUN"},
                                            {"SUBROUTINE", "ENDSUB"},
                                            {"LOOP", "ENDLOOP"},
                                            {"BLOCK", "ENDBLOCK"},
                                            {"WHEN", "EXIT"}}};

/// The property of an operator on one of the parser's tables.
Value parse_property(const char* table, std::string_view token) {
  Name* name = find_name(token);
  return name == nullptr ? kFalse : get(intern(table), Value(name));
}

bool binds(const char* side, std::string_view token) {
  const Value power = parse_property(side, token);
  return power != kFalse && power != Value::small(0);
}

class Outliner {
 public:
  explicit Outliner(std::string_view text) : text_(text) {}

  Outline run() {
    while (position_ < text_.size()) {
      const char character = text_[position_];
      if (character == '%' || character == '"') {
        const std::size_t close = text_.find(character, position_ + 1);
        if (close == std::string_view::npos) {
          return finish(character == '%' ? Progress::kInComment : Progress::kInString);
        }
        character == '"' ? take(close + 1) : skip(close + 1);
      } else if (std::isspace(static_cast<unsigned char>(character)) != 0) {
        on_new_line_ = on_new_line_ || character == '\n';
        skip(position_ + 1);
      } else {
        take(token_end());
      }
    }
    if (!begun_) return finish(Progress::kBlank);
    const Progress progress = is_whole() ? Progress::kUnterminated : Progress::kUnfinished;
    terminate();
    return finish(progress);
  }

 private:
  [[nodiscard]] std::size_t token_end() const {
    std::size_t end = position_;
    while (end < text_.size() && is_name_character(text_[end])) ++end;
    return std::max(end, position_ + 1);
  }

  [[nodiscard]] bool is_whole() const { return open_.empty() && !wants_operand_; }

  /// For the first token of a line. In a cell, a bracket in the margin begins no arguments.
  [[nodiscard]] bool continues(const std::string& token) const {
    const bool is_in_margin = mode.cell && text_[position_ - 1] == '\n';
    return binds("LBP", token) && !(is_in_margin && (token == "(" || token == "["));
  }

  void skip(std::size_t end) { position_ = end; }

  void take(std::size_t end) {
    const std::string token = upper_case(std::string(text_.substr(position_, end - position_)));
    const bool ends = token == ";" || token == "$" || token == "&";
    if (begun_ && on_new_line_ && is_whole() && !ends && !continues(token)) terminate();
    position_ = last_end_ = end;
    on_new_line_ = false;
    begun_ = true;
    if (after_quote_ || quoted_depth_ > 0) {
      take_data(token, ends);
    } else if (ends) {
      reset();
    } else {
      take_code(token);
    }
  }

  /// After a quote, only parentheses mean anything.
  void take_data(const std::string& token, bool ends) {
    // A terminator that ends the text is more likely to follow a forgotten parenthesis.
    if (ends && !after_quote_ && position_ == text_.size()) return reset();
    if (token == "(") ++quoted_depth_;
    if (token == ")" && quoted_depth_ > 0) --quoted_depth_;
    after_quote_ = false;
    wants_operand_ = quoted_depth_ > 0;
  }

  void take_code(const std::string& token) {
    after_quote_ = token == "'";
    wants_operand_ = after_quote_ || token == "," || token == "PROPERTY" || binds("RBP", token);
    for (const Bracket& bracket : kBrackets) {
      if (token == bracket.open) open_.push_back(bracket.close);
      if (token == bracket.close) close(bracket.close);
    }
  }

  /// Whatever was opened since its partner goes too: that is for the parser to complain of.
  void close(std::string_view closer) {
    while (!open_.empty()) {
      const bool matched = open_.back() == closer;
      open_.pop_back();
      if (matched) return;
    }
  }

  void terminate() {
    terminated_ += text_.substr(copied_, last_end_ - copied_);
    terminated_ += ';';
    copied_ = last_end_;
  }

  void reset() {
    open_.clear();
    quoted_depth_ = 0;
    begun_ = wants_operand_ = after_quote_ = false;
  }

  Outline finish(Progress progress) {
    terminated_ += text_.substr(copied_);
    return {progress, static_cast<int>(open_.size()) + quoted_depth_, terminated_};
  }

  std::string_view text_;
  std::size_t position_ = 0;
  std::size_t last_end_ = 0;  ///< Of the latest token.
  std::size_t copied_ = 0;    ///< How much of the text is in `terminated_`.
  std::string terminated_;
  std::vector<std::string_view> open_;  ///< The closers that are awaited.
  int quoted_depth_ = 0;
  bool begun_ = false;
  bool on_new_line_ = false;
  bool wants_operand_ = false;
  bool after_quote_ = false;
};

}  // namespace

bool is_name_character(char character) {
  const auto byte = static_cast<unsigned char>(character);
  return byte >= 0x80 || std::isalnum(byte) != 0 || character == '#';
}

Outline Session::outline(std::string_view text) {
  // The reader of the textbook notation asks for more lines by itself.
  if (reads_lines()) return {Progress::kBlank, 0, std::string(text)};
  return Outliner(text).run();
}

bool Session::is_complete(std::string_view text) {
  if (const Name* judge = library_name("ISWHOLETEXT"); reads_lines() && is_defined(judge)) {
    const Scope scope;
    return call(judge, {name_of(std::string(text))}) != kFalse;
  }
  const Progress progress = outline(text).progress;
  return progress == Progress::kBlank || (progress == Progress::kUnterminated && !mode.period);
}

std::string Session::as_statements(std::string_view text) {
  if (mode.period || reads_lines()) return std::string(text);
  Name* name = find_name(text);
  if (name == nullptr || name->value == Value(name)) {
    const std::string word = upper_case(std::string(text));
    if (word == "HELP" || word == "?") return "HELP();";
    if (word == "QUIT" || word == "EXIT") return "SYSTEM();";
  }
  return outline(text).terminated;
}

}  // namespace musimp
