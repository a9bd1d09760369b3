// The side chain runs a packet ahead of the audio, as if it had no look-ahead: peak, gate,
// compressor, one gain a tick. That gain is smoothed by a short moving average and applied to the
// packet before.
//
// This is why the limiter cannot overshoot. A peak is held for longer than the look-ahead, so every
// gain in the average that meets it was decided with that peak in view; each is low enough, and so
// are their mean and the line between two means.
//
// In low latency the gains meet the very packet that they were decided on. Then only a sudden
// change is brought forward, as far as the packet allows, and the limiter clips what is left.
#include "dsp/dynamics/dynamics.h"

#include <algorithm>
#include <cmath>
#include <span>

#include "dsp/vector/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sigmix::dsp::HWY_NAMESPACE {

constexpr float kLeastPeak = 0x1p-40f;  // -241 dBFS: keeps the logarithm finite
constexpr float kSilentLevel = -40;

void find_peaks(const BoardPacket& audio, TickRows& peaks) {
  for (int tick = 0; tick < kPacketTicks; ++tick) {
    for (int lane = 0; lane < kBoardLanes; lane += kLanes) {
      Vec peak = all(kLeastPeak);
      for (int sample = 0; sample < kTickSamples; ++sample) {
        peak = hn::Max(peak, hn::Abs(load(audio[tick * kTickSamples + sample], lane)));
      }
      store(peak, peaks[tick], lane);
    }
  }
}

struct Level {
  Vec now;   // the peak of this tick
  Vec held;  // the highest peak of late, this one included
  Vec rise;  // how far this tick raised it
};
using TickLevels = std::array<Level, kPacketTicks>;

HWY_INLINE void detect(Dynamics::Detector& detector, int lane, const TickRows& peaks,
                       TickLevels& levels) {
  Vec held = all(kSilentLevel);
  for (const Row& past : detector.past_levels) {
    held = hn::Max(held, load(past, lane));
  }
  Ramp link = ramp(detector.link, lane, kPacketTicks);
  Vec highest = all(kSilentLevel);
  for (int tick = 0; tick < kPacketTicks; ++tick) {
    const Vec partner = load_partners(peaks[tick], lane) * link.next();
    const Vec now = log2(hn::Max(load(peaks[tick], lane), partner));
    const Vec rise = now - held;
    held = hn::Max(held, now);
    highest = hn::Max(highest, now);
    levels[tick] = {now, held, rise};
  }
  store(highest, detector.past_levels[detector.oldest], lane);
}

// What the compressor hears, where that is not the peak.
HWY_INLINE void average(const Dynamics& dynamics, int lane, const TickRows& rms,
                        const TickRows& ppm, TickLevels& levels) {
  const auto& shares = dynamics.averagers.shares;
  Ramp rms_share = ramp(shares, field_index(Averagers::kRmsShare, lane), kPacketTicks);
  Ramp ppm_share = ramp(shares, field_index(Averagers::kPpmShare, lane), kPacketTicks);
  Ramp link = ramp(dynamics.detector.link, lane, kPacketTicks);
  for (int tick = 0; tick < kPacketTicks; ++tick) {
    const Vec linked = link.next();
    const auto level_of = [&](const BoardRow& gains) HWY_ATTR {
      const Vec gain = hn::Max(load(gains, lane), load_partners(gains, lane) * linked);
      return log2(hn::Max(gain, all(kLeastPeak)));
    };
    const Vec averaged =
        rms_share.next() * level_of(rms[tick]) + ppm_share.next() * level_of(ppm[tick]);
    const Vec peak_share = all(1) - rms_share.value - ppm_share.value;
    levels[tick].now = hn::MulAdd(peak_share, levels[tick].now, averaged);
    levels[tick].held = hn::MulAdd(peak_share, levels[tick].held, averaged);
  }
}

class RunningGate {
 public:
  HWY_INLINE RunningGate(Dynamics::Gate& gate, int lane)
      : gate_(gate),
        lane_(lane),
        settle_left_(load(gate.settle_left, lane)),
        hold_left_(hn::Min(load(gate.hold_left, lane), load(gate.hold_ticks, lane))),
        gain_(load(gate.gain, lane)) {}

  HWY_INLINE Vec next_gain(const Level& level) {
    const Vec threshold = setting(gate_.threshold);
    const Vec opening = hn::IfThenElse(hold_left_ > zero(), threshold, setting(gate_.unmute_level));
    hold_left_ = hn::IfThenElse(level.now >= opening, setting(gate_.hold_ticks),
                                hn::Max(hold_left_ - all(1), zero()));

    const Vec below = hn::Max(threshold - level.held, zero());
    const Vec closed = hn::MulAdd(setting(gate_.slope), below, setting(gate_.closed_gain));
    const Vec depth = setting(gate_.depth);
    const Vec wanted = hn::IfThenZeroElse(hold_left_ > zero(),  //
                                          hn::Clamp(closed, hn::Neg(depth), depth));

    // A transient (6 dB up in a tick) hides a click, so it gets the gate's own speed even while a
    // control is being turned.
    const auto settling = settle_left_ > zero();
    const auto transient = level.rise > all(1);
    const auto rate = [&](const Row& own_rate) HWY_ATTR {
      const Vec own = setting(own_rate);
      const Vec settle = hn::Max(setting(gate_.settle_rate), hn::IfThenElseZero(transient, own));
      return hn::IfThenElse(settling, settle, own);
    };
    settle_left_ = hn::Max(settle_left_ - all(1), zero());
    gain_ = hn::Clamp(wanted, gain_ - rate(gate_.fall_rate), gain_ + rate(gate_.rise_rate));
    return gain_;
  }

  HWY_INLINE void save() {
    store(settle_left_, gate_.settle_left, lane_);
    store(hold_left_, gate_.hold_left, lane_);
    store(gain_, gate_.gain, lane_);
  }

 private:
  HWY_INLINE Vec setting(const Row& row) const { return load(row, lane_); }

  Dynamics::Gate& gate_;
  int lane_;
  Vec settle_left_;
  Vec hold_left_;
  Vec gain_;
};

template <bool kGliding>
class RunningCompressor {
 public:
  using Compressor = Dynamics::Compressor;

  HWY_INLINE RunningCompressor(Compressor& compressor, int lane)
      : compressor_(compressor),
        lane_(lane),
        ticks_over_(load(compressor.ticks_over, lane)),
        reduction_(load(compressor.reduction, lane)) {
    if constexpr (kGliding) {
      for (int field = 0; field < Compressor::kFields; ++field) {
        ramps_[field] = ramp(compressor.settings, field_index(field, lane), kPacketTicks);
      }
    }
  }

  HWY_INLINE Vec next_gain(Vec level_now, Vec level_held) {
    const Vec knee = next(Compressor::kKnee);
    const Vec foot = hn::NegMulAdd(all(0.5f), knee, next(Compressor::kThreshold));
    const Vec over = level_held - foot;

    // Through the knee the slope comes in evenly, which makes the reduction a parabola.
    constexpr float kHardKnee = 1e-9f;
    const Vec in_knee = hn::Max(hn::Min(over, knee), zero());  // a gliding knee may round below 0
    const Vec curvature = all(0.5f) / hn::Max(knee, all(kHardKnee));
    const Vec excess = hn::MulAdd(in_knee * curvature, in_knee, hn::Max(over - knee, zero()));
    const Vec wanted = hn::IfThenElseZero(has_waited(over > zero(), level_now > foot),
                                          next(Compressor::kSlope) * excess);

    const Vec attack = next(Compressor::kAttack);
    const Vec release = next(Compressor::kRelease);
    const Vec share = hn::IfThenElse(wanted > reduction_, attack, release);
    reduction_ = hn::MulAdd(share, wanted - reduction_, reduction_);
    return next(Compressor::kAmount) * (next(Compressor::kMakeup) - reduction_);
  }

  HWY_INLINE void save() {
    store(ticks_over_, compressor_.ticks_over, lane_);
    store(reduction_, compressor_.reduction, lane_);
  }

 private:
  using Mask = hn::Mask<Floats>;

  // The held level keeps the count going between a tone's peaks, but only a fresh peak can end the
  // wait. So a burst shorter than the wait is left alone.
  HWY_INLINE Mask has_waited(Mask held_over, Mask now_over) {
    constexpr float kWaitIsOver = 1e9f;
    const Vec wait = next(Compressor::kWait);
    ticks_over_ = hn::IfThenElseZero(held_over, ticks_over_ + all(1));
    const Mask ends = hn::And(now_over, ticks_over_ > wait);
    ticks_over_ = hn::IfThenElse(ends, all(kWaitIsOver), ticks_over_);
    return hn::Or(ticks_over_ >= all(kWaitIsOver), wait < all(1));
  }

  // Call once a tick for each field.
  HWY_INLINE Vec next(Compressor::Field field) {
    if constexpr (kGliding) {
      return ramps_[field].next();
    } else {
      return load(compressor_.settings.target, field_index(field, lane_));
    }
  }

  Compressor& compressor_;
  int lane_;
  Vec ticks_over_;
  Vec reduction_;
  std::array<Ramp, kGliding ? Compressor::kFields : 0> ramps_;
};

template <bool kGliding>
HWY_INLINE void decide_gains(Dynamics& dynamics, int lane, const TickLevels& peaks,
                             const TickLevels& levels) {
  constexpr float kLowestGain = -120;
  RunningGate gate(dynamics.gate, lane);
  RunningCompressor<kGliding> compressor(dynamics.compressor, lane);
  std::array<Vec, kPacketTicks> totals;
  for (int tick = 0; tick < kPacketTicks; ++tick) {
    const Level& level = levels[tick];
    const Vec gated = gate.next_gain(peaks[tick]);
    totals[tick] = gated + compressor.next_gain(level.now + gated, level.held + gated);
  }
  gate.save();
  compressor.save();
  for (int tick = 0; tick < kPacketTicks; ++tick) {
    const Vec gain = exp2(hn::Max(totals[tick], all(kLowestGain)));
    store(gain, dynamics.gains[kSmoothingTicks + tick], lane);
  }
}

// The gain as the packet begins, and as each of its ticks ends.
using GainPath = std::array<Vec, 1 + kPacketTicks>;

HWY_INLINE Vec mean_gain(const Dynamics& dynamics, int lane, int first) {
  Vec sum = load(dynamics.gains[first], lane);
  for (int tick = 1; tick < kSmoothingTicks; ++tick) {
    sum += load(dynamics.gains[first + tick], lane);
  }
  return sum * all(1.0f / kSmoothingTicks);
}

HWY_INLINE GainPath smooth_gains(const Dynamics& dynamics, int lane) {
  GainPath path;
  for (int point = 0; point <= kPacketTicks; ++point) {
    path[point] = mean_gain(dynamics, lane, point);
  }
  return path;
}

// A sudden gain is reached by the start of its tick, or by the end of the packet's first.
HWY_INLINE GainPath hurry_gains(Dynamics& dynamics, int lane) {
  constexpr float kSudden = 1.19f;  // 1.5 dB
  GainPath path;
  path[0] = mean_gain(dynamics, lane, 0);
  for (int tick = 0; tick < kPacketTicks; ++tick) {
    const Vec gain = load(dynamics.gains[kSmoothingTicks + tick], lane);
    const Vec last_gain = load(dynamics.gains[kSmoothingTicks + tick - 1], lane);
    const auto rises = gain > last_gain * all(kSudden);
    const auto falls = gain * all(kSudden) < last_gain;
    if (const auto sudden = hn::Or(rises, falls); !hn::AllFalse(Floats(), sudden)) {
      for (Row& past : std::span(dynamics.gains).subspan(tick + 1, kSmoothingTicks)) {
        store(hn::IfThenElse(sudden, gain, load(past, lane)), past, lane);
      }
      Ramp approach = Ramp::between(path[0], gain, HWY_MAX(tick, 1));
      for (Vec& point : std::span(path).subspan(1, tick)) {
        const Vec nearer = approach.next();
        point = hn::IfThenElse(rises, hn::Max(point, nearer), point);
        point = hn::IfThenElse(falls, hn::Min(point, nearer), point);
      }
    }
    path[tick + 1] = mean_gain(dynamics, lane, tick + 1);
  }
  return path;
}

// `take(index)` gives each sample that is to go out.
template <typename Take>
HWY_INLINE void apply_gains(const GainPath& path, Take take, int lane, BoardPacket& audio) {
  for (int tick = 0; tick < kPacketTicks; ++tick) {
    Ramp gain = Ramp::between(path[tick], path[tick + 1], kTickSamples);
    for (int sample = 0; sample < kTickSamples; ++sample) {
      const int index = tick * kTickSamples + sample;
      store(take(index) * gain.next(), audio[index], lane);
    }
  }
}

// While a limiter's controls glide, and for a packet after, its smoothed gain lags them, and
// clipping would click.
HWY_INLINE void clip_limiters(Dynamics::Compressor& compressor, int lane, BoardPacket& audio) {
  using Compressor = Dynamics::Compressor;
  const auto setting = [&](Compressor::Field field) HWY_ATTR {
    return load(compressor.settings.target, field_index(field, lane));
  };
  Vec gliding = zero();
  for (int field = 0; compressor.settings.moving() && field < Compressor::kFields; ++field) {
    gliding += load(compressor.settings.remaining, field_index(field, lane));
  }
  const auto is_still = gliding + load(compressor.was_gliding, lane) == zero();
  store(gliding, compressor.was_gliding, lane);
  const auto limits =
      hn::And(is_still, setting(Compressor::kAmount) * setting(Compressor::kSlope) == all(1));
  if (hn::AllFalse(Floats(), limits)) {
    return;
  }
  const Vec level = exp2(setting(Compressor::kThreshold) + setting(Compressor::kMakeup));
  const Vec ceiling = hn::IfThenElse(limits, level, hn::Inf(Floats()));
  for (BoardRow& row : std::span(audio).first(kPacketSamples)) {
    store(hn::Clamp(load(row, lane), hn::Neg(ceiling), ceiling), row, lane);
  }
}

void run_dynamics(Dynamics& dynamics, BoardPacket& audio, const BoardPacket& key) {
  Dynamics::Detector& detector = dynamics.detector;
  TickRows peaks;
  find_peaks(key, peaks);
  const bool averages = dynamics.averagers.is_running();
  TickRows rms;
  TickRows ppm;
  if (averages) {
    dynamics.averagers.process(key, rms, ppm);
  }
  for (int lane = 0; lane < kBoardLanes; lane += kLanes) {
    TickLevels levels;
    detect(detector, lane, peaks, levels);
    TickLevels averaged;
    if (averages) {
      averaged = levels;
      average(dynamics, lane, rms, ppm, averaged);
    }
    if (dynamics.compressor.settings.moving()) {
      decide_gains<true>(dynamics, lane, levels, averages ? averaged : levels);
    } else {
      decide_gains<false>(dynamics, lane, levels, averages ? averaged : levels);
    }
    const auto newest = [&](int index) HWY_ATTR { return load(audio[index], lane); };
    if (const std::span<Row> waiting = dynamics.waiting; !waiting.empty()) {
      const auto exchange = [&](int index) HWY_ATTR {
        const Vec older = load(waiting[index], lane);
        store(newest(index), waiting[index], lane);
        return older;
      };
      apply_gains(smooth_gains(dynamics, lane), exchange, lane, audio);
    } else {
      apply_gains(hurry_gains(dynamics, lane), newest, lane, audio);
      clip_limiters(dynamics.compressor, lane, audio);
    }
    for (int tick = 0; tick < kSmoothingTicks; ++tick) {
      store(load(dynamics.gains[kPacketTicks + tick], lane), dynamics.gains[tick], lane);
    }
  }
  detector.oldest = (detector.oldest + 1) % static_cast<int>(detector.past_levels.size());
  advance(detector.link);
  advance(dynamics.averagers.shares);
  advance(dynamics.compressor.settings);
}

}  // namespace sigmix::dsp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sigmix::dsp {

HWY_EXPORT(run_dynamics);

Dynamics::Dynamics(double rate_hz, bool looks_ahead)
    : averagers(rate_hz), waiting(looks_ahead ? kPacketSamples : 0) {
  detector.past_levels.resize(peak_hold_packets(rate_hz));
  for (Row& levels : detector.past_levels) {
    levels.fill(HWY_NAMESPACE::kSilentLevel);
  }
  for (Row& row : gains) {
    row.fill(1);
  }
}

void Dynamics::set(int lane, const GateSettings& settings, int glide_packets) {
  gate.threshold[lane] = settings.threshold;
  gate.unmute_level[lane] = settings.unmute_level;
  gate.hold_ticks[lane] = settings.hold_ticks;
  gate.closed_gain[lane] = settings.closed_gain;
  gate.slope[lane] = settings.slope;
  gate.depth[lane] = settings.depth;
  gate.rise_rate[lane] = settings.rise_rate;
  gate.fall_rate[lane] = settings.fall_rate;
  gate.settle_rate[lane] = settings.settle_rate;
  if (glide_packets == 0) {
    gate.gain[lane] = settings.slope < 0 ? -settings.depth : settings.closed_gain;
  } else {
    gate.settle_left[lane] = settings.settle_ticks;
  }
}

void Dynamics::set(int lane, const CompressorSettings& settings, int glide_packets) {
  const auto glide = [&](Compressor::Field field, float value) {
    compressor.settings.set(field_index(field, lane), value, glide_packets);
  };
  glide(Compressor::kAmount, settings.amount);
  glide(Compressor::kThreshold, settings.threshold);
  glide(Compressor::kSlope, settings.slope);
  glide(Compressor::kKnee, settings.knee);
  glide(Compressor::kAttack, settings.attack_share);
  glide(Compressor::kRelease, settings.release_share);
  glide(Compressor::kWait, settings.wait_ticks);
  glide(Compressor::kMakeup, settings.makeup);
  constexpr float kRange = -HWY_NAMESPACE::kSilentLevel - 1;
  const float heard = level(lane) > -kRange ? std::exp2(std::min(level(lane), kRange)) : 0;
  averagers.set(lane, settings.detector, heard, glide_packets);
}

void Dynamics::set_link(int lane, bool linked, int glide_packets) {
  detector.link.set(lane, linked ? 1.0f : 0.0f, glide_packets);
}

void Dynamics::process(BoardPacket& audio, const BoardPacket& key) {
  HWY_DYNAMIC_DISPATCH(run_dynamics)(*this, audio, key);
}

void Dynamics::read(Readings& readings) const {
  readings.gate_gain = gate.gain;
  for (int lane = 0; lane < kBoardLanes; ++lane) {
    readings.level[lane] = level(lane);
    readings.compressor_gain[lane] = compressor_gain(lane);
  }
}

float Dynamics::level(int lane) const {
  float highest = detector.past_levels.front()[lane];
  for (const Row& past : detector.past_levels) {
    highest = std::max(highest, past[lane]);
  }
  return highest;
}

float Dynamics::compressor_gain(int lane) const {
  return -compressor.settings.target[field_index(Compressor::kAmount, lane)] *
         compressor.reduction[lane];
}

}  // namespace sigmix::dsp
#endif
