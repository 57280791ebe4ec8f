// Jupyter's messages, and the five sockets that carry them.
//
// The session's thread uses `shell` and `input`, and the watcher's `control` and `heartbeat`.
// Both may publish.
#pragma once

#include <atomic>
#include <mutex>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>

#include "hosts/jupyter/files.h"
#include "hosts/jupyter/signature.h"
#include "hosts/jupyter/socket.h"

namespace musimp::jupyter {

using Json = nlohmann::json;

inline constexpr const char* kProtocol = "5.3";
/// How often a thread that waits looks up.
inline constexpr Milliseconds kTick{100};

struct Message {
  Frames route;  ///< Whom the reply goes to.
  std::string type;
  std::string header;  ///< As it came, to be the parent of what answers it.
  Json content;        ///< No object, if it could not be read.
};

class Wire {
  Context context_;  // First, since it outlives the sockets.

 public:
  explicit Wire(const Connection& connection);

  /// The next message that has come, past any that are malformed or wrongly signed.
  std::optional<Message> receive(Socket& socket);
  /// To the sender of `parent`. False if that is not connected to this socket.
  bool send(Socket& socket, const Message& parent, const std::string& type, const Json& content);
  /// The reply of the type that belongs to the request.
  void reply(Socket& socket, const Message& request, const Json& content);

  /// To all frontends, after any printed text that waits.
  void publish(const Message& parent, const std::string& type, const Json& content);
  /// Text for "stdout" or "stderr". It waits for `flush`, so that many lines are one message.
  void print(const Message& parent, const std::string& stream, std::string_view text);
  void flush();

  Socket shell;
  Socket control;
  Socket input;
  Socket heartbeat;

 private:
  std::optional<Message> decode(Frames frames);
  Frames encode(Frames route, const std::string& parent, const std::string& type,
                const Json& content);
  void send_printed();

  Socket output_;
  Signer signer_;
  std::string session_;
  std::atomic<unsigned long> sent_ = 0;

  std::mutex publishing_;
  struct Printed {
    std::string parent;
    std::string stream;
    std::string text;
  } printed_;
};

}  // namespace musimp::jupyter
