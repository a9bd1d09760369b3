#include "dsp/effects/compander.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>
#include <span>
#include <utility>

#include "dsp/decibels.h"

namespace sigmix::dsp {
namespace {

constexpr int kBlockSamples = 32;
constexpr int kLimiterAheadSamples = 24;

// Codecs that agreed on their blocks and their levels would do nothing after the first. So, as on
// a real chain of links, each is a little out of step with the last, and a little out of level.
constexpr int kPassSkewSamples = 2;
constexpr double kPassGain = 0.993;

static_assert(kLimiterAheadSamples + kBlockSamples - 1 +
                  (Compander::kMostPasses - 1) * kPassSkewSamples <=
              kPacketSamples);

struct Codec {
  int bits;
  int kept_bits;  // of a magnitude, from the highest that is set
  bool has_blocks;
};

// By System. A-law spends two more bits of its word than a block does on saying the range.
constexpr std::array<Codec, 7> kCodecs = {{{},
                                           {13, 9, true},
                                           {14, 10, true},
                                           {14, 9, true},
                                           {14, 8, true},
                                           {14, 7, false},
                                           {14, 8, false}}};

void code_block(Codec codec, double gain, std::span<double, kBlockSamples> block) {
  const auto magnitude = [](int word) { return static_cast<unsigned>(word < 0 ? ~word : word); };
  const double full_scale = 1 << (codec.bits - 1);
  std::array<int, kBlockSamples> words;
  unsigned peak = 0;
  for (int index = 0; index < kBlockSamples; ++index) {
    const double steps = std::clamp(block[index] * gain * full_scale, -full_scale, full_scale - 1);
    words[index] = static_cast<int>(std::rint(steps));
    peak = std::max(peak, magnitude(words[index]));
  }
  const double step = 1 / (gain * full_scale);
  for (int index = 0; index < kBlockSamples; ++index) {
    const auto width =
        static_cast<int>(std::bit_width(codec.has_blocks ? peak : magnitude(words[index])));
    const int dropped = std::max(width - codec.kept_bits, 0);
    block[index] = (words[index] >> dropped << dropped) * step;
  }
}

// J.17's power gain, raised so that it loses 6.5 dB at 800 Hz.
double j17_power(double freq_hz) {
  constexpr double kZeroRadiansASecond = 3000;
  constexpr double kTreblePower = 75;
  const auto curve = [](double hz) {
    const double squared = std::pow(2 * std::numbers::pi * hz / kZeroRadiansASecond, 2);
    return (1 + squared) / (kTreblePower + squared);
  };
  return curve(freq_hz) / curve(800) * gain_from_db(2 * -6.5);
}

// A first-order power response is (at_dc + rise x) / (1 + fall x), with x = tan^2(pi f / rate).
// That leaves two frequencies at which it can be exact.
Compander::Emphasis design_j17(double rate_hz) {
  const double top_hz = std::min(0.36 * rate_hz, 16000.0);
  const double middle_hz = std::min(2300.0, top_hz / 3);
  const double at_dc = j17_power(0);
  const auto slope = [&](double freq_hz) {
    return (j17_power(freq_hz) - at_dc) /
           std::pow(std::tan(std::numbers::pi * freq_hz / rate_hz), 2);
  };
  const double fall =
      (slope(middle_hz) - slope(top_hz)) / (j17_power(top_hz) - j17_power(middle_hz));
  const double rise = slope(top_hz) + fall * j17_power(top_hz);
  const double scale = 1 / (1 + std::sqrt(fall));
  return {static_cast<float>(scale * (std::sqrt(at_dc) + std::sqrt(rise))),
          static_cast<float>(scale * (std::sqrt(at_dc) - std::sqrt(rise))),
          static_cast<float>(scale * (1 - std::sqrt(fall)))};
}

}  // namespace

Compander::Settings Compander::design(System system, bool has_emphasis, int passes,
                                      double rate_hz) {
  constexpr double kReleaseSeconds = 0.1;
  if (system == System::kOff) {
    return {};
  }
  if (!has_emphasis) {
    return {system, passes};
  }
  return {system, passes, design_j17(rate_hz), static_cast<float>(1 / (kReleaseSeconds * rate_hz))};
}

void Compander::start(const Settings& settings, const InsertInput& input) {
  *this = {};
  settings_ = settings;
  Packet unheard;
  process({input.packet - 1, input.samples - kPacketSamples}, unheard);
}

void Compander::process(const InsertInput& input, Packet& out) {
  const auto [b0, b1, a1] = settings_.emphasis;
  for (int sample = 0; sample < kPacketSamples; ++sample) {
    const double plain = input.samples[sample];
    const double emphasised = b0 * plain + emphasis_state_;
    emphasis_state_ = b1 * plain - a1 * emphasised;
    work_[sample] = std::exchange(work_[kPacketSamples + sample], emphasised);
  }
  if (settings_.limiter_release > 0) {
    limit();
  }
  run_codecs(input.packet);
  const double inverse_b0 = 1.0 / b0;
  for (int sample = 0; sample < kPacketSamples; ++sample) {
    const double plain = (work_[sample] - de_emphasis_state_) * inverse_b0;
    de_emphasis_state_ = b1 * plain - a1 * work_[sample];
    out[sample] = static_cast<float>(plain);
  }
}

// The gain falls in a straight line to meet each sample that would overload the codec.
void Compander::limit() {
  constexpr double kCeiling = 1 - 0x1p-12;
  constexpr int kFirst = kPacketSamples - kLimiterAheadSamples;
  std::array<double, kPacketSamples> cuts{};
  for (int peak = 0; kFirst + peak < std::ssize(work_); ++peak) {
    const double level = std::abs(work_[kFirst + peak]);
    const int last = level > kCeiling ? std::min(peak, kPacketSamples - 1) : -1;
    for (int sample = std::max(peak - kLimiterAheadSamples, 0); sample <= last; ++sample) {
      const double nearness = 1 - (peak - sample) / (kLimiterAheadSamples + 1.0);
      cuts[sample] = std::max(cuts[sample], nearness * (1 - kCeiling / level));
    }
  }
  for (int sample = 0; sample < kPacketSamples; ++sample) {
    limiter_cut_ = std::max(limiter_cut_ * (1.0 - settings_.limiter_release), cuts[sample]);
    work_[kFirst + sample] *= 1 - limiter_cut_;
  }
}

// The first codec's blocks count from the first sample of all.
void Compander::run_codecs(std::int64_t packet) {
  const std::int64_t origin = (packet - 1) * kPacketSamples;
  const auto last_boundary = [&](int place) {
    return ((origin + place - kLimiterAheadSamples) & -kBlockSamples) - origin;
  };
  const std::int64_t end = last_boundary(2 * kPacketSamples);
  double gain = 1;
  for (int pass = 0; pass < settings_.passes; ++pass) {
    for (std::int64_t first = last_boundary(kPacketSamples); first < end; first += kBlockSamples) {
      code_block(kCodecs[static_cast<int>(settings_.system)], gain,
                 std::span(work_).subspan(first - pass * kPassSkewSamples).first<kBlockSamples>());
    }
    gain *= kPassGain;
  }
}

}  // namespace sigmix::dsp
