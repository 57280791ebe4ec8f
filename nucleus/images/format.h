// What the writer and the loader of images agree on. docs/images.md describes the format.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

namespace musimp::format {

constexpr std::string_view kMagic = "muSIMP\x1A\n";
constexpr std::uint64_t kVersion = 3;
constexpr std::size_t kVersionAt = 8;
constexpr std::size_t kLengthAt = 16;
constexpr std::size_t kChecksumAt = 24;
constexpr std::size_t kHeaderSize = 32;

enum NameKind : std::uint8_t { kPublicName, kTwinName, kFreshName };
enum FunctionKind : std::uint8_t { kListFunction, kNucleusFunction, kKernelFunction };
/// The low two bits of a reference in version 1.
enum Reference : std::uint8_t { kToNode, kToName, kToSmall, kToBig };
constexpr std::uint64_t kMostObjects = std::uint64_t{1} << 31;
constexpr std::uint32_t kLastRank = 0x7FFFFFFF;

/// The references in the record of a name. Its rank and its roles follow them.
enum Field : std::uint8_t { kLink, kTwin, kValue, kProperties, kFunction, kFields };
constexpr std::size_t kRankSize = 4;
constexpr std::size_t kSmallSize = 8;

/// Little-endian; `bytes` may be short of eight.
inline std::uint64_t word_at(std::string_view bytes, std::size_t at) {
  std::uint64_t word = 0;
  if (at + sizeof word <= bytes.size()) {
    std::memcpy(&word, bytes.data() + at, sizeof word);
  } else {
    std::memcpy(&word, bytes.data() + at, bytes.size() - at);
  }
  return std::endian::native == std::endian::little ? word : __builtin_bswap64(word);
}

/// Little-endian. Gives the place after it.
inline char* put_fixed(char* place, std::uint64_t number, std::size_t size) {
  if (std::endian::native != std::endian::little) number = __builtin_bswap64(number);
  std::memcpy(place, &number, size);
  return place + size;
}

/// The bytes that a reference takes, if all are less than `limit`. Its top bit is never set.
inline std::size_t reference_size(std::uint64_t limit) { return limit < 1U << 23 ? 3 : 4; }
inline std::size_t record_size(std::size_t reference) {
  return kFields * reference + kRankSize + 1;
}

/// One-to-one in the word and in the state, so any change to one word shows.
inline std::uint64_t mixed(std::uint64_t state, std::uint64_t word) {
  state = (state ^ word) * 0x9E3779B97F4A7C15U;
  return state ^ state >> 32;
}

/// Since version 2, four states take the words in turn, so that no step waits for the last.
inline std::uint64_t checksum(std::string_view bytes, std::uint64_t version) {
  std::uint64_t state = bytes.size();
  if (version >= 2) {
    std::array<std::uint64_t, 4> lanes{state, state, state, state};
    for (; bytes.size() >= sizeof lanes; bytes.remove_prefix(sizeof lanes)) {
      lanes = {mixed(lanes[0], word_at(bytes, 0)), mixed(lanes[1], word_at(bytes, 8)),
               mixed(lanes[2], word_at(bytes, 16)), mixed(lanes[3], word_at(bytes, 24))};
    }
    for (const std::uint64_t lane : lanes) state = mixed(state, lane);
  }
  for (std::size_t at = 0; at < bytes.size(); at += 8) state = mixed(state, word_at(bytes, at));
  return state;
}

/// Writes the header over the first bytes of `image`, for the contents after them.
inline void fill_header(std::string& image, std::uint64_t version = kVersion) {
  const std::string_view contents = std::string_view(image).substr(kHeaderSize);
  char* place = image.data() + kMagic.copy(image.data(), kMagic.size());
  for (const std::uint64_t word :
       {version, std::uint64_t{contents.size()}, checksum(contents, version)}) {
    place = put_fixed(place, word, sizeof word);
  }
}

inline std::string with_header(std::string_view contents, std::uint64_t version = kVersion) {
  std::string image = std::string(kHeaderSize, '\0').append(contents);
  fill_header(image, version);
  return image;
}

inline std::int64_t unzigzag(std::uint64_t n) {
  return static_cast<std::int64_t>(n >> 1 ^ -(n & 1));
}

}  // namespace musimp::format
