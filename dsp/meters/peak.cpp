#include "dsp/meters/peak.h"

#include <cmath>
#include <numbers>

#include "dsp/vector/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sigmix::dsp::HWY_NAMESPACE {

void add_to_peak(Peak& peak, const Packet& packet, int samples) {
  Vec highest = all(peak.highest);
  for (int sample = 0; sample < samples; sample += kLanes) {
    const auto counted = count_from(sample) < all(static_cast<float>(samples));
    const Vec magnitude = hn::IfThenElseZero(counted, hn::Abs(load(packet, sample)));
    highest = hn::Max(highest, magnitude);
    peak.overs += hn::CountTrue(Floats(), magnitude > all(1));
  }
  peak.highest = hn::GetLane(hn::MaxOfLanes(Floats(), highest));
}

constexpr int kTaps = 12;
using Interpolators = std::array<std::array<float, kTaps>, 3>;

// Windowed sincs, for a quarter, a half and three quarters of the way between the middle taps.
Interpolators design_interpolators() {
  Interpolators all_taps;
  for (int quarter = 0; quarter < std::ssize(all_taps); ++quarter) {
    for (int tap = 0; tap < kTaps; ++tap) {
      const double angle = std::numbers::pi * (tap + 1 - kTaps / 2.0 - (quarter + 1) / 4.0);
      const double window = std::pow(std::cos(angle / kTaps), 2);
      all_taps[quarter][tap] = static_cast<float>(window * std::sin(angle) / angle);
    }
  }
  return all_taps;
}

float run_estimate_true_peak(std::span<const float> interleaved) {
  static const Interpolators interpolators = design_interpolators();
  constexpr int kStride = 2;
  const int last = static_cast<int>(interleaved.size()) - kStride * (kTaps - 1) - kLanes;
  Vec highest = zero();
  for (int next = 0; next < last + kLanes; next += kLanes) {
    std::array<Vec, 3> sums = {zero(), zero(), zero()};
    for (int tap = 0; tap < kTaps; ++tap) {
      const Vec samples = hn::LoadU(Floats(), &interleaved[HWY_MIN(next, last) + kStride * tap]);
      for (int quarter = 0; quarter < std::ssize(sums); ++quarter) {
        sums[quarter] = hn::MulAdd(samples, all(interpolators[quarter][tap]), sums[quarter]);
      }
      highest = tap == kTaps - 1 ? hn::Max(highest, hn::Abs(samples)) : highest;
    }
    for (const Vec sum : sums) {
      highest = hn::Max(highest, hn::Abs(sum));
    }
  }
  return hn::GetLane(hn::MaxOfLanes(Floats(), highest));
}

}  // namespace sigmix::dsp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sigmix::dsp {

HWY_EXPORT(add_to_peak);
HWY_EXPORT(run_estimate_true_peak);

void Peak::add(const Packet& packet, int samples) {
  HWY_DYNAMIC_DISPATCH(add_to_peak)(*this, packet, samples);
}

float estimate_true_peak(std::span<const float> interleaved) {
  return HWY_DYNAMIC_DISPATCH(run_estimate_true_peak)(interleaved);
}

}  // namespace sigmix::dsp
#endif
