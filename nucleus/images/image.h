// Images: the whole state of the system as a serialised graph.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "memory/heap.h"
#include "memory/notation.h"
#include "memory/value.h"

namespace musimp {

/// The system as it is outside all calls. The same state gives the same bytes. If `nodes` is given,
/// it gets their number.
std::string write_image(std::size_t* nodes = nullptr);
/// How many nodes an image would hold.
std::size_t count_nodes();

/// An image that has been read and checked, but has not yet changed any name.
struct Image {
  struct Entry {
    Name* name;
    Value value;
    Value properties;
    Value definition;
    const Primitive* primitive;
    std::uint32_t rank;
    std::uint16_t roles;
  };
  Vector<Entry> entries;
  std::string file;  ///< Where it was found, if it was looked for.
  int radix = 10;
  LineLength line_length;
};

/// Traps, naming `name` and the reason, unless all of `bytes` is a sound image.
Image read_image(std::string_view bytes, const std::string& name);
/// Gives one name its value, properties and function.
void install_entry(const Image::Entry& entry);
/// Replaces the system. No call may be under way.
void install_image(const Image& image);

}  // namespace musimp
