#include "desk/automation/take_moves.h"

#include <functional>
#include <queue>
#include <tuple>
#include <utility>

#include "desk/state/pending_changes.h"

namespace sigmix::desk {

std::vector<Lane> lanes_of(const Moves& moves, const Desk& desk) {
  // The moves are played on a copy, which shows what a link makes of each.
  Desk played = desk.copy();
  PendingChanges changed(played);
  std::vector<Events> events(desk.slots());
  const auto note = [&](Control control, double seconds) {
    Events& lane = events[desk.slot_of(control)];
    if (lane.empty()) {
      append({0, desk.get(control)}, lane);
    }
    append({seconds, played.get(control)}, lane);
  };
  for (const auto& [seconds, selection, value] : moves.moves) {
    const auto& [targets, parameter] = moves.selections[selection];
    for (std::size_t index = 0; index < targets.size() && parameter->role == protocol::Role::kMix;
         ++index) {
      const Control control{targets[index], *parameter};
      played.set(control, value);
      note(played.leader_of(control), seconds);
      while (!changed.empty()) {
        const Control other = played.control_at(changed.take());
        const bool follows =
            played.leader_of(other) != other && events[desk.slot_of(other)].empty();
        if (!follows && other.parameter().role == protocol::Role::kMix) {
          note(other, seconds);
        }
      }
    }
  }
  std::vector<Lane> lanes;
  for (Slot slot = 0; slot < desk.slots(); ++slot) {
    if (!events[slot].empty()) {
      events[slot].shrink_to_fit();
      lanes.push_back({desk.control_at(slot), std::make_shared<Events>(std::move(events[slot]))});
    }
  }
  return lanes;
}

TakeDraft read_take(const TextFile& file, const Desk& draft) {
  std::vector<Lane> lanes = lanes_of(parse_moves(file, draft), draft);
  if (lanes.empty()) {
    throw std::runtime_error(file.name + " has no moves");
  }
  return {std::move(lanes), draft.library()};
}

Moves moves_of(std::span<const Lane> lanes) {
  using Next = std::tuple<double, bool, int, std::size_t>;  // seconds, no link, lane, event
  std::priority_queue<Next, std::vector<Next>, std::greater<>> upcoming;
  Moves moves;
  for (const Lane& lane : lanes) {
    upcoming.emplace(0, !is_link(lane.control), moves.selections.size(), 0);
    moves.selections.push_back({{lane.control.target}, &lane.control.parameter()});
  }
  while (!upcoming.empty()) {
    const auto [seconds, is_plain, lane, index] = upcoming.top();
    upcoming.pop();
    const Events& events = *lanes[lane].events;
    moves.moves.push_back({seconds, lane, events[index].value});
    if (index + 1 < events.size()) {
      upcoming.emplace(events[index + 1].seconds, is_plain, lane, index + 1);
    }
  }
  return moves;
}

Moves played_moves(std::span<const Lane> lanes, const Desk& desk) {
  Desk played = desk.copy();
  Moves moves = moves_of(lanes);
  std::erase_if(moves.moves, [&](const auto& move) {
    const Control control = lanes[move.selection].control;
    const bool follows = played.leader_of(control) != control;
    if (is_link(control) && !follows) {
      played.set(control, move.value);
    }
    return follows;
  });
  return moves;
}

std::string write_moves(const Moves& moves, const TapLibrary& library) {
  std::string text;
  for (const auto& [seconds, selection, value] : moves.moves) {
    const auto& [targets, parameter] = moves.selections[selection];
    for (const Target target : targets) {
      write_move(seconds, {{target, *parameter}, value}, library, text);
    }
  }
  return text;
}

}  // namespace sigmix::desk
