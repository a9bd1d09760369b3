// A thread that does a piece of work over and over. It polls, because the audio thread that it
// serves may not wake it. Built and destroyed on the control side.
#pragma once

#include <pthread.h>

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>
#include <utility>

namespace sigmix::rt {

class PollingThread {
 public:
  static constexpr std::chrono::hours kUntilWoken{1};

  template <typename Work>
  PollingThread(const char* name, Work work,
                std::chrono::milliseconds rest = std::chrono::milliseconds(20))
      : thread_([this, name, rest, work = std::move(work)] {
          pthread_setname_np(pthread_self(), name);
          std::unique_lock lock(mutex_);
          while (!stopping_) {
            lock.unlock();
            work();
            lock.lock();
            wake_.wait_for(lock, rest, [this] { return stopping_ || is_woken_; });
            is_woken_ = false;
          }
        }) {}

  // Cuts its rest short. Never from an audio thread.
  void wake() {
    const std::lock_guard lock(mutex_);
    is_woken_ = true;
    wake_.notify_one();
  }

  // Waits for the piece in hand.
  ~PollingThread() {
    {
      const std::lock_guard lock(mutex_);
      stopping_ = true;
    }
    wake_.notify_one();
    thread_.join();
  }

 private:
  std::mutex mutex_;
  std::condition_variable wake_;
  bool stopping_ = false;
  bool is_woken_ = false;
  std::thread thread_;
};

}  // namespace sigmix::rt
