#include "server/audio/live_engine.h"

#include <utility>

#include "dsp/audio_scope.h"
#include "server/log.h"

namespace sigmix::server {

using protocol::Figure;

LiveEngine::LiveEngine(const nodes::Machine& machine, int workers, std::unique_ptr<tape::Reel> reel)
    : engine_(machine, workers) {
  if (reel) {
    player_.emplace(std::move(reel), machine.rate_hz, log_error);
  }
}

std::string LiveEngine::record(const std::string& folder, const desk::Desk& desk) {
  const int bits = desk.get({desk::Target::master(), protocol::kBits});
  recorded_bits_ = (bits + 7) / 8 * 8;
  const std::vector<tape::RecordedFile> files = {{"master.wav", {0, 2}, recorded_bits_}};
  return recorder_.emplace(folder, files, engine_.machine().rate_hz, log_error).folder();
}

void LiveEngine::process(std::span<const float* const> inputs, std::span<float* const> outputs,
                         int frames) {
  const dsp::AudioScope scope;
  port_.exchange(engine_, inputs, outputs, frames, [this](auto /*packets*/) { step(); });
}

void LiveEngine::step() {
  mailbox_.collect(engine_);
  engine_.step(player_ ? player_->next_packets() : std::span<const dsp::Packet>());

  // The first steps mix nothing yet. Leaving them out lines the recording up with the tracks.
  if (recorder_ && engine_.steps() > nodes::kMixStage) {
    recorder_->record([this](std::span<dsp::Packet> tracks) {
      const nodes::Outputs master = engine_.machine().master();
      for (int side = 0; side < master.count; ++side) {
        tracks[side] = engine_.output(master.first + side);
      }
    });
  }
  packets_.store(engine_.steps(), std::memory_order_relaxed);
  bad_samples_.store(engine_.bad_samples(), std::memory_order_relaxed);
  bus_faults_.store(engine_.bus_faults(), std::memory_order_relaxed);
}

std::uint64_t LiveEngine::figure(Figure figure) const {
  switch (figure) {
    case Figure::kRate:
      return engine_.machine().rate_hz;
    case Figure::kPackets:
      return packets_;
    case Figure::kBadSamples:
      return bad_samples_;
    case Figure::kBusFaults:
      return bus_faults_;
    case Figure::kTapeUnderruns:
      return player_ ? player_->underruns() : 0;
    default:
      return 0;
  }
}

bool LiveEngine::allows(desk::Control control, desk::Value value) const {
  return control != desk::Control{desk::Target::master(), protocol::kBits} ||
         value <= recorded_bits_;
}

bool LiveEngine::finish() {
  if (!recorder_) {
    return true;
  }
  recorder_->finish();
  return !recorder_->has_failed();
}

}  // namespace sigmix::server
