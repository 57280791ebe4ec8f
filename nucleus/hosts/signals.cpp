#include "hosts/signals.h"

#include <csignal>
#include <cstdlib>

#include "session/session.h"

namespace musimp {

void catch_signals() {
  std::signal(SIGXFSZ, SIG_IGN);
  struct sigaction action {};
  if (sigaction(SIGINT, nullptr, &action) == 0 && action.sa_handler == SIG_IGN) return;
  action.sa_handler = [](int /*signal*/) { Session::interrupt(); };
  action.sa_flags = SA_NODEFER;  // A jump out of the handler does not restore the mask.
  sigaction(SIGINT, &action, nullptr);
}

void die_of_interrupt() {
  std::signal(SIGINT, SIG_DFL);
  std::raise(SIGINT);
  std::_Exit(128 + SIGINT);  // The first process of a container is immune to it.
}

}  // namespace musimp
