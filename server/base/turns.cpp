#include "server/base/turns.h"

#include <algorithm>
#include <utility>

namespace sigmix::server {

void Turns::ask(Taker& taker) {
  if (&taker == current_) {
    wants_another_ = true;
  } else if (!taker.place_) {
    // A long silence earns one turn's start, and no more.
    taker.used_ = std::max(taker.used_, least_used_ - kLength);
    taker.place_ = queue_.emplace(taker.used_ + (taker.has_backlog() ? 2 : 0) * kLength, &taker);
    if (notify_) {
      notify_();
    }
  }
}

void Turns::withdraw(Taker& taker) {
  if (taker.place_) {
    queue_.erase(*std::exchange(taker.place_, std::nullopt));
  }
  if (&taker == current_) {
    current_ = nullptr;
  }
}

bool Turns::give_next() {
  if (queue_.empty()) {
    return false;
  }
  Taker& taker = *queue_.begin()->second;
  withdraw(taker);
  least_used_ = std::max(least_used_, taker.used_);
  current_ = &taker;
  wants_another_ = false;
  const rt::Instant start = clock_.now();
  taker.take_turn(start + kLength);
  if (std::exchange(current_, nullptr) != nullptr) {
    taker.used_ += clock_.now() - start;
    if (wants_another_) {
      ask(taker);
    }
  }
  return true;
}

}  // namespace sigmix::server
