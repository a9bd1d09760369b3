#include "dsp/meters/meters.h"

#include <cmath>
#include <numbers>

#include "dsp/decibels.h"
#include "dsp/vector/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sigmix::dsp::HWY_NAMESPACE {

// A meter that has met an absurd sample must still come down soon.
HWY_INLINE Vec pinned(Vec level) {
  constexpr float kEndStop = 1e5f;
  return hn::IfThenElse(level < all(kEndStop), level, all(kEndStop));
}

HWY_INLINE void push_needle(Meters::Needle& needle, int lane, Vec push) {
  constexpr float kDamping = 2 * 0.812f;  // overshoots by 1.25%
  const Vec tuning = all(needle.tuning);
  const Vec speed_state = load(needle.speed_state, lane);
  const Vec place_state = load(needle.place_state, lane);
  const Vec speed = hn::MulAdd(tuning, push - place_state, speed_state) *
                    all(1 / (1 + needle.tuning * (needle.tuning + kDamping)));
  const Vec place = hn::MulAdd(tuning, speed, place_state);
  store(speed + speed - speed_state, needle.speed_state, lane);
  store(place + place - place_state, needle.place_state, lane);
  store(place, needle.place, lane);
}

void run_meters(Meters& meters, const BoardPacket& audio) {
  // Each charge waits on its last value, so two vectors are in flight where a board has them.
  constexpr int kAbreast = HWY_MIN(2, kBoardLanes / kLanes);
  struct Running {
    std::array<Vec, Meters::kDetectors> charges;
    Vec peak;
    Vec sum;
  };
  for (int first = 0; first < kBoardLanes; first += kAbreast * kLanes) {
    std::array<Running, kAbreast> running;
    for (int part = 0; part < kAbreast; ++part) {
      const int lane = first + part * kLanes;
      for (int detector = 0; detector < Meters::kDetectors; ++detector) {
        const Meters::Capacitor& capacitor = meters.capacitors[detector];
        running[part].charges[detector] = load(capacitor.charge, lane) * all(capacitor.fall);
      }
      running[part].peak = load(meters.peak, lane);
      running[part].sum = zero();
    }
    for (int sample = 0; sample < kPacketSamples; ++sample) {
      for (int part = 0; part < kAbreast; ++part) {
        auto& [charges, peak, sum] = running[part];
        const Vec level = hn::Abs(load(audio[sample], first + part * kLanes));
        peak = hn::Max(peak, level);
        sum += level;
        for (int detector = 0; detector < Meters::kDetectors; ++detector) {
          Vec& charge = charges[detector];
          charge =
              hn::Max(charge, hn::MulAdd(charge, all(meters.capacitors[detector].kept), level));
        }
      }
    }
    for (int part = 0; part < kAbreast; ++part) {
      const int lane = first + part * kLanes;
      for (int detector = 0; detector < Meters::kDetectors; ++detector) {
        store(pinned(running[part].charges[detector]), meters.capacitors[detector].charge, lane);
      }
      store(pinned(running[part].peak), meters.peak, lane);
      constexpr float kPeakOverMean = std::numbers::pi_v<float> / 2;  // of a rectified sine
      push_needle(meters.needle, lane,
                  pinned(running[part].sum) * all(kPeakOverMean / kPacketSamples));
    }
  }
}

}  // namespace sigmix::dsp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sigmix::dsp {

HWY_EXPORT(run_meters);

Meters::Meters(double rate_hz) {
  const double packet_seconds = kPacketSamples / rate_hz;
  // A charge is kept in units of what one sample adds, which saves a multiplication. It settles a
  // little short of a sine's peak, since it falls between peaks.
  const auto capacitor = [&](double attack_ms, double fall_db_a_second, double shortfall_db) {
    const auto kept = static_cast<float>(std::exp(-1000 / (attack_ms * rate_hz)));
    return Capacitor{kept,
                     static_cast<float>(gain_from_db(-fall_db_a_second * packet_seconds)),
                     static_cast<float>((1.0 - kept) * gain_from_db(shortfall_db)),
                     {}};
  };
  constexpr double kBbcFallDbASecond = 24 / 2.8;
  constexpr double kDinFallDbASecond = 20 / 1.7;
  capacitors[kBbcFast] = capacitor(1.15, kBbcFallDbASecond, 0.24);
  capacitors[kBbcSlow] = capacitor(4.65, kBbcFallDbASecond, 0.24);
  capacitors[kDin] = capacitor(1.45, kDinFallDbASecond, 0.2);

  constexpr double kNeedleRadiansASecond = 13.5;  // reaches 99% in 300 ms
  needle.tuning = static_cast<float>(std::tan(kNeedleRadiansASecond * packet_seconds / 2));
}

void Meters::process(const BoardPacket& audio) { HWY_DYNAMIC_DISPATCH(run_meters)(*this, audio); }

void Meters::read(Levels& levels) {
  for (int lane = 0; lane < kBoardLanes; ++lane) {
    const auto gain = [&](Detector detector) {
      return capacitors[detector].charge[lane] * capacitors[detector].to_gain;
    };
    levels.bbc[lane] = (gain(kBbcFast) + gain(kBbcSlow)) / 2;
    levels.din[lane] = gain(kDin);
  }
  levels.vu = needle.place;
  levels.peak = peak;
  peak = {};
}

}  // namespace sigmix::dsp
#endif
