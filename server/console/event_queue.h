// The replies and events that wait for one client. For the control thread.
#pragma once

#include <deque>
#include <memory>
#include <string>
#include <utility>

namespace sigmix::server {

using SharedText = std::shared_ptr<const std::string>;

// Unlike reports they cannot be merged, so a client that loses one must start again.
class EventQueue {
 public:
  void add(SharedText text) {
    constexpr std::size_t kMostWaitingBytes = std::size_t{4} << 20;
    has_overflowed_ = has_overflowed_ || bytes_ > kMostWaitingBytes;
    if (!has_overflowed_) {
      bytes_ += text->size();
      waiting_.push_back(std::move(text));
    }
  }

  bool empty() const { return waiting_.empty(); }
  bool has_overflowed() const { return has_overflowed_; }

  SharedText take() {
    SharedText text = std::move(waiting_.front());
    waiting_.pop_front();
    bytes_ -= text->size();
    return text;
  }

 private:
  std::deque<SharedText> waiting_;
  std::size_t bytes_ = 0;
  bool has_overflowed_ = false;
};

}  // namespace sigmix::server
