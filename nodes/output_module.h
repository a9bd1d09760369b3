// The end of one output's path: the bus's fader and switch, then the paper's dithering module.
// Built on the control side, then owned by the thread that steps the engine.
#pragma once

#include <cstdint>

#include "dsp/glides.h"
#include "dsp/packet.h"
#include "dsp/vector/dither.h"
#include "nodes/change.h"

namespace sigmix::nodes {

class OutputModule {
 public:
  OutputModule(std::uint32_t noise_stream, int rate_hz) : dither_(noise_stream, rate_hz) {}

  void set(const Output& output, Pace pace);
  void fade(float to_level, int packets) { fade_.set(to_level, packets); }

  // Fill this with the sum of the lines, and process() leaves it scaled but not yet rounded.
  dsp::Packet& mix() { return mix_; }
  const dsp::Packet& mix() const { return mix_; }

  void process(std::int64_t packet_number, dsp::Packet& output);

  dsp::WordFormat format() const { return format_; }

 private:
  // Squared, a fade leaves silence gently.
  float gain() const { return level_.value() * switch_.value() * fade_.value() * fade_.value(); }

  dsp::Glide level_;
  dsp::Glide switch_;
  dsp::Glide fade_{.target = 1};
  dsp::WordFormat format_;
  dsp::Dither dither_;
  dsp::Packet mix_;
};

}  // namespace sigmix::nodes
