#include "images/cursor.h"

#include "evaluation/primitive.h"
#include "images/format.h"
#include "memory/number.h"

namespace musimp {
namespace {

using namespace format;

constexpr const char* kOfDumps =
    " of today, but seems to be a memory dump from CP/M, which only the original program runs.\n"
    "Build one from the sources on that disk, in the order in which they need each other:\n"
    "  musimp --1980 --build OLD.SYS ARITH.MUS ALGEBRA.ARI ...";

/// Such a dump is binary, in whole records, and no larger than the memory of an 8080.
bool is_memory_dump(std::string_view bytes) {
  return bytes.size() % 128 == 0 && bytes.size() <= 65536 && bytes.find('\0') != bytes.npos;
}

}  // namespace

Cursor::Cursor(std::string_view bytes, const std::string& name) : bytes_(bytes), name_(name) {
  check_header();
  radix = static_cast<int>(within(2, 36, "the radix"));
  if (const std::uint64_t columns = within(0, 255, "the line length"); columns != 0) {
    if (columns < 12) damaged("the line length is out of range");
    line_length = {static_cast<int>(columns), true};
  }
}

void Cursor::refuse(const std::string& reason) const {
  fail("Cannot load " + name_ + ": " + reason);
}

void Cursor::damaged(std::string_view reason) const {
  refuse("the image is damaged: " + std::string(reason));
}

void Cursor::check_header() {
  if (bytes_.empty()) refuse("the file is empty");
  if (!kMagic.starts_with(bytes_.substr(0, kMagic.size()))) {
    refuse(std::string("it is not a muSIMP image") + (is_memory_dump(bytes_) ? kOfDumps : ""));
  }
  if (bytes_.size() < kHeaderSize) damaged("it is cut short");
  version = word_at(bytes_, kVersionAt);
  if (version > kVersion) {
    refuse("its format, " + std::to_string(version) + ", is newer than this program's, " +
           std::to_string(kVersion));
  }
  if (version == 0) damaged("its format is unknown");
  const std::uint64_t length = word_at(bytes_, kLengthAt);
  const std::uint64_t sum = word_at(bytes_, kChecksumAt);
  bytes_.remove_prefix(kHeaderSize);
  if (length > bytes_.size()) damaged("it is cut short");
  if (length < bytes_.size()) damaged("it is longer than it says");
  if (sum != checksum(bytes_, version)) damaged("its checksum is wrong");
}

std::uint64_t Cursor::number() {
  std::uint64_t result = 0;
  for (int shift = 0; shift < 64 && !bytes_.empty(); shift += 7) {
    const auto byte = static_cast<unsigned char>(bytes_.front());
    bytes_.remove_prefix(1);
    result |= std::uint64_t{byte & 0x7FU} << shift;
    if (byte < 0x80) return result;
  }
  damaged("a number does not end");
}

std::uint64_t Cursor::within(std::uint64_t least, std::uint64_t most, const char* what) {
  const std::uint64_t result = number();
  if (result < least || result > most) damaged(std::string(what) + " is out of range");
  return result;
}

std::string_view Cursor::take(std::uint64_t size, const char* what) {
  if (size > bytes_.size()) damaged(std::string(what) + " past the end");
  const std::string_view result = bytes_.substr(0, size);
  bytes_.remove_prefix(size);
  return result;
}

Value Cursor::big(bool negative) {
  const std::string_view magnitude = text();
  Mpz big;
  mpz_import(big.get(), magnitude.size(), -1, 1, 0, 0, magnitude.data());
  if (negative) mpz_neg(big.get(), big.get());
  return big.value();
}

const Primitive* Cursor::primitive(std::uint64_t kind) {
  const std::string_view name = text();
  const Primitive* found = kind == kKernelFunction ? kernel_primitive(name) : find_primitive(name);
  if (found == nullptr) {
    refuse("it needs the primitive " + std::string(name) + ", which this program lacks");
  }
  return found;
}

void Cursor::finish() const {
  if (!bytes_.empty()) damaged("there are bytes after its end");
}

}  // namespace musimp
