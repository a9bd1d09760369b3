#include "server/engine/meter_feed.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace sigmix::server {
namespace {

constexpr int kGlimpses = 40;
constexpr int kMostGlimpsePackets = 18;

}  // namespace

std::vector<float> MeterBlock::samples(tape::Tracks tracks) const {
  constexpr float kBound = 1e5f;
  std::vector<float> interleaved(frames() * tracks.count);
  audio.read(tracks, 0, interleaved);
  for (float& sample : interleaved) {
    sample = std::isnan(sample) ? 0 : std::clamp(sample, -kBound, kBound);
  }
  return interleaved;
}

MeterFeed::MeterFeed(const nodes::Machine& machine)
    : ring_(kGlimpses, {{machine.outputs() + kWatchedChannels, kMostGlimpsePackets},
                        std::vector<nodes::BoardLevels>(machine.boards())}) {
  std::fill(wanted_.begin(), wanted_.end(), kNoChannel);
}

void MeterFeed::take(nodes::Engine& engine, double seconds) {
  MeterBlock* const block = ring_.to_fill();
  if (block == nullptr) {
    has_missed_ = true;
    return;
  }
  const nodes::Machine& machine = engine.machine();
  if (packets_ == 0 || block->rate_hz != machine.rate_hz) {
    packets_ = 0;
    block->rate_hz = machine.rate_hz;
    block->packets = std::min(machine.rate_hz / (kMeterBlocksASecond * dsp::kPacketSamples),
                              kMostGlimpsePackets);
    block->follows_gap = std::exchange(has_missed_, false);
    std::copy(wanted_.begin(), wanted_.end(), block->channels.begin());
  }

  const std::span<dsp::Packet> packets = block->audio[packets_++];
  for (int output = 0; output < machine.outputs(); ++output) {
    packets[output] = engine.output(output);
  }
  for (int place = 0; place < kWatchedChannels; ++place) {
    if (const int channel = block->channels[place]; channel != kNoChannel) {
      packets[machine.outputs() + place] = engine.finished(channel);
    }
  }

  if (packets_ == block->packets) {
    packets_ = 0;
    block->seconds = seconds;
    engine.read_meters(block->levels);
    for (int output = 0; output < machine.outputs(); ++output) {
      block->compressor_gains[output] = engine.compressor_gain(output);
    }
    ring_.filled();
  }
}

}  // namespace sigmix::server
