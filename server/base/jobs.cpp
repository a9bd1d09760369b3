#include "server/base/jobs.h"

#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>

#include "server/base/memory.h"

namespace sigmix::server {

Jobs::Jobs() {
  for (int queue = 0; queue < kQueues; ++queue) {
    threads_[queue] = std::thread([this, queue] { work(static_cast<Queue>(queue)); });
  }
}

void Jobs::add(std::unique_ptr<Job> job, Queue queue, Done failed) {
  job->queue = queue;
  job->failed = std::move(failed);
  const std::lock_guard lock(mutex_);
  waiting_[queue].push_back(std::move(job));
  ++uncommitted_;
  has_work_[queue].notify_one();
}

void Jobs::work(Queue queue) {
  constexpr std::array kNames = {"sigmix-jobs", "sigmix-scenes", "sigmix-editor", "sigmix-takes"};
  constexpr int kNiceness = 10;
  pthread_setname_np(pthread_self(), kNames[queue]);
  // The recorder's thread would inherit it, and must keep up with the audio.
  if (queue != kRecorder) {
    setpriority(PRIO_PROCESS, gettid(), kNiceness);
  }
  for (std::unique_lock lock(mutex_);;) {
    has_work_[queue].wait(lock, [&] { return is_stopping_ || !waiting_[queue].empty(); });
    if (is_stopping_) {
      return;
    }
    std::unique_ptr<Job> job = std::move(waiting_[queue].front());
    waiting_[queue].pop_front();
    lock.unlock();
    if (job->is_spent) {
      job.reset();
      keep_memory_in_reserve();
      lock.lock();
      continue;
    }
    try {
      const MayRunOutOfMemory expendable;
      job->prepare();
    } catch (const std::exception& error) {
      job->error = Error::of(error);
    }
    lock.lock();
    ready_.push_back(std::move(job));
    has_ready_.notify_one();
    if (notify_) {
      notify_();
    }
  }
}

void Jobs::on_ready(std::function<void()> notify) {
  const std::lock_guard lock(mutex_);
  notify_ = std::move(notify);
  for (std::size_t count = 0; notify_ && count < ready_.size(); ++count) {
    notify_();
  }
}

bool Jobs::commit_next() {
  std::unique_lock lock(mutex_);
  if (ready_.empty()) {
    return false;
  }
  std::unique_ptr<Job> job = std::move(ready_.front());
  ready_.pop_front();
  --uncommitted_;
  lock.unlock();
  try {
    if (!job->error) {
      job->commit();
    }
  } catch (const std::exception& error) {
    job->error = Error::of(error);
  }
  if (job->error) {
    job->failed(job->error);
  }
  job->is_spent = true;
  const Queue queue = job->queue;
  lock.lock();
  waiting_[queue].push_front(std::move(job));
  has_work_[queue].notify_one();
  return true;
}

void Jobs::finish() {
  while (uncommitted_ > 0) {
    std::unique_lock lock(mutex_);
    has_ready_.wait(lock, [this] { return !ready_.empty(); });
    lock.unlock();
    commit_next();
  }
}

void Jobs::abandon() {
  std::unique_lock lock(mutex_);
  is_stopping_ = true;
  lock.unlock();
  for (int queue = 0; queue < kQueues; ++queue) {
    has_work_[queue].notify_one();
    if (threads_[queue].joinable()) {
      threads_[queue].join();
    }
    waiting_[queue].clear();
  }
  ready_.clear();
  uncommitted_ = 0;
}

}  // namespace sigmix::server
