// The cells of a notebook or a worksheet.
//
// A cell is run as batch is, but for a person: it gets hints and decimals, and may ask. While a
// lesson is under way, or BREAK has suspended a call, it is a dialogue through the host's lines.
#include "session/cell.h"

#include <algorithm>
#include <utility>

#include "evaluation/bindings.h"
#include "evaluation/definitions.h"
#include "evaluation/evaluator.h"
#include "memory/names.h"
#include "printing/flood.h"
#include "printing/output.h"
#include "session/session.h"

namespace musimp {
namespace {

/// The notation to return to, while a lesson is under way.
std::optional<bool> lines_before_lesson;
/// A blank cell is the empty line with which a lesson goes on.
bool owes_empty_line = false;

bool in_cell() { return mode.cell; }

/// Tells whether a lesson is under way, which makes a cell a dialogue.
void follow_lesson(Value lesson) {
  if (!mode.cell) return;
  if (lesson != kFalse) {
    if (!lines_before_lesson) lines_before_lesson = mode.lines;
    mode.dialogue = true;
  } else if (const std::optional<bool> lines = std::exchange(lines_before_lesson, std::nullopt)) {
    mode.lines = *lines;
    mode.dialogue = false;
  }
}

const PrimitiveTable kTable{
    function<in_cell>("INCELL"),
    function<follow_lesson>("FOLLOWLESSON"),
};

std::string_view without_trailing_blanks(std::string_view text) {
  return text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
}

/// At a prompt, lines are asked for until the statement is whole or one is empty. It needs no
/// terminator. The reader of the textbook notation does all this by itself.
std::string whole_statement(std::string text) {
  if (reads_lines()) return text;
  while (!mode.period && !Session::is_complete(text)) {
    const std::string line = host().read_line("... ", Expecting::kMore).value_or("");
    if (line.empty()) break;
    text += '\n' + line;
  }
  return Session::as_statements(text);
}

void end_lesson() {
  const Name* const ending = library_name("LEAVELESSON");
  if (is_defined(ending)) {
    const Scope scope;
    call(ending, {});
  }
  follow_lesson(kFalse);
}

}  // namespace

std::optional<std::string> read_line_in_cell(Expecting expecting) {
  const std::string prompt = withdraw_prompt();
  flush_output();
  if (std::exchange(owes_empty_line, false) && expecting == Expecting::kStatement) return "";
  renew_allowance();
  const std::optional<std::string> line = host().read_line(prompt, expecting);
  return line && expecting == Expecting::kStatement ? whole_statement(*line) : line;
}

Ending Session::run_cell(const std::string& name, std::string_view text) {
  const Temporarily attended(mode.cell, true);
  text = without_trailing_blanks(text);
  owes_empty_line = text.empty();
  renew_allowance();
  const Ending ending = run({{name, as_statements(text)}});
  if (ending.cause != Ending::kFinished && lines_before_lesson) end_lesson();
  return ending;
}

Ending Session::run_aside(const std::string& name, std::string_view text) {
  const Value answer = intern("#ANS")->value;
  const Value at_sign = intern("@")->value;
  const Ending ending = run_cell(name, text);
  intern("#ANS")->value = answer;
  intern("@")->value = at_sign;
  return ending;
}

bool Session::in_lesson() { return lines_before_lesson.has_value(); }

bool Session::in_textbook() { return reads_lines(); }

Ending Session::use_textbook(bool wanted) {
  if (wanted && !is_defined(library_name("RUNLINE"))) {
    mode.lines = false;
    const Ending ending = run({{"--textbook", "NEEDS (TEXTBOOK) $"}});
    if (ending.status != 0) return ending;
  }
  mode.lines = wanted;
  return {};
}

}  // namespace musimp
