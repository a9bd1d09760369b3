#include "dsp/effects/generator.h"

#include <algorithm>
#include <cmath>

namespace sigmix::dsp {

void Generator::start(const Settings& settings, Input /*input*/) {
  settings_ = settings;
  place_ = 0;
  note_ = 0;
  oscillator_ = Oscillator(turns_a_sample(settings.freq_hz));
  white_ = WhiteNoise();
  if (settings.kind == Kind::kPink) {
    pink_ = PinkNoise(settings.rate_hz);
  }
}

void Generator::process(Input /*input*/, Packet& out) {
  for (int sample = 0; sample < kPacketSamples; ++sample) {
    if (place_ == 0) {
      begin_period();
    }
    out[sample] = static_cast<float>(next());
    place_ = place_ + 1 < settings_.period_samples ? place_ + 1 : 0;
  }
}

void Generator::begin_period() {
  const Settings& settings = settings_;
  if (settings.kind == Kind::kSweep) {
    sweep_ = Sweep(turns_a_sample(settings.freq_hz), turns_a_sample(settings.top_hz),
                   settings.period_samples);
  } else if (settings.kind == Kind::kBurst) {
    oscillator_ = Oscillator(turns_a_sample(settings.freq_hz));
  } else if (settings.kind == Kind::kNotes) {
    const std::int8_t semitones = settings.semitones[note_];
    note_ = (note_ + 1) % kNotes;
    oscillator_ = Oscillator(
        semitones == kRest ? 0 : turns_a_sample(settings.freq_hz * std::exp2(semitones / 12.0)));
    envelope_ = Envelope(settings.attack_samples, settings.decay_samples);
  }
}

double Generator::next() {
  // What is still sounding at the end of its period is faded over this.
  constexpr double kClosingSeconds = 0.002;
  const auto closing = [&] {
    return ease((settings_.period_samples - place_) / (kClosingSeconds * settings_.rate_hz));
  };
  switch (settings_.kind) {
    case Kind::kSine:
      return oscillator_.next();
    case Kind::kWhite:
      return white_.next();
    case Kind::kPink:
      return pink_.next();
    case Kind::kSweep:
      return sweep_.next() * closing();
    case Kind::kImpulse:
      return place_ == 0 ? 1 : 0;
    case Kind::kBurst:
      return place_ < settings_.burst_samples ? oscillator_.next() : 0;
    case Kind::kNotes:
      return oscillator_.next() * envelope_.next() * closing();
    case Kind::kOff:
      break;
  }
  return 0;
}

// A frequency that the rate cannot carry is held just below half of it.
double Generator::turns_a_sample(double freq_hz) const {
  constexpr double kHighest = 0.4999;
  return std::min(freq_hz / settings_.rate_hz, kHighest);
}

}  // namespace sigmix::dsp
