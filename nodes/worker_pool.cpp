#include "nodes/worker_pool.h"

#include <pthread.h>

#include <chrono>
#include <optional>
#include <utility>

#include "dsp/audio_scope.h"

namespace sigmix::nodes {
namespace {

// Long enough to bridge the gap between steps of a render or of one host buffer, and a small part
// of a period.
constexpr std::chrono::microseconds kSpinTime{50};

void relax() {
#if defined(__x86_64__)
  __builtin_ia32_pause();
#else
  asm volatile("yield");
#endif
}

// Returns whether the condition came true within kSpinTime.
template <typename Condition>
bool spin_until(Condition is_true) {
  constexpr int kTriesBetweenClockReadings = 64;
  std::chrono::steady_clock::time_point deadline;
  for (int tries = 1; !is_true(); ++tries) {
    relax();
    if (tries == kTriesBetweenClockReadings) {
      deadline = std::chrono::steady_clock::now() + kSpinTime;
    } else if (tries % kTriesBetweenClockReadings == 0 &&
               std::chrono::steady_clock::now() > deadline) {
      return false;
    }
  }
  return true;
}

}  // namespace

WorkerPool::WorkerPool(int workers, int jobs, std::function<void(int)> do_job,
                       bool are_audio_threads)
    : workers_(std::min(workers, jobs)), do_job_(std::move(do_job)), claims_(jobs) {
  try {
    for (int worker = 1; worker < workers_; ++worker) {
      helpers_.emplace_back([=, this] { help(worker, are_audio_threads); });
    }
  } catch (...) {
    stop();
    throw;
  }
}

WorkerPool::~WorkerPool() { stop(); }

void WorkerPool::stop() {
  stopping_ = true;
  ++round_;
  round_.notify_all();
  for (std::thread& helper : helpers_) {
    helper.join();
  }
}

std::vector<std::thread::native_handle_type> WorkerPool::helpers() {
  std::vector<std::thread::native_handle_type> handles;
  for (std::thread& helper : helpers_) {
    handles.push_back(helper.native_handle());
  }
  return handles;
}

void WorkerPool::run() {
  const int jobs = static_cast<int>(claims_.size());
  if (helpers_.empty()) {
    for (int job = 0; job < jobs; ++job) {
      do_job_(job);
    }
    return;
  }
  jobs_done_by_helpers_.store(0, std::memory_order_relaxed);
  const Round round = ++round_;
  if (sleepers_ > 0) {
    round_.notify_all();  // a futex wake, which takes no lock
  }
  const int left = jobs - work(0, round);
  while (!spin_until([&] { return jobs_done_by_helpers_ == left; })) {
    // A helper lost its processor in the middle of a job. It may be waiting for this one.
    std::this_thread::yield();
  }
}

void WorkerPool::help(int worker, bool is_audio_thread) {
  pthread_setname_np(pthread_self(), "sigmix-worker");
  std::optional<dsp::AudioScope> scope;
  if (is_audio_thread) {
    scope.emplace();
  }
  for (Round round = await_round_after(0); !stopping_; round = await_round_after(round)) {
    if (const int done = work(worker, round); done > 0) {
      jobs_done_by_helpers_ += done;
    }
  }
}

WorkerPool::Round WorkerPool::await_round_after(Round seen) {
  if (!spin_until([&] { return round_.load(std::memory_order_relaxed) != seen; })) {
    ++sleepers_;
    round_.wait(seen);
    --sleepers_;
  }
  return round_;
}

int WorkerPool::work(int worker, Round round) {
  const int jobs = static_cast<int>(claims_.size());
  int done = 0;
  // A helper that wakes after its round is over finds every claim already past that round.
  const auto try_job = [&](int job) {
    Round unclaimed = round - 1;
    auto& claim = claims_[job].round;
    if (claim.load(std::memory_order_relaxed) != unclaimed ||
        !claim.compare_exchange_strong(unclaimed, round)) {
      return false;
    }
    do_job_(job);
    ++done;
    return true;
  };
  const auto first_job = [&](int owner) { return owner * jobs / workers_; };

  for (int job = first_job(worker); job < first_job(worker + 1); ++job) {
    try_job(job);
  }
  // From the far end of each other share, until a job is taken: whoever took it goes on from there.
  for (int distance = 1; distance < workers_; ++distance) {
    const int owner = (worker + distance) % workers_;
    for (int job = first_job(owner + 1) - 1; job >= first_job(owner) && try_job(job); --job) {
    }
  }
  return done;
}

}  // namespace sigmix::nodes
