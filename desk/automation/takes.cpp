#include "desk/automation/takes.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "protocol/error.h"

namespace sigmix::desk {

Takes::Takes(const ShowContents& stored, Keep keep)
    : keep_(std::move(keep)), current_(stored.current_take.value_or(0)) {
  for (const auto& [number, take] : stored.takes) {
    takes_[number] = take.value();
    for (const Lane& lane : take->lanes) {
      last_lane_id_ = std::max(last_lane_id_, lane.id);
    }
    for (const std::int64_t id : take->unknown_lanes) {
      last_lane_id_ = std::max(last_lane_id_, id);
    }
  }
}

const Take& Takes::at(int number) const {
  static const Take none;
  if (number != 0 && !takes_.contains(number)) {
    throw protocol::Error(protocol::ErrorCode::kNotFound,
                          fmt::format("there is no take {}", number));
  }
  return number == 0 ? none : takes_.at(number);
}

void Takes::check(int number) const {
  if (number == 0) {
    throw protocol::Error(protocol::ErrorCode::kNotFound, "there is no current take");
  }
  at(number);
}

int Takes::next_number() const {
  int number = draft_ != 0 ? draft_ : (takes_.empty() ? 1 : takes_.rbegin()->first + 1);
  // Past the highest that the wire can carry, gaps are used again.
  if (number > protocol::kMostTakes) {
    for (number = 1; takes_.contains(number);) {
      ++number;
    }
  }
  if (number > protocol::kMostTakes) {
    throw protocol::Error(protocol::ErrorCode::kTooLarge,
                          fmt::format("there are {} takes; drop some", protocol::kMostTakes));
  }
  return number;
}

Take Takes::make_take(std::vector<Lane> lanes, bool is_pass) {
  for (Lane& lane : lanes) {
    lane.id = lane.id != 0 ? lane.id : ++last_lane_id_;
  }
  Take take{.before = current_, .lanes = std::move(lanes)};
  if (is_pass) {
    take.unknown_lanes = at(current_).unknown_lanes;
  }
  return take;
}

void Takes::make_current(Take take) {
  const int number = next_number();
  draft_ = 0;
  takes_[number] = std::move(take);
  current_ = number;
  save(number);
}

void Takes::add(std::vector<Lane> lanes, const std::string& name) {
  Take take = make_take(std::move(lanes), false);
  take.name = name;
  make_current(std::move(take));
}

void Takes::add_pass(std::vector<Lane> lanes) { make_current(make_take(std::move(lanes), true)); }

void Takes::save_draft(std::vector<Lane> lanes) {
  draft_ = next_number();
  keep_({.takes = {{draft_, make_take(std::move(lanes), true)}}, .current_take = draft_});
}

void Takes::forget_draft() {
  if (draft_ != 0) {
    save(std::exchange(draft_, 0));
  }
}

void Takes::save(int number) {
  const auto take = takes_.contains(number) ? std::optional(at(number)) : std::nullopt;
  keep_({.takes = {{number, take}}, .current_take = current_});
}

void Takes::select(int number) {
  at(number);
  current_ = number;
  keep_({.current_take = number});
}

void Takes::rename(int number, const std::string& name) {
  check(number);
  takes_[number].name = name;
  save(number);
}

void Takes::keep(int number) {
  check(number);
  takes_[number].is_kept = true;
  save(number);
}

void Takes::drop(int number) {
  const int before = at(number).before;
  current_ = current_ == number ? before : current_;
  takes_.erase(number);
  save(number);
  for (auto& [other, take] : takes_) {
    if (take.before == number) {
      take.before = before;
      save(other);
    }
  }
}

void Takes::tidy() {
  for (auto next = takes_.begin(); next != takes_.end();) {
    const auto& [number, take] = *next++;
    if (!take.is_kept && number != current_) {
      drop(number);
    }
  }
}

}  // namespace sigmix::desk
