#include "desk/scenes/fades.h"

#include <cmath>
#include <utility>

#include "protocol/laws.h"

namespace sigmix::desk {

void Fades::begin(Setting goal, rt::Instant now, double seconds) {
  const Value from = desk_.get(goal.control);
  fades_[desk_.slot_of(goal.control)] = {from, goal.value, from, now,
                                         std::chrono::duration<double>(seconds)};
}

std::optional<Value> Fades::end(Control control) {
  const auto fade = fades_.extract(desk_.slot_of(control));
  return fade ? std::optional(fade.mapped().to) : std::nullopt;
}

Value Fades::value_on(const Parameter& row, const Fade& fade, double share) {
  if (share >= 1) {
    return fade.to;
  }
  switch (row.fade) {
    case protocol::Fade::kOnFirst:
      return 1;
    case protocol::Fade::kMidway:
      return share < 0.5 ? fade.from : fade.to;
    case protocol::Fade::kTravel:
      break;
  }
  const double position = std::lerp(position_of(row, fade.from), position_of(row, fade.to), share);
  return share == 0 ? fade.from : value_at(row, static_cast<Value>(std::lround(position)));
}

std::vector<Setting> Fades::advance(rt::Instant now) {
  std::vector<Setting> moved;
  for (auto next = fades_.begin(); next != fades_.end();) {
    auto& [slot, fade] = *next;
    const Control control = desk_.control_at(slot);
    const double share = (now - fade.start) / fade.length;
    const Value value = value_on(control.parameter(), fade, share);
    // One that has been linked meanwhile follows its partner, for as long as it is.
    if (desk_.leader_of(control) == control && std::exchange(fade.last, value) != value) {
      moved.push_back({control, value});
    }
    next = share >= 1 ? fades_.erase(next) : std::next(next);
  }
  return moved;
}

}  // namespace sigmix::desk
