#include "memory/notation.h"

#include <algorithm>
#include <array>
#include <bit>
#include <unordered_set>

#include "memory/lists.h"
#include "memory/names.h"

namespace musimp {
namespace {

bool is_word(std::string_view text) {
  if (text.empty() || is_digit(text[0])) return false;
  while (!text.empty()) {
    const Character next = first_character(text);
    if (!is_letter(next.code) && !is_digit(next.code)) return false;
    text.remove_prefix(next.size);
  }
  return true;
}

bool is_operator_name(const Name* name) {
  static const std::array<const Name*, 4> kTables{intern("LBP"), intern("RBP"), intern("PREFIX"),
                                                  intern("INFIX")};
  return std::any_of(kTables.begin(), kTables.end(),
                     [&](const Name* table) { return get(table, Value(name)) != kFalse; });
}

bool is_delimiter_name(const Name* name) {
  static const Name* const kDelimiter = intern("DELIMITER");
  for (const Value delimiter : elements(kDelimiter->value)) {
    if (delimiter == Value(name)) return true;
  }
  return false;
}

bool is_printable_except(std::string_view text, std::string_view special) {
  return !text.empty() && !is_digit(text[0]) && std::all_of(text.begin(), text.end(), [&](char c) {
    return c > ' ' && c <= '~' && special.find(c) == std::string_view::npos;
  });
}

bool reads_back(const Name* name, Quoting quoting) {
  const std::string_view text = name->text;
  const Name* upper = upper_case_name(name);
  if (upper != nullptr && upper->is(quoting == Quoting::kInList ? kConstant : kFolds)) return false;
  if (quoting == Quoting::kInList) {
    const bool is_number = text.size() > 1 && text[0] == '-' && is_digit(text[1]);
    return is_word(text) || (!is_number && is_printable_except(text, "(),.%\""));
  }
  if (is_delimiter_name(name)) return false;
  if (quoting == Quoting::kInExpression) return is_word(text) && !is_operator_name(name);
  return is_word(text) ||
         (is_printable_except(text, "(),%\";$&'@") && (text.size() == 1 || is_operator_name(name)));
}

class ListWriter {
 public:
  ListWriter(Quoting quoting, bool guarded, const std::function<void(std::string_view)>& emit)
      : quoting_(quoting), guarded_(guarded), emit_(emit) {}

  void write(Value value) {
    Values tails;
    do {
      for (; is_new(value); value = first(value)) {
        emit_("(");
        tails.push_back(rest(value));
      }
      write_end(value);
      poll_interrupt();
    } while (advance(tails, value));
  }

 private:
  bool is_new(Value value) {
    return value.is_node() && (!guarded_ || seen_.insert(value.identity()).second);
  }

  void write_end(Value value) { emit_(value.is_node() ? "..." : atom_text(value, quoting_)); }

  /// Closes the lists that have ended, and finds the next element if there is one.
  bool advance(Values& tails, Value& next) {
    for (; !tails.empty(); tails.pop_back()) {
      const Value tail = tails.back();
      if (tail != kFalse) emit_(" ");
      if (is_new(tail)) {
        next = first(tail);
        tails.back() = rest(tail);
        return true;
      }
      if (tail != kFalse) {
        if (tail.is_atom()) emit_(". ");
        write_end(tail);
      }
      emit_(")");
    }
    return false;
  }

  Quoting quoting_;
  bool guarded_;
  const std::function<void(std::string_view)>& emit_;
  std::unordered_set<std::uintptr_t> seen_;
};

}  // namespace

int radix = 10;
LineLength line_length;

std::string atom_text(Value atom, Quoting quoting) {
  if (atom.is_integer()) return format_integer(atom, radix);
  const Name* name = atom.as_name();
  if (quoting == Quoting::kNone || reads_back(name->origin, quoting))
    return std::string(name->text);
  std::string text = "\"";
  for (const char c : name->text) text.append(c == '"' ? 2 : 1, c);
  return text + '"';
}

void write_list(Value value, Quoting quoting, const std::function<void(std::string_view)>& emit) {
  if (value.is_atom()) return emit(atom_text(value, quoting));
  ListWriter(quoting, is_circular(value), emit).write(value);
}

std::string brief(Value value) {
  constexpr std::size_t kLongest = 60;
  struct Enough {};
  std::string text;
  try {
    ListWriter(Quoting::kNone, false, [&](std::string_view piece) {
      text += piece;
      if (text.size() > kLongest) throw Enough{};
    }).write(value);
  } catch (const Enough&) {
    std::size_t end = kLongest;
    while (end > 0 && (text[end] & 0xC0) == 0x80) --end;
    text = text.substr(0, end) + "...";
  }
  return text;
}

Character first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  const auto size = static_cast<std::size_t>(std::countl_one(lead));
  if (size < 2 || size > 4 || size > text.size()) return {lead, 1};
  char32_t code = lead & (0x7FU >> size);
  for (std::size_t index = 1; index < size; ++index) {
    if ((text[index] & 0xC0) != 0x80) return {lead, 1};
    code = (code << 6) | (text[index] & 0x3F);
  }
  return {code, size};
}

std::size_t count_characters(std::string_view text) {
  return std::count_if(text.begin(), text.end(), [](char c) { return (c & 0xC0) != 0x80; });
}

void append_character(std::string& text, char32_t code) {
  const int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>(more == 0 ? code : (0xFF80U >> more) | (code >> (6 * more)));
  for (int index = more - 1; index >= 0; --index) {
    text += static_cast<char>(0x80 | ((code >> (6 * index)) & 0x3F));
  }
}

std::string upper_case(std::string text) {
  for (char& c : text) {
    if (c >= 'a' && c <= 'z') c = static_cast<char>(c - 'a' + 'A');
  }
  return text;
}

bool is_one_slip_from(std::string_view a, std::string_view b) {
  while (!a.empty() && !b.empty() && a.front() == b.front()) a.remove_prefix(1), b.remove_prefix(1);
  while (!a.empty() && !b.empty() && a.back() == b.back()) a.remove_suffix(1), b.remove_suffix(1);
  if (a.size() == 2 && b.size() == 2) return a[0] == b[1] && a[1] == b[0];
  return a.size() <= 1 && b.size() <= 1;
}

bool is_letter(char32_t c) {
  if (c < 0x80) return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') || c == '#';
  constexpr char32_t kMicro = 0xB5;
  constexpr char32_t kTimes = 0xD7;
  constexpr char32_t kDivided = 0xF7;
  return c == kMicro || (c >= 0xC0 && c < 0x2000 && c != kTimes && c != kDivided) ||
         (c >= 0x3040 && c < 0xD800);
}

}  // namespace musimp
