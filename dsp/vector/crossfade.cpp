#include "dsp/vector/crossfade.h"

#include "dsp/vector/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sigmix::dsp::HWY_NAMESPACE {

void run_blend(const float* leaving, const float* arriving, float first_share, float share_step,
               Packet& out) {
  for (int sample = 0; sample < kPacketSamples; sample += kLanes) {
    const Vec share = hn::MulAdd(packet_fraction(sample), all(share_step), all(first_share));
    const Vec from = hn::LoadU(Floats(), leaving + sample);
    const Vec to = hn::LoadU(Floats(), arriving + sample);
    store(hn::MulAdd(to - from, share, from), out, sample);
  }
}

}  // namespace sigmix::dsp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sigmix::dsp {

HWY_EXPORT(run_blend);

void blend(const float* leaving, const float* arriving, float first_share, float share_step,
           Packet& out) {
  HWY_DYNAMIC_DISPATCH(run_blend)(leaving, arriving, first_share, share_step, out);
}

}  // namespace sigmix::dsp
#endif
