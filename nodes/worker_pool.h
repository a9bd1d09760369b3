// Runs the same set of jobs once a step, on the calling thread and its helpers. Built and destroyed
// on the control side; run() is for one audio thread.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <thread>
#include <vector>

#include "dsp/packet.h"

namespace sigmix::nodes {

// Each worker starts on its own share of the jobs, so their memory stays in its cache, and then
// takes whatever the others have not begun. So the caller never waits for a worker to wake: at
// worst it does everything itself.
class WorkerPool {
 public:
  // `workers` counts the calling thread. Helpers that are not audio threads may allocate and do
  // I/O.
  WorkerPool(int workers, int jobs, std::function<void(int job)> do_job,
             bool are_audio_threads = true);
  ~WorkerPool();

  // Returns once every job has been done.
  void run();

  std::vector<std::thread::native_handle_type> helpers();

 private:
  using Round = std::uint32_t;

  struct alignas(dsp::kCacheLineBytes) Claim {
    std::atomic<Round> round{0};  // the last in which the job was taken
  };

  void help(int worker, bool is_audio_thread);
  Round await_round_after(Round seen);
  int work(int worker, Round round);
  void stop();

  const int workers_;
  const std::function<void(int)> do_job_;
  std::vector<Claim> claims_;
  std::vector<std::thread> helpers_;
  alignas(dsp::kCacheLineBytes) std::atomic<Round> round_{0};
  std::atomic<bool> stopping_{false};
  alignas(dsp::kCacheLineBytes) std::atomic<int> sleepers_{0};
  alignas(dsp::kCacheLineBytes) std::atomic<int> jobs_done_by_helpers_{0};
};

}  // namespace sigmix::nodes
