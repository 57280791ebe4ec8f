// The signatures of messages: HMAC (RFC 2104) with SHA-256, in hexadecimal.
#pragma once

#include <deque>
#include <mutex>
#include <set>
#include <span>
#include <string>

namespace musimp::jupyter {

class Signer {
 public:
  /// With an empty key, as the protocol has it, signatures are empty.
  explicit Signer(std::string key) : key_(std::move(key)) {}

  [[nodiscard]] std::string sign(std::span<const std::string> parts) const;
  /// Whether the signature is right, and no recent message had it. Any thread may ask.
  bool accepts(const std::string& signature, std::span<const std::string> parts);

 private:
  std::string key_;
  std::mutex mutex_;
  std::set<std::string> seen_;
  std::deque<std::string> seen_in_order_;
};

std::string in_hexadecimal(std::string_view bytes);

}  // namespace musimp::jupyter
