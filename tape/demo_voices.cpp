#include "tape/demo_voices.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <random>

namespace sigmix::tape {
namespace {

constexpr double kTurn = 2 * std::numbers::pi;

double decay(double time, double time_constant) { return std::exp(-time / time_constant); }
double rise(double time, double duration) { return std::min(time / duration, 1.0); }
double sine(double turns) { return std::sin(kTurn * turns); }

// How far round a tone has gone that starts `extra_hz` sharp and sinks to its pitch, as drums do.
double sinking_turns(double time, double freq_hz, double extra_hz, double time_constant) {
  return freq_hz * time + extra_hz * time_constant * (1 - decay(time, time_constant));
}

// Harmonics that each have `ratio` of the one below, summed in closed form. They fade
// geometrically, so nothing audible is left to alias.
double buzz(double turns, double ratio) {
  return sine(turns) * (1 - ratio) / (1 + ratio * ratio - 2 * ratio * std::cos(kTurn * turns));
}

// White noise with the lows, and the highest highs, taken off at 12 dB an octave.
class Noise {
 public:
  Noise(double lowest_hz, double highest_hz, int rate_hz)
      : low_share_(share(lowest_hz, rate_hz)), high_share_(share(highest_hz, rate_hz)) {}

  double operator()() {
    double sample = 2.0 * static_cast<double>(random_()) / std::minstd_rand::max() - 1;
    for (Stage& stage : stages_) {
      stage.below_highest += high_share_ * (sample - stage.below_highest);
      stage.below_lowest += low_share_ * (stage.below_highest - stage.below_lowest);
      sample = stage.below_highest - stage.below_lowest;
    }
    return sample;
  }

 private:
  static double share(double freq_hz, int rate_hz) { return 1 - decay(kTurn * freq_hz, rate_hz); }

  struct Stage {
    double below_highest = 0;
    double below_lowest = 0;
  };
  std::minstd_rand random_;
  double low_share_;
  double high_share_;
  std::array<Stage, 2> stages_;
};

// Samples `formula(time)` for `seconds`, then fades it out over `release`.
template <typename Formula>
std::vector<float> play(int rate_hz, double seconds, double release, Formula formula) {
  std::vector<float> samples(std::lround((seconds + release) * rate_hz));
  float peak = 0;
  for (std::size_t index = 0; index < samples.size(); ++index) {
    const double time = static_cast<double>(index) / rate_hz;
    const double left = 1 - std::max(time - seconds, 0.0) / release;
    samples[index] = static_cast<float>(formula(time) * left * left);
    peak = std::max(peak, std::abs(samples[index]));
  }
  for (float& sample : samples) {
    sample /= peak;
  }
  return samples;
}

}  // namespace

std::vector<float> synthesise(const Note& note, int rate_hz) {
  const double hz = 440 * std::exp2((note.key + note.detune - 69) / 12);
  Noise wires(900, 6000, rate_hz);
  Noise sizzle(4500, 10000, rate_hz);
  switch (note.voice) {
    case Voice::kKick:
      return play(rate_hz, 0.25, 0.15, [&](double t) {
        return std::tanh(1.6 * sine(sinking_turns(t, hz, 130, 0.025)) * decay(t, 0.12));
      });
    case Voice::kSnare:
      return play(rate_hz, 0.2, 0.15, [&](double t) {
        return 0.35 * sine(sinking_turns(t, hz, 90, 0.012)) * decay(t, 0.05) +
               wires() * decay(t, 0.09);
      });
    case Voice::kClosedHat:
      return play(rate_hz, 0.06, 0.04, [&](double t) { return sizzle() * decay(t, 0.025); });
    case Voice::kOpenHat:
      return play(rate_hz, 0.22, 0.08, [&](double t) { return sizzle() * decay(t, 0.14); });
    case Voice::kShaker:
      return play(rate_hz, 0.08, 0.04,
                  [&](double t) { return sizzle() * rise(t, 0.02) * decay(t, 0.025); });
    case Voice::kTom:
      return play(rate_hz, 0.35, 0.2, [&](double t) {
        return sine(sinking_turns(t, hz, hz / 2, 0.05)) * decay(t, 0.14) +
               0.3 * wires() * decay(t, 0.008);
      });
    case Voice::kCymbal:
      return play(rate_hz, 1.5, 1.5, [&](double t) {
        return rise(t, 0.002) * (sizzle() * decay(t, 0.9) + 0.1 * wires() * decay(t, 0.4));
      });
    case Voice::kBass:
      return play(rate_hz, note.seconds, 0.05, [&](double t) {
        return buzz(hz * t, 0.45 + 0.3 * decay(t, 0.12)) * rise(t, 0.006) * decay(t, 0.9);
      });
    case Voice::kPiano:  // an electric one: a sine bent by another, and less so as it dies
      return play(rate_hz, note.seconds, 0.2, [&](double t) {
        const double bend = 0.22 * decay(t, 0.5) * sine(hz * t);
        const double tine = 0.08 * sine(7 * hz * t) * decay(t, 0.04);
        return (sine(hz * t + bend) + tine) * rise(t, 0.003) * decay(t, 1.1);
      });
    case Voice::kPad:
      return play(rate_hz, note.seconds, 0.9, [&](double t) {
        return (buzz(hz * t, 0.7) + buzz(1.004 * hz * t, 0.6)) * rise(t, 0.7);
      });
    case Voice::kPluck:
      return play(rate_hz, 0.3, 0.3, [&](double t) {
        return buzz(hz * t, 0.3 + 0.4 * decay(t, 0.08)) * rise(t, 0.002) * decay(t, 0.16);
      });
    case Voice::kLead:
      return play(rate_hz, note.seconds, 0.14, [&](double t) {
        const double turns = hz * (t + 0.00016 * rise(t, 0.5) * sine(5.2 * t));  // with vibrato
        return (buzz(turns, 0.48) + 0.12 * sine(3 * turns)) * rise(t, 0.025) * decay(t, 2.5);
      });
    case Voice::kBell:
      break;
  }
  return play(rate_hz, 0.8, 0.8, [&](double t) {
    return (sine(hz * t) + 0.25 * sine(4 * hz * t) * decay(t, 0.12)) * rise(t, 0.001) *
           decay(t, 0.5);
  });
}

}  // namespace sigmix::tape
