// Slow work, done away from the control thread. A job thread prepares a result, and a short commit
// on the control thread applies it. These calls are for the control thread.
#pragma once

#include <array>
#include <condition_variable>
#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <thread>
#include <type_traits>
#include <utility>

#include "protocol/error.h"

namespace sigmix::server {

using protocol::Error;
using protocol::ErrorCode;

// Hears how something has ended: at once, or after a job. It is called once, on the control thread,
// but may be destroyed on another.
using Done = std::function<void(const std::optional<Error>&)>;

class Jobs {
 public:
  // Each has a thread, and does its jobs in order. So a long import or rescan delays no scene, and
  // no start of a recording.
  enum Queue { kGeneral, kScenes, kEditor, kRecorder, kQueues };

  Jobs();
  ~Jobs() { abandon(); }

  // `commit` gets what `prepare` returns. If either throws, `failed` gets the error. All three are
  // destroyed on the job thread, since freeing much memory is slow too.
  template <typename Prepare, typename Commit>
  void run(Queue queue, Prepare prepare, Commit commit, const Done& failed) {
    add(std::make_unique<TypedJob<Prepare, Commit>>(std::move(prepare), std::move(commit)), queue,
        failed);
  }

  // A job thread calls this once for each job that has become ready to commit.
  void on_ready(std::function<void()> notify);
  // Returns false if none is ready.
  bool commit_next();
  // Waits for every job, and commits it. For the end, and for tests.
  void finish();
  // Waits only for those that have begun, and commits none.
  void abandon();

 private:
  struct Job {
    virtual ~Job() = default;
    virtual void prepare() = 0;
    virtual void commit() = 0;

    Queue queue = kGeneral;
    Done failed;
    std::optional<Error> error;
    bool is_spent = false;
  };

  template <typename Prepare, typename Commit>
  class TypedJob : public Job {
   public:
    TypedJob(Prepare prepare, Commit commit)
        : prepare_(std::move(prepare)), commit_(std::move(commit)) {}
    void prepare() override {
      Prepare once = std::move(prepare_);
      result_.emplace(once());
    }
    void commit() override { commit_(*result_); }

   private:
    Prepare prepare_;
    Commit commit_;
    std::optional<std::invoke_result_t<Prepare&>> result_;
  };

  void add(std::unique_ptr<Job> job, Queue queue, Done failed);
  void work(Queue queue);

  std::mutex mutex_;
  std::array<std::condition_variable, kQueues> has_work_;
  std::condition_variable has_ready_;
  std::array<std::deque<std::unique_ptr<Job>>, kQueues> waiting_;
  std::deque<std::unique_ptr<Job>> ready_;
  std::function<void()> notify_;
  bool is_stopping_ = false;
  int uncommitted_ = 0;  // the control thread's
  std::array<std::thread, kQueues> threads_;
};

}  // namespace sigmix::server
