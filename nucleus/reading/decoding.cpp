#include "reading/decoding.h"

#include <algorithm>
#include <cctype>

#include "memory/notation.h"

namespace musimp {
namespace {

constexpr char kEndOfFile = '\x1A';
constexpr char32_t kUnknown = 0xFFFD;

std::string from_utf16(std::string_view bytes) {
  const bool big_endian = bytes[0] == '\xFE' || bytes[0] == '\0';
  const auto unit = [&](std::size_t at) -> char32_t {
    return static_cast<unsigned char>(bytes[at + (big_endian ? 0 : 1)]) << 8 |
           static_cast<unsigned char>(bytes[at + (big_endian ? 1 : 0)]);
  };
  std::string text;
  for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
    char32_t code = unit(at);
    if ((code & 0xFC00) == 0xD800 && at + 3 < bytes.size() && (unit(at + 2) & 0xFC00) == 0xDC00) {
      at += 2;
      code = 0x10000 + ((code & 0x3FF) << 10) + (unit(at) & 0x3FF);
    }
    if (code != 0) append_character(text, (code & ~0x7FFU) == 0xD800 ? kUnknown : code);
  }
  return text;
}

bool is_utf8(std::string_view bytes) {
  while (!bytes.empty()) {
    const Character next = bytes[0] > 0 ? Character{0, 1} : first_character(bytes);
    if ((next.size == 1) != (next.code < 0x80)) return false;
    bytes.remove_prefix(next.size);
  }
  return true;
}

char32_t from_windows(unsigned char byte) {
  constexpr std::u32string_view kHigh = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
  return byte >= 0x80 && byte < 0xA0 ? kHigh[byte - 0x80] : byte;
}

/// WordStar sets the high bit on the last character of words and on the line ends that it adds.
/// Latin-1 has high bytes in comments and strings, as pasted signs, or within lower-case names.
bool looks_like_wordstar(std::string_view bytes) {
  const auto is_alphanumeric = [&](std::size_t at) {
    return at < bytes.size() && std::isalnum(static_cast<unsigned char>(bytes[at])) != 0;
  };
  char closer = 0;
  bool ends_word = false;
  bool within_word = false;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    const auto byte = static_cast<unsigned char>(bytes[at]);
    if (byte == 0x8D || byte == 0x8A || byte == ('%' | 0x80) || byte == ('"' | 0x80)) return true;
    const char32_t c = plain_character(from_windows(byte));
    if (closer != 0) {
      if (c == static_cast<char32_t>(closer)) closer = 0;
    } else if (c == '%' || c == '"') {
      closer = static_cast<char>(c);
    } else if (c >= 0x80) {
      if (byte < 0xDF) return true;
      (is_alphanumeric(at + 1) ? within_word : ends_word) = true;
    }
  }
  return ends_word && !within_word;
}

std::string from_bytes(std::string_view bytes, bool wordstar) {
  std::string text;
  for (const char byte : bytes) {
    append_character(text, wordstar ? byte & 0x7F : from_windows(byte));
  }
  return text;
}

std::string_view before_end(std::string_view text) { return text.substr(0, text.find(kEndOfFile)); }

std::string with_plain_line_ends(std::string_view text) {
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  if (text.find('\r') == std::string_view::npos) return std::string(text);
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text.substr(at, 2) != "\r\n") plain += text[at] == '\r' ? '\n' : text[at];
  }
  return plain;
}

}  // namespace

bool looks_like_utf16(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) return true;
  return bytes.size() >= 4 && (bytes[0] == 0) != (bytes[1] == 0) &&
         (bytes[0] == 0) == (bytes[2] == 0) && (bytes[1] == 0) == (bytes[3] == 0);
}

std::string decode_source(std::string_view bytes) {
  if (looks_like_utf16(bytes)) return with_plain_line_ends(before_end(from_utf16(bytes)));
  bytes = before_end(bytes);
  if (is_utf8(bytes)) return with_plain_line_ends(bytes);
  return with_plain_line_ends(before_end(from_bytes(bytes, looks_like_wordstar(bytes))));
}

std::string decode_data(std::string_view bytes) {
  if (looks_like_utf16(bytes)) return with_plain_line_ends(from_utf16(bytes));
  while (bytes.ends_with(kEndOfFile)) bytes.remove_suffix(1);
  if (is_utf8(bytes)) return with_plain_line_ends(bytes);
  return with_plain_line_ends(from_bytes(bytes, false));
}

char32_t plain_character(char32_t c) {
  if (c < 0x7F) return std::max(c, U' ');
  if (c == 0x7F || c == 0xA0 || c == 0xAD || (c >= 0x2000 && c <= 0x200F) ||
      (c >= 0x2028 && c <= 0x202F) || c == 0x205F || c == 0x2060 || c == 0x3000 || c == 0xFEFF) {
    return ' ';
  }
  constexpr std::u32string_view kPasted = U"−–‐‑‒—×·⋅∗÷⁄∕“”„‟‘’′ˆ↑";
  constexpr std::u32string_view kPlain = U"------****///\"\"\"\"'''^^";
  static_assert(kPasted.size() == kPlain.size());
  const std::size_t index = kPasted.find(c);
  if (index != std::u32string_view::npos) return kPlain[index];
  constexpr char32_t kFullWidth = 0xFF01 - '!';
  return c >= kFullWidth + '!' && c <= kFullWidth + '~' ? c - kFullWidth : c;
}

}  // namespace musimp
