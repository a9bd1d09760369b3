// The end of one output's path: the bus's fader and switch, then the paper's dithering module.
// Built on the control side, then owned by the thread that steps the engine.
#pragma once

#include <cstdint>

#include "dsp/dither.h"
#include "dsp/glides.h"
#include "dsp/packet.h"
#include "nodes/change.h"

namespace sigmix::nodes {

class OutputModule {
 public:
  OutputModule(std::uint32_t noise_stream, int rate_hz) : dither_(noise_stream, rate_hz) {}

  void set(const Output& output, Pace pace);

  // Fill this with the sum of the lines, and process() leaves it scaled but not yet rounded.
  dsp::Packet& mix() { return mix_; }
  const dsp::Packet& mix() const { return mix_; }

  void process(std::int64_t packet_number);

  const dsp::Packet& output() const { return output_; }
  dsp::WordFormat format() const { return format_; }

 private:
  dsp::Glide level_;
  dsp::Glide switch_;
  dsp::WordFormat format_;
  dsp::Dither dither_;
  dsp::Packet mix_;
  dsp::Packet output_;
};

}  // namespace sigmix::nodes
