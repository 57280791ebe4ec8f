#include <limits>

#include "evaluation/definitions.h"
#include "evaluation/primitive.h"
#include "images/format.h"
#include "images/image.h"
#include "memory/names.h"
#include "memory/notation.h"
#include "memory/number.h"

namespace musimp {
namespace {

using namespace format;

/// Trusts no number in the file: a valid checksum proves only that it was not changed by accident.
class Loader {
 public:
  Loader(std::string_view bytes, const std::string& name) : bytes_(bytes), name_(name) {}

  Image load() {
    check_header();
    image_.radix = static_cast<int>(within(2, 36, "the radix"));
    if (const std::uint64_t columns = within(0, 255, "the line length"); columns != 0) {
      if (columns < 12) damaged("the line length is out of range");
      image_.line_length = {static_cast<int>(columns), true};
    }
    // Each object takes two bytes at least, which bounds what a short file can allocate.
    const std::size_t names = within(0, bytes_.size() / 2, "the count of names");
    const std::size_t bigs = within(0, bytes_.size() / 2, "the count of numbers");
    const std::size_t nodes = within(0, bytes_.size() / 2, "the count of nodes");
    image_.entries.reserve(names);
    while (image_.entries.size() < names) read_name();
    while (bigs_.size() < bigs) read_big();
    nodes_.reserve(nodes);
    while (nodes_.size() < nodes) nodes_.push_back(adjoin(kFalse, kFalse));
    for (std::size_t index = 0; index < nodes; ++index) {
      nodes_[index].as_node()->first = reference(index);
      nodes_[index].as_node()->rest = reference(index);
    }
    for (Image::Entry& entry : image_.entries) read_state(entry);
    if (!bytes_.empty()) damaged("there are bytes after its end");
    return std::move(image_);
  }

 private:
  [[noreturn]] void refuse(const std::string& reason) const {
    fail("Cannot load " + name_ + ": " + reason);
  }
  [[noreturn]] void damaged(const std::string& reason) const {
    refuse("the image is damaged: " + reason);
  }

  void check_header() {
    if (bytes_.empty()) refuse("the file is empty");
    if (!kMagic.starts_with(bytes_.substr(0, kMagic.size()))) refuse("it is not a muSIMP image");
    if (bytes_.size() < kHeaderSize) damaged("it is cut short");
    const std::uint64_t version = word_at(bytes_, kVersionAt);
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
    if (sum != checksum(bytes_)) damaged("its checksum is wrong");
  }

  std::uint64_t number() {
    std::uint64_t result = 0;
    for (int shift = 0; shift < 64 && !bytes_.empty(); shift += 7) {
      const auto byte = static_cast<unsigned char>(bytes_.front());
      bytes_.remove_prefix(1);
      result |= std::uint64_t{byte & 0x7FU} << shift;
      if (byte < 0x80) return result;
    }
    damaged("a number does not end");
  }

  std::uint64_t within(std::uint64_t least, std::uint64_t most, const char* what) {
    const std::uint64_t result = number();
    if (result < least || result > most) damaged(std::string(what) + " is out of range");
    return result;
  }

  std::string_view text() {
    const std::uint64_t size = number();
    if (size > bytes_.size()) damaged("a text runs past the end");
    const std::string_view result = bytes_.substr(0, size);
    bytes_.remove_prefix(size);
    return result;
  }

  std::size_t index(std::uint64_t candidate, std::size_t count) const {
    if (candidate >= count) damaged("a reference is out of range");
    return candidate;
  }

  void read_name() {
    const std::uint64_t kind = within(0, kFreshName, "a kind of name");
    Name* name = nullptr;
    if (kind == kPublicName) {
      name = intern(text());
    } else {
      Name* model = image_.entries[index(number(), image_.entries.size())].name;
      if (kind == kTwinName && !is_public(model) && !is_twin(model))
        damaged("a twin has no origin");
      name = kind == kTwinName ? twin_of(model) : fresh_name(model);
    }
    image_.entries.push_back({name, kFalse, kFalse, kFalse, nullptr, 0, 0});
  }

  void read_big() {
    const bool negative = within(0, 1, "a sign") != 0;
    const std::string_view magnitude = text();
    Mpz big;
    mpz_import(big.get(), magnitude.size(), -1, 1, 0, 0, magnitude.data());
    if (negative) mpz_neg(big.get(), big.get());
    bigs_.push_back(big.value());
  }

  Value reference(std::size_t from = 0) {
    const std::uint64_t code = number();
    switch (code & 3) {
      case kToNode:
        return nodes_[index(from + unzigzag(code >> 2), nodes_.size())];
      case kToName:
        return Value(image_.entries[index(code >> 2, image_.entries.size())].name);
      case kToSmall:
        return Value::small(unzigzag(code >> 2));
      default:
        return bigs_[index(code >> 2, bigs_.size())];
    }
  }

  void read_state(Image::Entry& entry) {
    entry.rank = within(0, std::numeric_limits<std::int32_t>::max(), "the order of a name");
    entry.roles = within(0, kAllRoles, "the role of a name");
    entry.value = reference();
    entry.properties = reference();
    const Value name(entry.name);
    if (((name == kFalse || name == kTrue) && entry.value != name) ||
        (name == kFalse && entry.properties != kFalse)) {
      damaged("TRUE or FALSE has been altered");
    }
    const std::uint64_t kind = within(0, kKernelFunction, "a kind of function");
    if (kind == kListFunction) {
      entry.definition = reference();
      return;
    }
    const std::string_view primitive = text();
    entry.primitive =
        kind == kKernelFunction ? kernel_primitive(primitive) : find_primitive(primitive);
    if (entry.primitive == nullptr) {
      refuse("it needs the primitive " + std::string(primitive) + ", which this program lacks");
    }
  }

  std::string_view bytes_;
  const std::string& name_;
  Image image_;
  Values bigs_;
  Values nodes_;
};

}  // namespace

Image read_image(std::string_view bytes, const std::string& name) {
  return Loader(bytes, name).load();
}

void install_entry(const Image::Entry& entry) {
  entry.name->value = entry.value;
  entry.name->properties = entry.properties;
  entry.name->definition = entry.definition;
  entry.name->primitive = entry.primitive;
}

void install_image(const Image& image) {
  discard_code();
  clear_names();
  for (const Image::Entry& entry : image.entries) {
    install_entry(entry);
    entry.name->roles = entry.roles;
    set_rank(entry.name, entry.rank);
  }
  radix = image.radix;
  line_length = image.line_length;
}

}  // namespace musimp
