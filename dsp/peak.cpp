#include "dsp/peak.h"

#include "dsp/lanes-inl.h"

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

}  // namespace sigmix::dsp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sigmix::dsp {

HWY_EXPORT(add_to_peak);

void Peak::add(const Packet& packet, int samples) {
  HWY_DYNAMIC_DISPATCH(add_to_peak)(*this, packet, samples);
}

}  // namespace sigmix::dsp
#endif
