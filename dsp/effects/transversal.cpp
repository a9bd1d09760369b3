#include "dsp/effects/transversal.h"

#include "dsp/vector/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sigmix::dsp::HWY_NAMESPACE {

// Time runs along the lanes, and as many sums as there are registers for share each tap.
void convolve(std::span<const float> taps, const float* samples, Packet& out) {
  constexpr int kAbreast = HWY_MIN((kPacketSamples + kLanes - 1) / kLanes, 9);
  for (int first = 0; first < kPacketSamples; first += kAbreast * kLanes) {
    std::array<Vec, kAbreast> sums;
    sums.fill(zero());
    for (int age = 0; age < std::ssize(taps); ++age) {
      const Vec tap = all(taps[age]);
      const float* const past = samples + first - age;
#pragma GCC unroll 9
      for (int part = 0; part < kAbreast; ++part) {
        sums[part] = hn::MulAdd(tap, hn::LoadU(Floats(), past + part * kLanes), sums[part]);
      }
    }
    for (int part = 0; part < kAbreast; ++part) {
      store(sums[part], out, first + part * kLanes);
    }
  }
}

}  // namespace sigmix::dsp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sigmix::dsp {

HWY_EXPORT(convolve);

void Transversal::process(const InsertInput& input, Packet& out) const {
  HWY_DYNAMIC_DISPATCH(convolve)(taps_, input.samples, out);
}

}  // namespace sigmix::dsp
#endif
