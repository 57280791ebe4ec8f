#include "hosts/jupyter/socket.h"

#include <zmq.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <stdexcept>

namespace musimp::jupyter {
namespace {

constexpr int kLingerMilliseconds = 500;
/// A peer that announces a longer frame is disconnected before any room is made for it.
constexpr std::int64_t kLongestFrame = std::int64_t{64} << 20;

template <typename Value>
void set_option(void* socket, int option, Value value) {
  zmq_setsockopt(socket, option, &value, sizeof value);
}

template <typename Call>
int despite_signals(Call call) {
  int result = 0;
  do {
    result = call();
  } while (result < 0 && zmq_errno() == EINTR);
  return result;
}

}  // namespace

Context::Context() : handle_(zmq_ctx_new()) {}

Context::~Context() {
  despite_signals([&] { return zmq_ctx_term(handle_); });
}

Socket::Socket(Context& context, Kind kind, const std::string& endpoint)
    : handle_(zmq_socket(context.handle_, std::array{ZMQ_ROUTER, ZMQ_PUB, ZMQ_REP}.at(kind))) {
  set_option(handle_, ZMQ_LINGER, kLingerMilliseconds);
  set_option(handle_, ZMQ_MAXMSGSIZE, kLongestFrame);
  set_option(handle_, ZMQ_IPV6, endpoint.starts_with("tcp://[") ? 1 : 0);
  // What a cell sends is limited, and none of it may be lost to a slow reader.
  if (kind == kPublisher) set_option(handle_, ZMQ_SNDHWM, 0);
  if (kind == kRouter) {
    set_option(handle_, ZMQ_ROUTER_MANDATORY, 1);
    // A frontend that reconnects keeps its identity.
    set_option(handle_, ZMQ_ROUTER_HANDOVER, 1);
  }
  if (handle_ == nullptr || zmq_bind(handle_, endpoint.c_str()) != 0) {
    const std::string reason = zmq_strerror(zmq_errno());
    zmq_close(handle_);
    throw std::runtime_error("cannot listen at " + endpoint + ": " + reason);
  }
}

Socket::~Socket() { zmq_close(handle_); }

bool Socket::send(const Frames& frames) {
  for (const std::string& frame : frames) {
    const int flags = ZMQ_DONTWAIT | (&frame == &frames.back() ? 0 : ZMQ_SNDMORE);
    const auto attempt = [&] { return zmq_send(handle_, frame.data(), frame.size(), flags); };
    if (despite_signals(attempt) < 0) return false;
  }
  return true;
}

Frames Socket::receive() {
  Frames frames;
  zmq_msg_t frame;
  zmq_msg_init(&frame);
  while (despite_signals([&] { return zmq_msg_recv(&frame, handle_, ZMQ_DONTWAIT); }) >= 0) {
    frames.emplace_back(static_cast<const char*>(zmq_msg_data(&frame)), zmq_msg_size(&frame));
    if (zmq_msg_more(&frame) == 0) break;
  }
  zmq_msg_close(&frame);
  return frames;
}

void Socket::await(std::initializer_list<const Socket*> sockets, Milliseconds time) {
  std::vector<zmq_pollitem_t> items;
  for (const Socket* socket : sockets) items.push_back({socket->handle_, 0, ZMQ_POLLIN, 0});
  zmq_poll(items.data(), static_cast<int>(items.size()), time.count());
}

}  // namespace musimp::jupyter
