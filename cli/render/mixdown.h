// Runs a reel through the engine into files, as fast as it will go. For the main thread, which
// shares the work with threads of its own.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>

#include "desk/automation/moves_player.h"
#include "desk/controls/buses.h"
#include "dsp/meters/loudness.h"
#include "dsp/meters/peak.h"
#include "nodes/engine.h"
#include "tape/files/reel.h"
#include "tape/files/sound_file.h"

namespace sigmix::cli {

struct BusFile {
  desk::Bus bus;
  tape::SoundWriter writer;
  float peak = 0;  // before saturation
  std::uint64_t clipped_samples = 0;
  std::optional<dsp::Loudness> loudness = {};  // is measured, if it is there
};

// The files line up with the tracks, and are as long as the longest. `threads` counts the caller.
// `progress` is told the frames done, and may throw to give up. Returns their number.
std::int64_t mix_down(tape::Reel& reel, desk::MovesPlayer& moves, nodes::Engine& engine,
                      std::span<BusFile> files, int threads,
                      const std::function<void(std::int64_t)>& progress);

}  // namespace sigmix::cli
