#include "desk/moves_player.h"

#include <algorithm>

namespace sigmix::desk {

MovesPlayer::MovesPlayer(Desk& desk, nodes::Engine& engine, std::span<const Move> moves)
    : desk_(desk),
      rate_hz_(engine.machine().rate_hz),
      translator_(desk, engine.machine()),
      moves_left_(moves) {
  translator_.preset(engine);
  for (int number = 1; number <= desk.size().channels; ++number) {
    patches_sources_ |=
        protocol::source_number(desk.get({Target::channel(number), protocol::kSource})) != 0;
  }
  for (const auto& [seconds, assignment] : moves) {
    patches_sources_ |= assignment.selection.parameter->code == protocol::kSource;
  }
}

void MovesPlayer::next(std::vector<nodes::Change>& due) {
  // 0.1 s is a packet boundary at 44.1 kHz, though the nearest double to 0.1 is a little later.
  constexpr double kRoundingSamples = 1e-4;
  const auto boundary = static_cast<double>(steps_++ * dsp::kPacketSamples);
  const double now_seconds = (boundary + kRoundingSamples) / rate_hz_;
  while (!moves_left_.empty() && moves_left_.front().seconds <= now_seconds) {
    moves_left_.front().assignment.apply_to(desk_);
    moves_left_ = moves_left_.subspan(1);
  }

  std::rotate(changes_.begin(), changes_.end() - 1, changes_.end());
  changes_.front().clear();
  translator_.translate(changes_.front());
  due.clear();
  for (int stage = 0; stage < nodes::kStages; ++stage) {
    for (const nodes::Change& change : changes_[stage]) {
      if (change.stage() == stage) {
        due.push_back(change);
      }
    }
  }
}

}  // namespace sigmix::desk
