#include "hosts/jupyter/watcher.h"

#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdlib>

#include "hosts/native.h"
#include "session/session.h"

namespace musimp::jupyter {
namespace {

constexpr std::chrono::seconds kGrace{3};

volatile std::sig_atomic_t is_computing = 0;

bool is_alive(pid_t process) { return kill(process, 0) == 0 || errno != ESRCH; }

/// One that cannot be seen from the start is outside a container.
pid_t jupyters_process() {
  const auto process = static_cast<pid_t>(std::atol(environment("JPY_PARENT_PID").c_str()));
  return process > 0 && is_alive(process) ? process : 0;
}

void catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = [](int /*signal*/) {
    if (is_computing != 0) Session::interrupt();
  };
  action.sa_flags = SA_NODEFER;  // A jump out of the handler does not restore the mask.
  sigaction(SIGINT, &action, nullptr);
  forget_interrupt();
}

}  // namespace

Interruptible::Interruptible() { is_computing = 1; }

Interruptible::~Interruptible() {
  is_computing = 0;
  forget_interrupt();
}

Watcher::Watcher(std::function<void()> attend)
    : attend_(std::move(attend)), parent_(getppid()), server_(jupyters_process()) {
  catch_interrupts();
  // A thread inherits the mask, and signals are for the session's.
  sigset_t all;
  sigset_t usual;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &usual);
  thread_ = std::thread([this] { watch(); });
  sigdelset(&usual, SIGINT);
  pthread_sigmask(SIG_SETMASK, &usual, nullptr);
}

Watcher::~Watcher() {
  is_over_ = true;
  thread_.join();
}

void Watcher::interrupt() const { pthread_kill(session_thread_, SIGINT); }

void Watcher::end() { is_ending_ = true; }

bool Watcher::is_orphan() const {
  return getppid() != parent_ || (server_ != 0 && !is_alive(server_));
}

void Watcher::watch() {
  using Clock = std::chrono::steady_clock;
  while (!is_over_ && !is_ending_) {
    attend_();
    if (is_orphan()) end();
  }
  for (const auto deadline = Clock::now() + kGrace; !is_over_;) {
    if (Clock::now() > deadline) std::_Exit(0);
    interrupt();
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
}

}  // namespace musimp::jupyter
