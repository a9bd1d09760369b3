// Test signals, at the level of a full-scale sine, for a Changeover or on their own. One thread at
// a time, which may be an audio thread.
#pragma once

#include <array>
#include <cstdint>

#include "dsp/effects/voices.h"
#include "dsp/packet.h"

namespace sigmix::dsp {

class Generator {
 public:
  enum class Kind { kSine, kWhite, kPink, kSweep, kImpulse, kBurst, kNotes, kOff };
  static constexpr int kNotes = 8;
  static constexpr std::int8_t kRest = INT8_MAX;

  // A kind leaves what it does not use at its default, so that a change there does not restart it.
  struct Settings {
    Kind kind = Kind::kOff;
    int rate_hz = 0;
    double freq_hz = 0;  // where a sweep starts
    float top_hz = 0;    // where it ends
    int period_samples = 0;
    int burst_samples = 0;
    int attack_samples = 0;
    int decay_samples = 0;
    std::array<std::int8_t, kNotes> semitones = {};

    bool operator==(const Settings&) const = default;
  };

  struct Input {
    std::int64_t packet;
  };

  void start(const Settings& settings, Input input);
  void process(Input input, Packet& out);

 private:
  void begin_period();
  double next();
  double turns_a_sample(double freq_hz) const;

  Settings settings_;
  int place_ = 0;  // in the period
  int note_ = 0;
  Oscillator oscillator_;
  Sweep sweep_;
  WhiteNoise white_;
  PinkNoise pink_;
  Envelope envelope_;
};

}  // namespace sigmix::dsp
