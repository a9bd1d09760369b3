// A thread that does a piece of disk work over and over. It polls, because the audio thread that it
// serves may not wake it. Built and destroyed on the control side.
#pragma once

#include <pthread.h>

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>
#include <utility>

namespace sigmix::tape {

class DiskThread {
 public:
  template <typename Work>
  DiskThread(const char* name, Work work)
      : thread_([this, name, work = std::move(work)] {
          constexpr std::chrono::milliseconds kRest{20};
          pthread_setname_np(pthread_self(), name);
          std::unique_lock lock(mutex_);
          while (!stopping_) {
            lock.unlock();
            work();
            lock.lock();
            wake_.wait_for(lock, kRest, [this] { return stopping_; });
          }
        }) {}

  // Waits for the piece in hand.
  ~DiskThread() {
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
  std::thread thread_;
};

}  // namespace sigmix::tape
