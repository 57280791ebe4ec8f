// The clocks of the system.
#include <algorithm>
#include <ctime>
#include <ratio>
#include <thread>

#include "hosts/native.h"

namespace musimp {

using std::chrono::duration_cast;
using std::chrono::microseconds;

microseconds NativeHost::time_of_day() {
  return duration_cast<microseconds>(std::chrono::system_clock::now().time_since_epoch());
}

microseconds NativeHost::processor_time() {
  using Ticks = std::chrono::duration<std::clock_t, std::ratio<1, CLOCKS_PER_SEC>>;
  return duration_cast<microseconds>(Ticks(std::clock()));
}

void NativeHost::wait(microseconds time) {
  constexpr microseconds kNap{20'000};
  const auto start = std::chrono::steady_clock::now();
  for (microseconds spent{}; spent < time;
       spent = duration_cast<microseconds>(std::chrono::steady_clock::now() - start)) {
    std::this_thread::sleep_for(std::min(kNap, time - spent));
    poll_interrupt();
  }
}

}  // namespace musimp
