#include "dsp/trim.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dsp/trim.cpp"
#include <hwy/foreach_target.h>

#include "dsp/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sigmix::dsp::HWY_NAMESPACE {

void run_trim(Trim& trim, BoardPacket& audio) {
  for (int lane = 0; lane < kBoardLanes; lane += kLanes) {
    Ramp gain = ramp(trim.gains, lane, kPacketSamples);
    for (int sample = 0; sample < kPacketSamples; ++sample) {
      store(load(audio[sample], lane) * gain.next(), audio[sample], lane);
    }
  }
  advance(trim.gains);
}

}  // namespace sigmix::dsp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sigmix::dsp {

HWY_EXPORT(run_trim);

void Trim::process(BoardPacket& audio) { HWY_DYNAMIC_DISPATCH(run_trim)(*this, audio); }

}  // namespace sigmix::dsp
#endif
