#include "desk/automation/moves_player.h"

#include <algorithm>

namespace sigmix::desk {

MovesPlayer::MovesPlayer(Desk& desk, nodes::Engine& engine, const Moves& moves)
    : desk_(desk),
      machine_(engine.machine()),
      translator_(desk, machine_),
      selections_(moves.selections),
      moves_left_(moves.moves),
      fades_left_(moves.fades) {
  translator_.preset(engine);
  for (int number = 1; number <= desk.size().channels; ++number) {
    const Value source = desk.get({Target::channel(number), rows().source.choice});
    patches_sources_ |= source_number(source) != 0 || source == kGeneratorSource;
  }
  patches_sources_ |= moves.has(rows().source.choice);
}

void MovesPlayer::next(std::vector<nodes::Change>& due) {
  const double now_seconds = seconds_due_at(steps_++ * dsp::kPacketSamples, machine_.rate_hz);
  for (; !moves_left_.empty() && moves_left_.front().seconds <= now_seconds;
       moves_left_ = moves_left_.subspan(1)) {
    const protocol::Selection& selection = selections_[moves_left_.front().selection];
    for (const Target target : selection.targets) {
      desk_.set({target, *selection.parameter}, moves_left_.front().value);
    }
  }

  std::rotate(changes_.begin(), changes_.end() - 1, changes_.end());
  changes_.front().clear();
  translator_.translate(changes_.front());
  for (; !fades_left_.empty() && fades_left_.front().seconds <= now_seconds;
       fades_left_ = fades_left_.subspan(1)) {
    changes_.front().push_back({0, nodes::Fade{fades_left_.front().is_in}});
  }
  due.clear();
  for (int lag = 0; lag < nodes::kStages; ++lag) {
    for (const nodes::Change& change : changes_[lag]) {
      if (lag_of(change.stage(), machine_) == lag) {
        due.push_back(change);
      }
    }
  }
}

}  // namespace sigmix::desk
