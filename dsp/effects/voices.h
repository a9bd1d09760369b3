// What the generator and the demo make their sounds of. Each object is for one thread at a time,
// which may be an audio thread. Every voice has the power of a sine of amplitude 1.
#pragma once

#include <array>
#include <cstdint>

namespace sigmix::dsp {

// COPAS's recursive sine, y[n] = 2 cos(w) y[n - 1] - y[n - 2]. Rounding would in time move its
// level and its phase, so every so often it is started again from where it should be.
class Oscillator {
 public:
  explicit Oscillator(double turns_a_sample = 0);

  double next() {
    if (samples_left_ == 0) {
      restart();
    }
    --samples_left_;
    const double sample = now_;
    now_ = coefficient_ * now_ - before_;
    before_ = sample;
    return sample;
  }

 private:
  void restart();

  double turns_a_sample_;
  double turns_ = 0;  // at the next restart
  double coefficient_;
  double now_ = 0;
  double before_ = 0;
  int samples_left_ = 0;
};

// A sine whose frequency goes by equal ratios to another, and stays there.
class Sweep {
 public:
  explicit Sweep(double from_turns_a_sample = 1, double to_turns_a_sample = 1, double samples = 1);
  double next();

 private:
  double turns_a_sample_;
  double ratio_;
  double samples_left_;
  double turns_ = 0;
};

// Evenly spread, and always the same for one seed.
class WhiteNoise {
 public:
  explicit WhiteNoise(std::uint64_t seed = 0) : state_(seed) {}
  double next();

 private:
  std::uint64_t state_;
};

// It falls 3 dB an octave from 20 Hz up, within 0.3 dB.
class PinkNoise {
 public:
  explicit PinkNoise(double rate_hz = 48000);
  double next();

 private:
  struct Pole {
    double kept;
    double weight;
    double state;
  };

  WhiteNoise white_;
  std::array<Pole, 13> poles_{};
};

// It rises as half a cosine, and then falls by 60 dB in its time of decay.
class Envelope {
 public:
  explicit Envelope(double attack_samples = 0, double decay_samples = 1);
  double next();

 private:
  double attack_samples_;
  double kept_;
  double level_ = 1;
  double age_samples_ = 0;
};

// From 0 at 0 to 1 at 1, with no corner at either.
double ease(double share);

}  // namespace sigmix::dsp
