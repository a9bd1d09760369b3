#include "dsp/dynamics/averagers.h"

#include "dsp/vector/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sigmix::dsp::HWY_NAMESPACE {

void run_averagers(Averagers& averagers, const BoardPacket& audio, TickRows& rms, TickRows& ppm) {
  constexpr float kLargestToSquare = 0x1p40f;
  auto& [fast, slow] = averagers.capacitors;
  const Vec smoothing = all(averagers.smoothing);
  for (int lane = 0; lane < kBoardLanes; lane += kLanes) {
    Vec rough = load(averagers.mean_squares[0], lane);
    Vec smooth = load(averagers.mean_squares[1], lane);
    Vec fast_charge = load(fast.charge, lane) * all(fast.fall);
    Vec slow_charge = load(slow.charge, lane) * all(slow.fall);
    for (int tick = 0; tick < kPacketTicks; ++tick) {
      for (int sample = tick * kTickSamples; sample < (tick + 1) * kTickSamples; ++sample) {
        const Vec level = hn::Min(hn::Abs(load(audio[sample], lane)), all(kLargestToSquare));
        rough = hn::MulAdd(smoothing, level * level - rough, rough);
        smooth = hn::MulAdd(smoothing, rough - smooth, smooth);
        fast_charge = hn::Max(fast_charge, hn::MulAdd(fast_charge, all(fast.kept), level));
        slow_charge = hn::Max(slow_charge, hn::MulAdd(slow_charge, all(slow.kept), level));
      }
      store(hn::Sqrt(smooth), rms[tick], lane);
      store(fast_charge * all(fast.to_gain / 2) + slow_charge * all(slow.to_gain / 2), ppm[tick],
            lane);
    }
    store(rough, averagers.mean_squares[0], lane);
    store(smooth, averagers.mean_squares[1], lane);
    store(fast_charge, fast.charge, lane);
    store(slow_charge, slow.charge, lane);
  }
}

}  // namespace sigmix::dsp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sigmix::dsp {

HWY_EXPORT(run_averagers);

Averagers::Averagers(double rate_hz) {
  constexpr double kPoleSeconds = 0.01;
  smoothing = static_cast<float>(1 / (kPoleSeconds * rate_hz));
  const Meters meters(rate_hz);
  capacitors = {meters.capacitors[Meters::kBbcFast], meters.capacitors[Meters::kBbcSlow]};
}

void Averagers::set(int lane, DetectorKind kind, float level, int glide_packets) {
  const unsigned bit = 1U << lane;
  if (kind != DetectorKind::kPeak && (lanes_in_use & bit) == 0) {
    for (Row& mean_square : mean_squares) {
      mean_square[lane] = level * level / 2;
    }
    for (Meters::Capacitor& capacitor : capacitors) {
      capacitor.charge[lane] = level / capacitor.to_gain;
    }
  }
  lanes_in_use = kind == DetectorKind::kPeak ? lanes_in_use & ~bit : lanes_in_use | bit;
  shares.set(field_index(kRmsShare, lane), kind == DetectorKind::kRms ? 1 : 0, glide_packets);
  shares.set(field_index(kPpmShare, lane), kind == DetectorKind::kPpm ? 1 : 0, glide_packets);
}

void Averagers::process(const BoardPacket& audio, TickRows& rms, TickRows& ppm) {
  HWY_DYNAMIC_DISPATCH(run_averagers)(*this, audio, rms, ppm);
}

}  // namespace sigmix::dsp
#endif
