// One target's controls, and the settings that follow from them. For the control thread.
#pragma once

#include <vector>

#include "desk/desk.h"
#include "dsp/filters/strip_filter.h"
#include "nodes/change.h"

namespace sigmix::desk {

class Strip {
 public:
  Strip(const Desk& desk, Target target, int rate_hz)
      : desk_(desk), target_(target), rate_hz_(rate_hz) {}

  Value value(int code) const { return desk_.get({target_, code}); }
  bool is_on(int code) const { return value(code) != 0; }
  double gain(int code) const;

  // Of a channel or a bus.
  dsp::StripFilter eq_band(int band) const;
  // The two cuts and the four bands. A bus's cuts are off.
  std::vector<dsp::StripFilter> filters() const;
  dsp::CompressorSettings compressor() const;

  // Of a channel.
  nodes::Source source(int tape_tracks) const;
  nodes::Trim trim() const;
  dsp::StripFilter cut(nodes::Cut::Side side) const;
  nodes::Transversal transversal() const;
  nodes::WordLength word_length() const;
  nodes::Compander compander() const;
  nodes::Gate gate() const;
  nodes::Pan pan() const;
  nodes::Sends sends() const;
  nodes::Switches switches(bool any_solo) const;
  bool is_soloed() const;

  // Of the generator. The wire's frequencies are whole, so it may be given a finer one.
  nodes::Generator generator() const { return generator(units(protocol::kGeneratorFreq)); }
  nodes::Generator generator(double freq_hz) const;

  // Of an effect, whose send and return take `late_samples`.
  nodes::Echo echo(int late_samples) const;
  std::array<dsp::Reverb::LineSettings, dsp::Reverb::kLines> reverb(int late_samples) const;

 private:
  double units(int code) const { return desk_.in_units({target_, code}); }
  template <typename Visit>
  void for_each_group(Visit visit) const;
  double fader_gain() const;

  const Desk& desk_;
  Target target_;
  int rate_hz_;
};

}  // namespace sigmix::desk
