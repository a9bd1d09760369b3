// What a channel can listen to besides the outside world: the generator and the effects. Built on
// the control side, then owned by the thread that steps the engine.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "dsp/effects/changeover.h"
#include "nodes/effect_unit.h"

namespace sigmix::nodes {

class Rack {
 public:
  explicit Rack(int rate_hz) {
    for (int index = 0; index < kEffects; ++index) {
      effects_.emplace_back(rate_hz);
    }
  }

  EffectUnit& effect(int index) { return effects_[index]; }

  void set(const Generator& generator, Pace pace) {
    gain_.set(generator.gain, generator_.is_off() ? 0 : pace.glide_packets);
    generator_.set(generator.settings, pace.glide_packets);
  }

  void step(std::int64_t packet, std::span<const OutputModule> auxes) {
    const float* const signal =
        generator_.next(dsp::Generator::Input{packet}, dsp::kSilence.data());
    const dsp::Glide::Line gain = gain_.cross_packet();
    for (int sample = 0; sample < dsp::kPacketSamples; ++sample) {
      generated_[sample] = gain[sample] * signal[sample];
    }
    for (int index = 0; index < kEffects; ++index) {
      effects_[index].step(auxes, std::span(returns_).subspan(2 * index, 2));
    }
  }

  std::span<const dsp::Packet> generated() const { return {&generated_, 1}; }
  // Left and right of each effect.
  std::span<const dsp::Packet> returns() const { return returns_; }

 private:
  dsp::Changeover<dsp::Generator> generator_;
  dsp::Glide gain_;
  dsp::Packet generated_;
  std::vector<EffectUnit> effects_;
  std::array<dsp::Packet, 2 * kEffects> returns_;
};

}  // namespace sigmix::nodes
