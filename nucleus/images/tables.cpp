#include "images/tables.h"

#include <algorithm>

namespace musimp {

using namespace format;

Tables::Tables(Cursor& cursor) {
  // Each object takes some bytes, which bounds what a short file can allocate.
  const auto count = [&](const char* what) { return cursor.within(0, cursor.left(), what); };
  publics = count("the count of public names");
  names = cursor.within(publics, cursor.left(), "the count of names");
  smalls_ = count("the count of numbers");
  const std::uint64_t bigs = count("the count of numbers");
  const std::uint64_t nodes = count("the count of nodes");
  const std::uint64_t primitives = count("the count of primitives");
  const std::uint64_t text_size = count("the size of the texts");
  const std::uint64_t limit = std::max(bigs + names + smalls_ + nodes + primitives, text_size);
  if (limit >= kMostObjects) cursor.damaged("the count of objects is out of range");
  atoms = names + smalls_ + bigs;
  objects = atoms + nodes;
  size_ = reference_size(limit);
  mask_ = (std::uint64_t{1} << 8 * size_) - 1;

  while (bigs_.size() < bigs) bigs_.push_back(cursor.big(cursor.within(0, 1, "a sign") != 0));
  while (primitives_.size() < primitives) {
    const std::uint64_t kind =
        cursor.within(kNucleusFunction, kKernelFunction, "a kind of function");
    primitives_.push_back(cursor.primitive(kind));
  }
  const std::uint64_t records_at = nodes * 2 * size_;
  const std::uint64_t smalls_at = records_at + std::uint64_t{names} * record_size(size_);
  const std::uint64_t texts_at = smalls_at + std::uint64_t{smalls_} * kSmallSize;
  bytes_ = cursor.take(texts_at + text_size, "the tables run");
  cursor.finish();
  records_at_ = records_at;
  smalls_at_ = smalls_at;
  texts_ = bytes_.substr(texts_at);

  check_texts(cursor);
  check_names(cursor);
  check_truth(cursor);
  check_nodes(cursor);
  for (std::size_t index = 0; index < smalls_; ++index) {
    if (!Value::fits_small(small(index))) cursor.damaged("a number is out of range");
  }
}

/// Both parts of a node at once, and with no branch: `excess` takes a reference that is too large
/// to its top bit.
void Tables::check_nodes(const Cursor& cursor) const {
  const std::uint64_t both = (std::uint64_t{1} << 8 * size_) + 1;
  const std::uint64_t top = mask_ / 2 + 1;
  const std::uint64_t excess = (top - objects) * both;
  const std::size_t step = 2 * size_;
  std::uint64_t seen = 0;
  // The record of FALSE follows, so a whole word can be read at each node.
  const char* const end = bytes_.data() + records_at_;
#pragma GCC unroll 4
  for (const char* node = bytes_.data(); node < end; node += step) {
    const std::uint64_t word = word_at({node, sizeof word}, 0);
    seen |= word | (word + excess);
  }
  if ((seen & top * both) != 0) cursor.damaged("a reference is out of range");
}

void Tables::check_names(const Cursor& cursor) {
  std::size_t last_object = 0;
  std::size_t last_function = 0;
  std::uint32_t greatest_rank = 0;
  unsigned all_roles = 0;
  for (std::size_t name = 0; name < names; ++name) {
    last_object = std::max({last_object, field(name, kValue), field(name, kProperties)});
    last_function = std::max(last_function, field(name, kFunction));
    greatest_rank = std::max(greatest_rank, rank(name));
    all_roles |= roles(name);
    const std::size_t origin = name < publics ? name : cursor.index(field(name, kLink), publics);
    const std::size_t twin = field(name, kTwin);
    if (twin != 0 &&
        (twin <= name || twin < publics || twin >= names || field(twin, kLink) != origin)) {
      cursor.damaged("a twin has no origin");
    }
  }
  if (last_object >= objects || last_function >= objects + primitives_.size()) {
    cursor.damaged("a reference is out of range");
  }
  if (greatest_rank > kLastRank) cursor.damaged("the order of a name is out of range");
  if (all_roles > kAllRoles) cursor.damaged("the role of a name is out of range");
  last_rank = greatest_rank;
}

void Tables::check_texts(const Cursor& cursor) const {
  std::string_view before;
  for (std::size_t name = 0, start = 0; name < publics; ++name) {
    const std::size_t end = field(name, kLink);
    if (end < start || end > texts_.size()) cursor.damaged("a text runs past the end");
    const std::string_view present = texts_.substr(start, end - start);
    if (name > 0 && before >= present) cursor.damaged("the names are out of order");
    before = present;
    start = end;
  }
}

void Tables::check_truth(const Cursor& cursor) const {
  const std::optional<std::size_t> no = find("FALSE");
  const std::optional<std::size_t> yes = find("TRUE");
  if (!no || field(*no, kValue) != *no || field(*no, kProperties) != *no ||
      (yes && field(*yes, kValue) != *yes)) {
    cursor.damaged("TRUE or FALSE has been altered");
  }
}

std::optional<std::size_t> Tables::find(std::string_view wanted) const {
  for (std::size_t low = 0, high = publics; low < high;) {
    const std::size_t middle = low + (high - low) / 2;
    const int order = text(middle).compare(wanted);
    if (order == 0) return middle;
    order < 0 ? low = middle + 1 : high = middle;
  }
  return std::nullopt;
}

Value Tables::integer(std::size_t reference) const {
  const std::size_t index = reference - names;
  return index < smalls_ ? Value::small(small(index)) : bigs_[index - smalls_];
}

}  // namespace musimp
