// Takes the desk's changes to the audio: a hand's as soon as it can, and the automation's at their
// packets. For the control thread, but for collect().
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "desk/state/translator.h"
#include "nodes/mailbox.h"
#include "server/engine/move_log.h"

namespace sigmix::server {

// The number of a commit, which stands for that and all before it.
using Ticket = std::uint64_t;

// A hand's changes wait on the desk until their tray is empty, and meanwhile newer values replace
// older ones. So a flood of messages costs the audio no more than one change a setting each packet.
class Dispatcher {
 public:
  // Presets the engine, which thus has every commit so far.
  Dispatcher(const desk::Desk& desk, nodes::Engine& engine);

  // Audio thread, between steps.
  void collect(nodes::Engine& engine) { mailbox_.collect(engine); }

  // Posts what it can. The log, if any, is told of what has acted.
  void hand_over(MoveLog* log);
  // What has changed since the last call of either acts on this packet.
  void cue(std::int64_t packet) { post(packet); }

  // As of the last hand-over. Moves that are cued for a later packet do not count.
  bool has_reached_audio(Ticket ticket) const;

  std::uint64_t filter_designs() const { return translator_.filter_designs(); }

 private:
  struct PostedBatch {
    nodes::Batch batch;
    std::vector<desk::Setting> moved;
    std::optional<Ticket> oldest;  // none, if it has only moves that are cued ahead
  };

  struct Route {
    std::deque<PostedBatch> posted;
    std::uint64_t collected = 0;
    std::optional<Ticket> oldest_unposted;
  };

  void post(std::optional<std::int64_t> packet);

  const desk::Desk& desk_;
  desk::Translator translator_;
  nodes::Mailbox mailbox_;
  std::array<Route, nodes::kTrays> routes_;
  Ticket sorted_;  // the last that has been looked at
};

}  // namespace sigmix::server
