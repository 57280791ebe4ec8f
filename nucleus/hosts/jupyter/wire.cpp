#include "hosts/jupyter/wire.h"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <ctime>

#include "hosts/native.h"

namespace musimp::jupyter {
namespace {

constexpr std::string_view kDelimiter = "<IDS|MSG>";
/// The header, the parent's header, the metadata and the content.
constexpr std::ptrdiff_t kSignedParts = 4;

std::string random_name() {
  std::string bytes(16, '\0');
  if (getentropy(bytes.data(), bytes.size()) != 0) bytes = std::to_string(getpid());
  return in_hexadecimal(bytes);
}

std::string time_stamp() {
  timespec now{};
  timespec_get(&now, TIME_UTC);
  tm parts{};
  gmtime_r(&now.tv_sec, &parts);
  std::array<char, 64> text{};
  const std::size_t size = std::strftime(text.data(), text.size(), "%FT%T", &parts);
  std::snprintf(&text[size], text.size() - size, ".%06ldZ", now.tv_nsec / 1000);
  return text.data();
}

/// A byte that is no part of UTF-8, as a file's name may have, becomes U+FFFD.
std::string text_of(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace

Wire::Wire(const Connection& connection)
    : shell(context_, Socket::kRouter, connection.shell),
      control(context_, Socket::kRouter, connection.control),
      input(context_, Socket::kRouter, connection.input),
      heartbeat(context_, Socket::kReplier, connection.heartbeat),
      output_(context_, Socket::kPublisher, connection.output),
      signer_(connection.key),
      session_(random_name()) {}

/// Nothing is parsed before the signature has been checked.
std::optional<Message> Wire::decode(Frames frames) {
  const auto delimiter = std::find(frames.begin(), frames.end(), kDelimiter);
  if (frames.end() - delimiter < 2 + kSignedParts) return std::nullopt;
  const std::span parts(delimiter + 2, kSignedParts);
  if (!signer_.accepts(delimiter[1], parts)) return std::nullopt;
  const Json header = Json::parse(parts[0], nullptr, false);
  if (!header.contains("msg_type") || !header["msg_type"].is_string()) return std::nullopt;
  return Message{{frames.begin(), delimiter},
                 header["msg_type"].get<std::string>(),
                 parts[0],
                 Json::parse(parts[3], nullptr, false)};
}

std::optional<Message> Wire::receive(Socket& socket) {
  for (Frames frames = socket.receive(); !frames.empty(); frames = socket.receive()) {
    if (std::optional<Message> message = decode(std::move(frames))) return message;
    static std::atomic_flag told;
    if (!told.test_and_set()) {
      write_all(STDERR_FILENO, "musimp: dropping messages that are malformed or wrongly signed\n");
    }
  }
  return std::nullopt;
}

Frames Wire::encode(Frames route, const std::string& parent, const std::string& type,
                    const Json& content) {
  const Json header{{"msg_id", session_ + "_" + std::to_string(++sent_)},
                    {"session", session_},
                    {"username", "musimp"},
                    {"date", time_stamp()},
                    {"msg_type", type},
                    {"version", kProtocol}};
  const Frames parts{text_of(header), parent.empty() ? "{}" : parent, "{}", text_of(content)};
  route.emplace_back(kDelimiter);
  route.push_back(signer_.sign(parts));
  route.insert(route.end(), parts.begin(), parts.end());
  return route;
}

bool Wire::send(Socket& socket, const Message& parent, const std::string& type,
                const Json& content) {
  flush();
  return socket.send(encode(parent.route, parent.header, type, content));
}

void Wire::reply(Socket& socket, const Message& request, const Json& content) {
  send(socket, request, request.type.substr(0, request.type.rfind('_')) + "_reply", content);
}

void Wire::publish(const Message& parent, const std::string& type, const Json& content) {
  const std::lock_guard lock(publishing_);
  send_printed();
  output_.send(encode({type}, parent.header, type, content));
}

void Wire::print(const Message& parent, const std::string& stream, std::string_view text) {
  const std::lock_guard lock(publishing_);
  if (stream != printed_.stream || parent.header != printed_.parent) {
    send_printed();
    printed_ = {parent.header, stream, ""};
  }
  printed_.text += text;
}

void Wire::flush() {
  const std::lock_guard lock(publishing_);
  send_printed();
}

void Wire::send_printed() {
  if (printed_.text.empty()) return;
  const Json content{{"name", printed_.stream}, {"text", std::exchange(printed_.text, "")}};
  output_.send(encode({"stream"}, printed_.parent, "stream", content));
}

}  // namespace musimp::jupyter
