// Turns moves into changes for an engine that is not running live. One thread at a time.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "desk/automation/moves.h"
#include "desk/state/desk.h"
#include "desk/state/translator.h"
#include "nodes/change.h"
#include "nodes/engine.h"

namespace sigmix::desk {

// A move begins at the first packet boundary at or after its time in the tracks. That packet
// reaches each stage a step later than the last, so the move's changes wait for it there.
class MovesPlayer {
 public:
  // Presets the engine from the desk. The moves must outlive the player.
  MovesPlayer(Desk& desk, nodes::Engine& engine, const Moves& moves);

  // The changes to apply before the next step. It may run any distance ahead of the engine.
  void next(std::vector<nodes::Change>& due);

  // Whether any channel ever hears something other than its own track.
  bool patches_sources() const { return patches_sources_; }

 private:
  Desk& desk_;
  const nodes::Machine machine_;
  Translator translator_;
  std::span<const protocol::Selection> selections_;
  std::span<const Moves::Move> moves_left_;
  std::span<const Moves::Fade> fades_left_;
  std::int64_t steps_ = 0;
  bool patches_sources_ = false;
  // For the packet at each stage.
  std::array<std::vector<nodes::Change>, nodes::kStages> changes_;
};

}  // namespace sigmix::desk
