#include "nodes/output_module.h"

#include "dsp/vector/mix.h"

namespace sigmix::nodes {

void OutputModule::set(const Output& output, Pace pace) {
  level_.set(output.gain, pace.glide_packets);
  switch_.set(output.on ? 1.0f : 0.0f, pace.switch_packets);
  format_ = output.format;
}

void OutputModule::process(std::int64_t packet_number, dsp::Packet& output) {
  const float from_gain = gain();
  level_.advance();
  switch_.advance();
  fade_.advance();
  // Not even the sign of a zero may depend on audio from after a recording's end.
  if (from_gain == 0 && fade_.value() == 0) {
    mix_ = dsp::kSilence;
  }
  dsp::scale(from_gain, gain(), mix_);
  dither_.process(mix_, format_, packet_number, output);
}

}  // namespace sigmix::nodes
