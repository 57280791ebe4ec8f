#include "hosts/jupyter/signature.h"

#include <sha2.h>

#include <cstdint>

namespace musimp::jupyter {
namespace {

constexpr std::size_t kSignaturesKept = 65536;

std::string digest(const std::string& lead, std::span<const std::string> parts) {
  SHA2_CTX context;
  SHA256Init(&context);
  const auto add = [&](const std::string& bytes) {
    SHA256Update(&context, reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
  };
  add(lead);
  for (const std::string& part : parts) add(part);
  std::string result(SHA256_DIGEST_LENGTH, '\0');
  SHA256Final(reinterpret_cast<std::uint8_t*>(result.data()), &context);
  return result;
}

std::string padded(std::string key, char mask) {
  if (key.size() > SHA256_BLOCK_LENGTH) key = digest(key, {});
  key.resize(SHA256_BLOCK_LENGTH);
  for (char& byte : key) byte = static_cast<char>(byte ^ mask);
  return key;
}

/// Its time does not tell where the texts differ.
bool are_same(const std::string& one, const std::string& other) {
  if (one.size() != other.size()) return false;
  volatile int difference = 0;
  for (std::size_t at = 0; at < one.size(); ++at) difference = difference | (one[at] ^ other[at]);
  return difference == 0;
}

}  // namespace

std::string in_hexadecimal(std::string_view bytes) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  std::string text;
  for (const char byte : bytes) text += {kDigits[byte >> 4 & 15], kDigits[byte & 15]};
  return text;
}

std::string Signer::sign(std::span<const std::string> parts) const {
  if (key_.empty()) return "";
  return in_hexadecimal(digest(padded(key_, 0x5C) + digest(padded(key_, 0x36), parts), {}));
}

bool Signer::accepts(const std::string& signature, std::span<const std::string> parts) {
  if (!are_same(signature, sign(parts))) return false;
  if (key_.empty()) return true;
  const std::lock_guard lock(mutex_);
  if (!seen_.insert(signature).second) return false;
  seen_in_order_.push_back(signature);
  if (seen_.size() > kSignaturesKept) {
    seen_.erase(seen_in_order_.front());
    seen_in_order_.pop_front();
  }
  return true;
}

}  // namespace musimp::jupyter
