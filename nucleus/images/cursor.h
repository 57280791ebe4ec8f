// Reading the bytes of an image in order: its header, its numbers and its texts.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "memory/notation.h"
#include "memory/value.h"

namespace musimp {

/// Trusts no number in the file: a valid checksum proves only that it was not changed by accident.
/// Whatever is wrong is a trap that names the image and the reason.
class Cursor {
 public:
  /// Checks the header and the checksum, and reads the settings.
  Cursor(std::string_view bytes, const std::string& name);

  std::uint64_t version = 0;
  int radix = 10;
  LineLength line_length;

  [[noreturn]] void damaged(std::string_view reason) const;
  [[nodiscard]] std::size_t left() const { return bytes_.size(); }

  std::uint64_t number();
  std::uint64_t within(std::uint64_t least, std::uint64_t most, const char* what);
  /// `what` begins the sentence "... past the end".
  std::string_view take(std::uint64_t size, const char* what);
  std::string_view text() { return take(number(), "a text runs"); }
  /// The magnitude is a text.
  Value big(bool negative);
  /// Its name is a text.
  const Primitive* primitive(std::uint64_t kind);
  void finish() const;

  [[nodiscard]] std::size_t index(std::uint64_t candidate, std::size_t count) const {
    if (candidate >= count) damaged("a reference is out of range");
    return candidate;
  }

 private:
  [[noreturn]] void refuse(const std::string& reason) const;
  void check_header();

  std::string_view bytes_;
  const std::string& name_;
};

}  // namespace musimp
