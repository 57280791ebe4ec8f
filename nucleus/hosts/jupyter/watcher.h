// The kernel as a process: its signals, its parent, and the thread that stays awake while the
// session's computes. That thread never touches the system, whose collector does not know of it.
#pragma once

#include <pthread.h>

#include <atomic>
#include <functional>
#include <thread>

namespace musimp::jupyter {

/// SIGINT stops a computation while one of these exists, and else does nothing.
class Interruptible {
 public:
  Interruptible();
  /// Forgets an interrupt that came too late, so that it does not stop the next cell.
  ~Interruptible();
  Interruptible(const Interruptible&) = delete;
  Interruptible& operator=(const Interruptible&) = delete;
};

class Watcher {
 public:
  /// Made on the session's thread. The new one calls `attend`, which should take a moment, again
  /// and again.
  explicit Watcher(std::function<void()> attend);
  ~Watcher();
  Watcher(const Watcher&) = delete;
  Watcher& operator=(const Watcher&) = delete;

  void interrupt() const;
  /// Asks the session's thread to finish. If it has not within a few seconds, the process ends.
  void end();
  [[nodiscard]] bool is_ending() const { return is_ending_; }

 private:
  void watch();
  [[nodiscard]] bool is_orphan() const;

  std::function<void()> attend_;
  pthread_t session_thread_ = pthread_self();
  pid_t parent_;
  pid_t server_;  ///< Jupyter's process, which a script may stand between; or 0.
  std::atomic<bool> is_ending_ = false;
  std::atomic<bool> is_over_ = false;
  std::thread thread_;
};

}  // namespace musimp::jupyter
