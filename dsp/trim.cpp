#include "dsp/trim.h"

#include <cmath>
#include <span>

#include "dsp/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sigmix::dsp::HWY_NAMESPACE {

template <bool kGliding>
HWY_INLINE void trim_lanes(const Trim& trim, BoardPacket& audio) {
  for (int lane = 0; lane < kBoardLanes; lane += kLanes) {
    const Vec from = at_start(trim.roots, lane);
    const Vec to = at_end(trim.roots, lane);
    Ramp gain = Ramp::between(from * hn::Abs(from), to * hn::Abs(to), kPacketSamples);
    for (BoardRow& row : std::span(audio).first(kPacketSamples)) {
      store(load(row, lane) * (kGliding ? gain.next() : gain.value), row, lane);
    }
  }
}

void run_trim(Trim& trim, BoardPacket& audio) {
  if (trim.roots.moving()) {
    trim_lanes<true>(trim, audio);
    advance(trim.roots);
  } else {
    trim_lanes<false>(trim, audio);
  }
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
