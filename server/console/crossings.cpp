#include "server/console/crossings.h"

namespace sigmix::server {
namespace {

constexpr std::chrono::milliseconds kRestBeforeCorrection{100};
// After this a correction is taken to have arrived. Otherwise each would bring another.
constexpr std::chrono::seconds kCorrectionFlightTime{1};

}  // namespace

void Crossings::note_report(desk::Slot slot) {
  reported_before_[slot] = pings_ + 1;
  moved_.erase(slot);
}

void Crossings::note_move(desk::Slot slot, rt::Instant now) {
  const auto correction = corrected_.find(slot);
  if (reported_before_[slot] > answered_pings_ || moved_.contains(slot) ||
      (correction != corrected_.end() && correction->second.before_ping > answered_pings_ &&
       now < correction->second.sent + kCorrectionFlightTime)) {
    moved_[slot] = now;
  }
}

std::vector<desk::Slot> Crossings::take_due(rt::Instant now, std::size_t most, bool is_ping) {
  std::vector<desk::Slot> due;
  for (auto next = moved_.begin(); next != moved_.end() && due.size() < most;) {
    const auto [slot, moved] = *next;
    if (!is_ping && now < moved + kRestBeforeCorrection) {
      ++next;
      continue;
    }
    due.push_back(slot);
    reported_before_[slot] = 0;
    corrected_[slot] = {pings_ + 1, now};
    next = moved_.erase(next);
  }
  return due;
}

}  // namespace sigmix::server
