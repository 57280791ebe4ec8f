// The sockets of ZeroMQ. One thread at a time may use a socket.
#pragma once

#include <chrono>
#include <initializer_list>
#include <string>
#include <vector>

namespace musimp::jupyter {

using Frames = std::vector<std::string>;
using Milliseconds = std::chrono::milliseconds;

class Context {
 public:
  Context();
  /// Waits a little for what its sockets, which must be gone, have still to send.
  ~Context();
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;

 private:
  friend class Socket;
  void* handle_;
};

class Socket {
 public:
  enum Kind { kRouter, kPublisher, kReplier };

  /// Listens at the endpoint, such as tcp://127.0.0.1:5555, or throws `std::runtime_error`.
  Socket(Context& context, Kind kind, const std::string& endpoint);
  ~Socket();
  Socket(const Socket&) = delete;
  Socket& operator=(const Socket&) = delete;

  /// False if the peer that a router's first frame names is not connected.
  bool send(const Frames& frames);
  /// A message that has come already, or no frames.
  Frames receive();
  /// Until one of the sockets has a message, a signal comes, or the time is over.
  static void await(std::initializer_list<const Socket*> sockets, Milliseconds time);

 private:
  void* handle_;
};

}  // namespace musimp::jupyter
