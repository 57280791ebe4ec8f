#include <bit>
#include <limits>
#include <span>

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

/// What the lasting nodes refer to.
Values lasting_atoms;

constexpr std::uint64_t kLastRank = std::numeric_limits<std::int32_t>::max();

constexpr const char* kOfDumps =
    " of today, but seems to be a memory dump from CP/M, which only the original program runs.\n"
    "Build one from the sources on that disk, in the order in which they need each other:\n"
    "  musimp --1980 --build OLD.SYS ARITH.MUS ALGEBRA.ARI ...";

/// Such a dump is binary, in whole records, and no larger than the memory of an 8080.
bool is_memory_dump(std::string_view bytes) {
  return bytes.size() % 128 == 0 && bytes.size() <= 65536 && bytes.find('\0') != bytes.npos;
}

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
    // Each object takes some bytes, which bounds what a short file can allocate.
    const std::size_t names = within(0, bytes_.size() / 2, "the count of names");
    const std::size_t integers = within(0, bytes_.size(), "the count of numbers");
    node_count_ = within(0, bytes_.size() / 2, "the count of nodes");
    const LastingRoom room = allocate_lasting(node_count_, room_for_names(names));
    lasting_nodes_ = room.nodes;
    image_.entries.reserve(names);
    atoms_.reserve(names + integers + 1);
    make_names_in(room.roots);
    while (atoms_.size() < names) read_name();
    make_names_in({});
    if (version_ == 1) {
      read_version_1(integers);
    } else {
      while (atoms_.size() < names + integers) read_integer();
      make_nodes();
      read_nodes();
      read_cells();
    }
    if (lasting_nodes_ != nullptr) lasting_atoms = std::move(atoms_);
    if (!bytes_.empty()) damaged("there are bytes after its end");
    return std::move(image_);
  }

 private:
  [[noreturn]] void refuse(const std::string& reason) const {
    fail("Cannot load " + name_ + ": " + reason);
  }
  [[noreturn, gnu::noinline]] void damaged(std::string_view reason) const {
    refuse("the image is damaged: " + std::string(reason));
  }

  void check_header() {
    if (bytes_.empty()) refuse("the file is empty");
    if (!kMagic.starts_with(bytes_.substr(0, kMagic.size()))) {
      refuse(std::string("it is not a muSIMP image") + (is_memory_dump(bytes_) ? kOfDumps : ""));
    }
    if (bytes_.size() < kHeaderSize) damaged("it is cut short");
    version_ = word_at(bytes_, kVersionAt);
    if (version_ > kVersion) {
      refuse("its format, " + std::to_string(version_) + ", is newer than this program's, " +
             std::to_string(kVersion));
    }
    if (version_ == 0) damaged("its format is unknown");
    const std::uint64_t length = word_at(bytes_, kLengthAt);
    const std::uint64_t sum = word_at(bytes_, kChecksumAt);
    bytes_.remove_prefix(kHeaderSize);
    if (length > bytes_.size()) damaged("it is cut short");
    if (length < bytes_.size()) damaged("it is longer than it says");
    if (sum != checksum(bytes_, version_)) damaged("its checksum is wrong");
  }

  /// Most take up to three bytes, and their length is too irregular to branch on.
  [[gnu::always_inline]] std::uint64_t number() {
    const std::uint64_t word = bytes_.size() >= 8 ? word_at(bytes_, 0) : ~std::uint64_t{0};
    const std::uint64_t ends = ~word & 0x808080;
    if (ends == 0) return long_number();
    const std::uint64_t kept = word & (ends ^ (ends - 1));
    bytes_.remove_prefix(std::countr_zero(ends) / 8 + 1);
    return (kept & 0x7F) | (kept >> 1 & 0x3F80) | (kept >> 2 & 0x1FC000);
  }

  [[gnu::noinline]] std::uint64_t long_number() {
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
    atoms_.emplace_back(name);
    image_.entries.push_back({name, Value(name), kFalse, kFalse, nullptr, 0, 0});
  }

  void read_integer() {
    const std::uint64_t code = number();
    if ((code & 1) != 0) return read_big(index(code >> 1, 2) != 0);
    atoms_.push_back(Value::small(unzigzag(code >> 1)));
  }

  void read_big(bool negative) {
    const std::string_view magnitude = text();
    Mpz big;
    mpz_import(big.get(), magnitude.size(), -1, 1, 0, 0, magnitude.data());
    if (negative) mpz_neg(big.get(), big.get());
    atoms_.push_back(big.value());
  }

  void make_nodes() {
    if (lasting_nodes_ != nullptr) return;
    nodes_.reserve(node_count_);
    while (nodes_.size() < node_count_) nodes_.push_back(adjoin(kFalse, kFalse));
  }

  [[nodiscard]] Value node(std::size_t at) const {
    return lasting_nodes_ != nullptr ? Value(lasting_nodes_ + at) : nodes_[at];
  }

  [[nodiscard]] Value object(std::uint64_t at) const {
    return at < atoms_.size() ? atoms_[at] : node(index(at - atoms_.size(), node_count_));
  }

  void read_nodes() {
    const std::size_t size = reference_size(atoms_.size() + node_count_);
    // The counts of cells follow, so a whole word can be read at each node.
    if (node_count_ * 2 * size + 2 > bytes_.size()) damaged("the nodes run past the end");
    if (lasting_nodes_ != nullptr && size == 3) {
      read_lasting_nodes();
    } else {
      const std::uint64_t mask = (std::uint64_t{1} << 8 * size) - 1;
      for (std::size_t at = 0; at < node_count_; ++at) {
        const std::uint64_t word = word_at(bytes_, at * 2 * size);
        *node(at).as_node() = {object(word & mask), object(word >> 8 * size & mask)};
      }
    }
    bytes_.remove_prefix(node_count_ * 2 * size);
  }

  /// Most of start-up. Nodes and atoms come in no order that a branch could foresee, so the first
  /// node stands after the atoms, and every part is an entry of that table and a distance from it.
  [[gnu::noinline]] void read_lasting_nodes() {
    constexpr std::uint64_t kMask = 0xFFFFFF;
    const std::uint64_t atoms = atoms_.size();
    const std::uint64_t objects = atoms + node_count_;
    atoms_.emplace_back(lasting_nodes_);
    const Value* const table = atoms_.data();
    const auto part = [&](std::uint64_t at) {
      const auto beyond = static_cast<std::int64_t>(index(at, objects) - atoms);
      const std::uint64_t distance = beyond & ~(beyond >> 63);  // A compiler would branch on max.
      return table[at - distance].nodes_later(distance);
    };
    const char* source = bytes_.data();
    for (Node& each : std::span(lasting_nodes_, node_count_)) {
      const std::uint64_t word = word_at({source, 8}, 0);
      each = {part(word & kMask), part(word >> 24 & kMask)};
      source += 6;
    }
    atoms_.pop_back();
  }

  /// A list of the names that have something in one kind of cell.
  template <typename Read>
  void for_each_listed(Read read) {
    for (std::size_t left = within(0, image_.entries.size(), "a count of cells"); left > 0;
         --left) {
      read(image_.entries[index(number(), image_.entries.size())]);
    }
  }

  void read_cells() {
    using Entry = Image::Entry;
    for_each_listed([&](Entry& entry) { read_rank(entry); });
    for_each_listed([&](Entry& entry) { read_roles(entry); });
    for (const auto cell : {&Entry::value, &Entry::properties, &Entry::definition}) {
      for_each_listed([&](Entry& entry) {
        entry.*cell = object(number());
        check_truth(entry);
      });
    }
    for_each_listed([&](Entry& entry) {
      read_primitive(entry, within(kNucleusFunction, kKernelFunction, "a kind of function"));
    });
  }

  void read_version_1(std::size_t bigs) {
    for (; bigs > 0; --bigs) read_big(within(0, 1, "a sign") != 0);
    make_nodes();
    for (std::size_t at = 0; at < node_count_; ++at) {
      const Value head = reference_1(at);
      *node(at).as_node() = {head, reference_1(at)};
    }
    for (Image::Entry& entry : image_.entries) {
      read_rank(entry);
      read_roles(entry);
      entry.value = reference_1();
      entry.properties = reference_1();
      check_truth(entry);
      const std::uint64_t kind = within(0, kKernelFunction, "a kind of function");
      if (kind == kListFunction) {
        entry.definition = reference_1();
      } else {
        read_primitive(entry, kind);
      }
    }
  }

  [[gnu::always_inline]] Value reference_1(std::size_t from = 0) {
    const std::uint64_t code = number();
    const std::size_t names = image_.entries.size();
    if ((code & 3) == kToNode) return node(index(from + unzigzag(code >> 2), node_count_));
    if ((code & 3) == kToName) return atoms_[index(code >> 2, names)];
    if ((code & 3) == kToSmall) return Value::small(unzigzag(code >> 2));
    return atoms_[names + index(code >> 2, atoms_.size() - names)];
  }

  void read_rank(Image::Entry& entry) { entry.rank = within(0, kLastRank, "the order of a name"); }
  void read_roles(Image::Entry& entry) { entry.roles = within(0, kAllRoles, "the role of a name"); }

  void check_truth(const Image::Entry& entry) const {
    const Value name(entry.name);
    if (((name == kFalse || name == kTrue) && entry.value != name) ||
        (name == kFalse && entry.properties != kFalse)) {
      damaged("TRUE or FALSE has been altered");
    }
  }

  void read_primitive(Image::Entry& entry, std::uint64_t kind) {
    if (entry.definition != kFalse) damaged("a name has two functions");
    const std::string_view primitive = text();
    entry.primitive =
        kind == kKernelFunction ? kernel_primitive(primitive) : find_primitive(primitive);
    if (entry.primitive == nullptr) {
      refuse("it needs the primitive " + std::string(primitive) + ", which this program lacks");
    }
  }

  std::string_view bytes_;
  const std::string& name_;
  std::uint64_t version_ = 0;
  Image image_;
  Values atoms_;  ///< The names, then the integers.
  Values nodes_;
  Node* lasting_nodes_ = nullptr;
  std::size_t node_count_ = 0;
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
    entry.name->hinted = entry.rank != 0;  // What an image holds is no slip of the fingers.
    set_rank(entry.name, entry.rank);
  }
  radix = image.radix;
  line_length = image.line_length;
}

}  // namespace musimp
