#include "dsp/trim.h"

#include <cmath>

#include "dsp/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sigmix::dsp::HWY_NAMESPACE {

void run_trim(Trim& trim, BoardPacket& audio) {
  for (int lane = 0; lane < kBoardLanes; lane += kLanes) {
    const Vec from = at_start(trim.roots, lane);
    const Vec to = at_end(trim.roots, lane);
    Ramp gain = Ramp::between(from * hn::Abs(from), to * hn::Abs(to), kPacketSamples);
    for (int sample = 0; sample < kPacketSamples; ++sample) {
      store(load(audio[sample], lane) * gain.next(), audio[sample], lane);
    }
  }
  advance(trim.roots);
}

}  // namespace sigmix::dsp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sigmix::dsp {

HWY_EXPORT(run_trim);

void Trim::set(int lane, float gain, int glide_packets) {
  roots.set(lane, std::copysign(std::sqrt(std::abs(gain)), gain), glide_packets);
}

void Trim::process(BoardPacket& audio) { HWY_DYNAMIC_DISPATCH(run_trim)(*this, audio); }

}  // namespace sigmix::dsp
#endif
