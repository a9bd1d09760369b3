#include "demo/instruments.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "dsp/effects/voices.h"

namespace sigmix::demo {
namespace {

// One of the generator's voices, in an envelope.
struct Partial {
  // A drum's sine starts sharp and sinks, and a hiss is white noise with its lows taken off.
  enum Kind { kSine, kDrum, kPink, kHiss } kind;
  double pitch;  // times the note's; or where a drum starts
  double level;
  double attack_seconds;
  double decay_seconds;  // to fall 60 dB
};

struct Instrument {
  double seconds;  // 0 for as long as the note is held
  double release_seconds;
  std::vector<Partial> partials;
};

// Each has `ratio` of the one below, and dies sooner by `haste`.
std::vector<Partial> harmonics(Partial first, int count, double ratio, double haste) {
  std::vector<Partial> all;
  for (int number = 1; number <= count; ++number) {
    all.push_back({Partial::kSine, number * first.pitch, first.level * std::pow(ratio, number - 1),
                   first.attack_seconds, first.decay_seconds / (1 + haste * (number - 1))});
  }
  return all;
}

Instrument instrument_of(Voice voice) {
  using enum Partial::Kind;
  switch (voice) {
    case Voice::kKick:
      return {0.25, 0.15, {{kDrum, 3.6, 1, 0, 0.9}, {kPink, 0, 0.15, 0, 0.03}}};
    case Voice::kSnare:
      return {0.2,
              0.15,
              {{kDrum, 1.4, 0.8, 0, 0.35}, {kPink, 0, 0.5, 0, 0.4}, {kHiss, 0, 0.12, 0, 0.55}}};
    case Voice::kClosedHat:
      return {0.06, 0.04, {{kHiss, 0, 1, 0, 0.17}}};
    case Voice::kOpenHat:
      return {0.22, 0.08, {{kHiss, 0, 1, 0, 0.95}}};
    case Voice::kShaker:
      return {0.08, 0.04, {{kHiss, 0, 1, 0.016, 0.15}}};
    case Voice::kTom:
      return {0.35, 0.2, {{kDrum, 1.5, 1, 0, 0.95}, {kPink, 0, 0.2, 0, 0.06}}};
    case Voice::kCymbal:
      return {1.5, 1.5, {{kHiss, 0, 1, 0.002, 6}}};
    case Voice::kBass:
      return {0, 0.05, harmonics({kSine, 1, 1, 0.006, 6}, 10, 0.6, 0.8)};
    case Voice::kPiano:  // an electric one, with the ping of its tine
      return {0,
              0.2,
              {{kSine, 1, 1, 0.003, 7},
               {kSine, 2, 0.5, 0.003, 2.5},
               {kSine, 3, 0.2, 0.003, 1.4},
               {kSine, 7, 0.08, 0.003, 0.3}}};
    case Voice::kPad: {
      Instrument pad{0, 0.9, harmonics({kSine, 1, 1, 0.7, 100}, 8, 0.65, 0)};
      std::ranges::copy(harmonics({kSine, 1.004, 0.8, 0.7, 100}, 5, 0.55, 0),
                        std::back_inserter(pad.partials));
      return pad;
    }
    case Voice::kPluck:
      return {0.3, 0.3, harmonics({kSine, 1, 1, 0.002, 1.1}, 7, 0.6, 0.7)};
    case Voice::kLead: {
      Instrument lead{0, 0.14, harmonics({kSine, 1, 1, 0.025, 17}, 7, 0.5, 0.1)};
      lead.partials.push_back({kSine, 1.006, 0.2, 0.4, 17});  // beats, in place of vibrato
      return lead;
    }
    case Voice::kBell:
      break;
  }
  return {0.8, 0.8, {{kSine, 1, 1, 0.001, 3.5}, {kSine, 4, 0.25, 0.001, 0.7}}};
}

void add_partial(const Partial& partial, double freq_hz, int rate_hz, std::vector<float>& samples) {
  constexpr double kSinkingSeconds = 0.045;
  dsp::Envelope envelope(partial.attack_seconds * rate_hz, partial.decay_seconds * rate_hz);
  const auto add = [&](auto voice) {
    for (float& sample : samples) {
      sample += static_cast<float>(partial.level * envelope.next() * voice());
    }
  };
  const double turns_a_sample = partial.pitch * freq_hz / rate_hz;
  if (partial.kind == Partial::kSine && turns_a_sample < 0.5) {
    add([sine = dsp::Oscillator(turns_a_sample)]() mutable { return sine.next(); });
  } else if (partial.kind == Partial::kDrum) {
    add([sweep = dsp::Sweep(turns_a_sample, freq_hz / rate_hz,
                            kSinkingSeconds * rate_hz)]() mutable { return sweep.next(); });
  } else if (partial.kind == Partial::kPink) {
    add([pink = dsp::PinkNoise(rate_hz)]() mutable { return pink.next(); });
  } else if (partial.kind == Partial::kHiss) {
    add([white = dsp::WhiteNoise(1), past = std::array<double, 2>{}]() mutable {
      const double sample = white.next();
      return sample - std::exchange(past[1], std::exchange(past[0], sample));
    });
  }
}

}  // namespace

std::vector<float> synthesise(const Note& note, int rate_hz) {
  const Instrument instrument = instrument_of(note.voice);
  const double seconds = instrument.seconds > 0 ? instrument.seconds : note.seconds;
  std::vector<float> samples(std::lround((seconds + instrument.release_seconds) * rate_hz));
  for (const Partial& partial : instrument.partials) {
    add_partial(partial, 440 * std::exp2((note.key + note.detune - 69) / 12), rate_hz, samples);
  }
  const float peak =
      std::abs(std::ranges::max(samples, {}, [](float sample) { return std::abs(sample); }));
  for (std::size_t index = 0; index < samples.size(); ++index) {
    const double left = std::min(
        static_cast<double>(samples.size() - index) / (instrument.release_seconds * rate_hz), 1.0);
    samples[index] *= static_cast<float>(left * left) / peak;
  }
  return samples;
}

}  // namespace sigmix::demo
