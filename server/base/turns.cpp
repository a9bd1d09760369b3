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
    taker.had_backlog_ = taker.has_backlog();
    taker.place_ = (taker.had_backlog_ ? heavy_ : light_).emplace(taker.used_, &taker);
    if (notify_) {
      notify_();
    }
  }
}

void Turns::withdraw(Taker& taker) {
  if (taker.place_) {
    (taker.had_backlog_ ? heavy_ : light_).erase(*std::exchange(taker.place_, std::nullopt));
  }
  if (&taker == current_) {
    current_ = nullptr;
  }
}

bool Turns::give_next() {
  if (empty()) {
    return false;
  }
  const bool is_heavy = light_.empty() || (is_heavy_due_ && !heavy_.empty());
  is_heavy_due_ = !is_heavy && !heavy_.empty();
  Taker& taker = *(is_heavy ? heavy_ : light_).begin()->second;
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
