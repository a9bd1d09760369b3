#include "server/surfaces/osc_queue.h"

#include <fmt/core.h>

#include <utility>

#include "server/surfaces/osc_address.h"

namespace sigmix::server {
namespace {

constexpr std::size_t kMostWaitingOscBytes = std::size_t{1} << 20;
// What it costs to keep one, beside its contents.
constexpr std::size_t kBytesPerDatagram = 64;

}  // namespace

OscQueue::OscQueue(Console& console, Plan plan, Complain complain)
    : Taker(console.turns()),
      console_(console),
      plan_(std::move(plan)),
      complain_(std::move(complain)),
      waiting_bytes_(console.traffic()) {}

bool OscQueue::add(std::string_view datagram) {
  if (waiting_bytes_.bytes() >
      (console_.traffic().has_room_for_text() ? kMostWaitingOscBytes : 0)) {
    return false;
  }
  waiting_bytes_.add(datagram.size() + kBytesPerDatagram);
  datagrams_.emplace_back(datagram);
  ask_for_turn();
  return true;
}

void OscQueue::take_turn(rt::Instant until) {
  const auto self = shared_from_this();
  console_.keep_time();
  is_in_turn_ = true;
  for (bool has_time = true; has_time && has_work() && !is_waiting_;
       has_time = console_.now() < until) {
    if (steps_.empty() || !unplanned_.empty()) {
      plan_next();
    } else {
      do_next_step();
    }
  }
  is_in_turn_ = false;
  if (has_work() && !is_waiting_) {
    ask_for_turn();
  }
}

void OscQueue::plan_next() try {
  if (unplanned_.empty()) {
    const std::string datagram = std::move(datagrams_.front());
    datagrams_.pop_front();
    waiting_bytes_.release(datagram.size() + kBytesPerDatagram);
    controls_named_ = 0;
    std::ranges::move(parse_osc(datagram), std::back_inserter(unplanned_));
    return;
  }
  ++console_.traffic().messages;
  // Two servers must not complain to each other for ever.
  if (unplanned_.front().address != "/error") {
    steps_.push_back(plan_(unplanned_.front(), controls_named_));
  }
  unplanned_.pop_front();
} catch (const std::exception& error) {
  unplanned_.clear();
  steps_.clear();
  complain_(Error::of(error).what());
}

void OscQueue::do_next_step() {
  const OscStep step = std::move(steps_.front());
  steps_.pop_front();
  is_waiting_ = true;
  try {
    step([weak = weak_from_this()](const std::optional<Error>& error) {
      if (const auto self = weak.lock()) {
        self->finish_step(error);
      }
    });
  } catch (const std::exception& error) {
    finish_step(Error::of(error));
  }
}

void OscQueue::finish_step(const std::optional<Error>& error) {
  is_waiting_ = false;
  if (error) {
    complain_(error->control ? fmt::format("{}: {}", osc_address_of(*error->control), error->what())
                             : error->what());
  }
  if (!is_in_turn_) {
    ask_for_turn();
  }
}

}  // namespace sigmix::server
