#include "reading/parser.h"

#include <algorithm>

#include "evaluation/bindings.h"
#include "evaluation/definitions.h"
#include "evaluation/evaluator.h"
#include "evaluation/sealing.h"
#include "memory/lists.h"
#include "memory/mode.h"
#include "memory/names.h"
#include "memory/notation.h"
#include "reading/lexemes.h"
#include "reading/scanner.h"

namespace musimp {
namespace {

struct Known {
  Name* lbp = intern("LBP");
  Name* rbp = intern("RBP");
  Name* prefix = intern("PREFIX");
  Name* infix = intern("INFIX");
  Name* operand = intern("EX1");
  Name* neighbour = intern("EX2");
  Name* error = intern("ERR");
  Name* delimiter = intern("DELIMITER");
  Name* scan = intern("SCAN");
  Name* parse = intern("PARSE");
  Name* syntax = intern("SYNTAX");
  Value quote{intern("'")};
  Value answer{intern("@")};
  Value comma{intern(",")};
  Value opening{intern("(")};
  Value closing{intern(")")};
  Value when{intern("WHEN")};
};

const Known& known() {
  static const Known kKnown;
  return kKnown;
}

struct Located {
  Value form;
  std::size_t offset;
};

Place statement;
Vector<Located> located;

bool in_package() { return current_input()->sealed; }

/// A package is parsed by the library's own tables and functions.
Value entry(Name* table, Value name) { return get(in_package() ? twin_of(table) : table, name); }

bool is_replaced(Name* function) {
  return function->primitive != twin_of(function)->primitive && !in_package();
}

bool is_word(Value name) {
  const std::string_view text = name.as_name()->text;
  return !text.empty() && is_letter(first_character(text).code);
}

bool at(Value mark) { return scan_variable() == mark && !is_quoted(mark); }

Value parse_next(Value power) {
  if (is_replaced(known().parse)) return call(known().parse, {scan_variable(), power});
  return parse(scan_variable(), power);
}

[[gnu::noinline]] Value complain(Value culprit, const char* complaint) {
  return call(in_package() ? twin_of(known().syntax) : known().syntax,
              {culprit, name_of(complaint)});
}

Value note_place(Value form, std::size_t offset) {
  constexpr std::size_t kMostPlaces = 2000;
  if (form.is_atom() || in_package()) return form;
  if (located.size() < kMostPlaces) located.push_back({form, offset});
  reader_hooks.parsed(form);
  return form;
}

/// Some habits of other systems parse, but mean something else here.
void hint_at_habit(Value name) {
  if (mode.period || in_package() || token.place.input == nullptr) return;
  const std::string_view text = token.place.input->text;
  const std::size_t at = std::min(token.place.offset, text.size());
  const Name* typed = name.as_name();
  static bool told_of_pi = false;
  const auto hint = [](const std::string& advice) {
    Trap trap("*** HINT: " + advice);
    if (mode.cell) locate(trap, token.place);
    trap.excerpt.clear();
    reader_hooks.report(trap);
  };
  if (at > 0 && text.substr(at - 1).starts_with(" != ")) {
    hint("!= is a factorial and then =; to test that two things differ, write NOT A = B");
  } else if ((mode.dialogue || mode.cell) && !told_of_pi && typed->text.size() == 2 &&
             typed->value == name && upper_case(std::string(typed->text)) == "PI" &&
             !text.substr(at).starts_with(std::string(typed->text) + ":")) {
    told_of_pi = true;
    hint(brief(name) + " is a name like any other; the constant is #PI");
  }
}

/// `neighbour` is the token after a prefix operator, or an infix operator itself.
Value apply_rule(Value rule, Value operand, Value neighbour, Value power) {
  const Binding* mark = stacks.bindings;
  bind(known().operand, operand);
  bind(known().neighbour, neighbour);
  bind(known().rbp, power);
  const Value form = eval(rule);
  unbind_to(mark);
  return form;
}

/// An infix operator may stand first only as a function, EQ (A, B), or as an argument, F (+).
Value parse_misplaced(Value name) {
  if (at(known().opening) && is_word(name)) return name;
  return complain(name, "USED AS PREFIX OPERATOR");
}

/// An operator that is a whole statement is a name, since that is how such an answer prints.
bool stands_alone(Value name) {
  if (name == known().opening || name == known().quote) return false;
  const Value rule = entry(known().prefix, name);
  return rule == kFalse || entry(known().lbp, name) != kFalse ||
         (rule == get(twin_of(known().prefix), name) && !is_quotation(rule));
}

Value parse_operand(Value start, Value power) {
  const bool quoted = is_quoted(start);
  if (start.is_name() && !quoted && start == scan_variable() && at_delimiter()) {
    return complain(start, "USED AS AN INDETERMINATE");
  }
  const bool called = start.is_name() && !quoted && start != known().opening &&
                      entry(known().lbp, start) != kFalse && argument_list_follows();
  if (start.is_name() && !quoted && start == token.value) hint_at_habit(start);
  const bool leads = token.place.offset == statement.offset && token.place.input == statement.input;
  next_token();
  if (!start.is_name()) return start;
  // A program that prints "@" before its answers does not mean the variable.
  if (quoted) return in_package() || start == known().answer ? list({known().quote, start}) : start;
  if (leads && is_terminator(scan_variable()) && stands_alone(start)) return start;
  const Value rule = entry(known().prefix, start);
  const Value right = entry(known().rbp, start);
  const bool follows = entry(known().lbp, start) != kFalse;
  if (start != known().opening && (follows || (right != kFalse && rule == kFalse))) {
    if (power == Value::small(0) && (at(known().comma) || at(known().closing))) return start;
    if (called && follows && right != kFalse) return start;
  }
  if (rule != kFalse) return apply_rule(rule, start, scan_variable(), power);
  if (follows) return parse_misplaced(start);
  return right != kFalse ? list({start, parse_next(right)}) : start;
}

bool operand_follows() {
  const std::string_view text = current_input()->text;
  const std::size_t at = text.find_first_not_of(" \t\n", current_input()->position);
  if (at == std::string_view::npos) return true;
  const std::string_view next = text.substr(at);
  return !is_one_of(next[0], ",)]};$&") && !next.starts_with("EXIT") && !next.starts_with("END");
}

/// Whether the latest token is an operator that takes the operand before it from `power`.
bool binds_tighter(Value power) {
  const Value name = scan_variable();
  if (!name.is_name()) return false;
  const Value left = entry(known().lbp, name);
  if (!left.is_integer() || compare_integers(left, power) <= 0) return false;
  if (is_quoted(name) && (is_word(name) || name.as_name()->text.size() == 1)) {
    // Where commas are left out, it may be a text instead: the last argument, or a value.
    return !in_package() && name != known().opening && operand_follows();
  }
  // Where commas are left out, EQ (A, B) begins the next task.
  return !(is_word(name) && argument_list_follows());
}

bool at_stray_symbol() {
  const Value name = scan_variable();
  if (!name.is_name() || is_quoted(name) || is_word(name) || is_operator(name) || at_delimiter()) {
    return false;
  }
  const Input& input = *current_input();
  const std::size_t next = input.text.find_first_not_of(' ', input.position);
  return next == std::string::npos || input.text[next] != '(';
}

std::string hint_for(const std::string& message, std::size_t offset) {
  if (token.place.input == nullptr) return "";
  const std::string_view text = token.place.input->text;
  const auto typed = [&](std::string_view slip) {
    return offset + 1 >= slip.size() && offset < text.size() &&
           text.substr(offset + 1 - slip.size()).starts_with(slip);
  };
  if (typed(":=")) return "Assignment is a colon alone, as in X: 5";
  if (typed("**")) return "A power is written with ^, as in X^2";
  if (typed("==")) return "Equations need the package EQN; = compares";
  if (typed("<>")) return "To test that two things differ, write NOT A = B";
  if (typed("_")) return "A name has only letters, digits and #";
  if (message.ends_with("USED AS NAME")) {
    return typed(":") ? "Only a name is assigned to; FUNCTION ... ENDFUN defines a function"
                      : "To multiply, put * before the parenthesis";
  }
  if (message.ends_with("INFIX OPERATOR"))
    return "An operator or a terminator is missing before it";
  return message.ends_with("INDETERMINATE") ? "An operand is missing before it" : "";
}

Trap trap_at(const Place& place, const std::string& message, const std::string& hint) {
  Trap trap(message);
  locate(trap, place);
  trap.note = hint;
  trap.offered = true;
  return trap;
}

/// Gives each statement of the open file to `use`, and closes the file whatever happens.
void for_each_statement(const std::function<void(Value)>& use) {
  // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): a statement may close the file.
  const std::shared_ptr<Input> file = current_input();
  const std::size_t depth = file_depth();
  const Temporarily outer(statement, statement);
  const auto close = [&] {
    while (file_depth() >= depth) pop_file();
    token.within_statement = false;
  };
  try {
    while (current_input() == file && skip_blanks(*file)) {
      begin_statement();
      token.within_statement = false;
      if (is_terminator(scan())) continue;
      const Value form = parse(scan_variable(), Value::small(0));
      if (!is_terminator(scan_variable())) complain(scan_variable(), "USED AS INFIX OPERATOR");
      use(form);
    }
  } catch (...) {
    close();
    throw;
  }
  close();
}

}  // namespace

Value next_token() { return is_replaced(known().scan) ? call(known().scan, {}) : scan(); }

bool is_operator(Value name) {
  const std::initializer_list<Name*> tables{known().lbp, known().rbp, known().prefix};
  return std::any_of(tables.begin(), tables.end(),
                     [&](Name* table) { return entry(table, name) != kFalse; });
}

bool has_users_rule(Value name) {
  const auto differs = [&](Name* table) { return entry(table, name) != get(twin_of(table), name); };
  return differs(known().infix) || differs(known().prefix);
}

bool is_postfix(Value name) {
  return entry(known().rbp, name) == kFalse && entry(known().prefix, name) == kFalse;
}

bool at_delimiter() {
  const Value name = scan_variable();
  if (is_quoted(name)) return false;
  for (const Value delimiter : elements(known().delimiter->value)) {
    if (delimiter == name) return true;
  }
  return is_terminator(name);
}

Value parse(Value start, Value power) {
  check_stack();
  if (!power.is_integer()) power = Value::small(0);
  const std::size_t start_offset = token.place.offset;
  const bool is_exit = start == known().when && !is_quoted(start);
  Value left = note_place(parse_operand(start, power), start_offset);
  while (!is_exit && binds_tighter(power)) {
    const Value name = scan_variable();
    const std::size_t offset = name == known().opening ? start_offset : token.place.offset;
    if (name == token.value) hint_at_habit(name);
    next_token();
    if (const Value rule = entry(known().infix, name); rule != kFalse) {
      left = apply_rule(rule, left, name, power);
    } else if (const Value right = entry(known().rbp, name);
               right != kFalse && right != Value::small(0)) {
      left = list({name, left, parse_next(right)});
    } else {
      left = list({name, left});
    }
    note_place(left, offset);
  }
  return left;
}

Value match(Value delimiter) {
  ListBuilder forms;
  while (!at(delimiter)) {
    if (at(known().comma)) {
      next_token();
    } else if (is_replaced(known().delimiter) ? call(known().delimiter, {}) != kFalse
                                              : at_delimiter()) {
      complain(delimiter, "NOT FOUND");
      return forms.finish();
    } else {
      forms.add(parse_next(Value::small(0)));
      // A comma may be left out, but not so that F (X_1) reads as three arguments.
      if (at_stray_symbol() && !at(delimiter)) complain(scan_variable(), "USED AS INFIX OPERATOR");
    }
  }
  next_token();
  return forms.finish();
}

Value syntax_error(const std::string& message, std::size_t offset, const std::string& hint) {
  const std::string text = "*** SYNTAX ERROR: " + message;
  if (mode.strict() || in_package()) fail_at({token.place.input, offset}, text, hint);
  if (known().error->value == kFalse) {
    const Trap trap = trap_at({token.place.input, offset}, text, hint);
    known().error->value = kTrue;
    skip_statement();
    reader_hooks.report(trap);
    intern("RDS")->value = kFalse;
  }
  return kFalse;
}

Value syntax_error_near(const std::string& message, bool previous) {
  const std::size_t offset = previous ? token.previous_offset : token.place.offset;
  return syntax_error(message, offset, hint_for(message, offset));
}

void fail_at(const Place& place, const std::string& message, const std::string& hint) {
  throw trap_at(place, message, hint);
}

void forget_statement() {
  statement = {};
  std::fill(located.begin(), located.end(), Located{});
  located.clear();
}

void begin_statement() {
  forget_statement();
  statement = {current_input(), current_input()->position};
}

const Place& statement_place() { return statement; }

Place place_of(Value form) {
  for (const Located& each : located) {
    if (each.form == form) return {statement.input, each.offset};
  }
  return {};
}

void read_sealed() {
  if (current_input()->kind != Input::kFile) fail("PACKAGE belongs at the top of a file");
  const Temporarily base(radix, 10);
  const Temporarily today(mode.period, false);
  current_input()->sealed = true;
  const Input* file = open_file();
  for_each_statement([&](Value form) {
    const int before = mode.upgrades;
    eval(seal(form));
    if (before != mode.upgrades && open_file() == file) call(library_name("RESUMEPACKAGE"), {});
  });
}

Value parse_file(const Path& path) {
  push_file(path);
  const Temporarily silent(mode.dialogue, false);
  ListBuilder forms;
  for_each_statement([&](Value form) { forms.add(form); });
  return forms.finish();
}

}  // namespace musimp
