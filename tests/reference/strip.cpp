#include "tests/reference/strip.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <string>

#include "dsp/filters/filter_design.h"
#include "tests/reference/signals.h"

namespace sigmix::reference {
namespace {

constexpr double kSilenceDb = -240;

dsp::SvfDesign design_band(const Controls& controls, const std::string& band) {
  const double freq_hz = controls.units(band + ".freq");
  const double gain_db = controls.units(band + ".gain");
  constexpr double kShelf = 0;
  if (band == "eq.low" && controls.units("eq.low.type") == kShelf) {
    return dsp::design_low_shelf(freq_hz, gain_db, controls.rate_hz);
  }
  if (band == "eq.high" && controls.units("eq.high.type") == kShelf) {
    return dsp::design_high_shelf(freq_hz, gain_db, controls.rate_hz);
  }
  return dsp::design_bell(freq_hz, gain_db, controls.units(band + ".q"), controls.rate_hz);
}

}  // namespace

double Controls::gain(std::string_view name) const { return to_gain(units(name)); }

Biquad::Biquad(const dsp::SvfDesign& design) {
  // c2 s^2 + c1 s + c0, with s = (1 - 1/z) / (1 + 1/z) / tuning, as a polynomial in 1/z.
  const auto bilinear = [g = design.tuning](double c2, double c1, double c0) {
    return std::array{c2 + c1 * g + c0 * g * g, 2 * (c0 * g * g - c2), c2 - c1 * g + c0 * g * g};
  };
  zeros_ = bilinear(design.direct, design.direct * design.damping + design.band,
                    design.direct + design.low);
  poles_ = bilinear(1, design.damping, 1);
  const double scale = poles_[0];
  for (int term = 0; term < 3; ++term) {
    zeros_[term] /= scale;
    poles_[term] /= scale;
  }
}

double Biquad::next(double in) {
  const double out = zeros_[0] * in + state_[0];
  state_[0] = zeros_[1] * in - poles_[1] * out + state_[1];
  state_[1] = zeros_[2] * in - poles_[2] * out;
  return out;
}

double Delay::next(double in) {
  ring_[position_] = in;
  if (++position_ == ring_.size()) {
    position_ = 0;
  }
  return ring_[position_];
}

Detector::Detector(const Controls& controls) {
  const double held_packets = std::ceil(controls.ticks(dsp::kPeakHoldMs) / dsp::kPacketTicks);
  packet_levels_db_.assign(static_cast<int>(held_packets) + 1, kSilenceDb);
}

Level Detector::next(double peak) {
  if (tick_++ % dsp::kPacketTicks == 0) {
    std::shift_right(packet_levels_db_.begin(), packet_levels_db_.end(), 1);
    packet_levels_db_.front() = kSilenceDb;
  }
  const double now_db = std::max(to_db(peak), kSilenceDb);
  packet_levels_db_.front() = std::max(packet_levels_db_.front(), now_db);
  return {now_db, std::ranges::max(packet_levels_db_)};
}

Gate::Gate(const Controls& controls)
    : mode_(static_cast<dsp::GateMode>(controls.units("gate.mode"))),
      threshold_db_(controls.units("gate.threshold")),
      unmute_db_(controls.units("gate.unmute")),
      depth_db_(controls.is_on("gate.on") ? controls.units("gate.depth") : 0),
      ratio_(controls.units("gate.ratio")) {
  const double attack_ticks = controls.ticks(controls.units("gate.attack")) - dsp::kSmoothingTicks;
  const double travel_db = std::max(depth_db_, 1.0);
  const double attack_db = travel_db / std::max(attack_ticks, 1.0);
  const double release_db = travel_db / controls.ticks(controls.units("gate.release"));
  const bool lifts = mode_ == dsp::GateMode::kLift;
  rise_db_ = lifts ? release_db : attack_db;
  fall_db_ = lifts ? attack_db : release_db;
  const double hold_ms = std::max(controls.units("gate.hold"), dsp::kPeakHoldMs);
  hold_ticks_ = static_cast<int>(std::ceil(controls.ticks(hold_ms))) + dsp::kPacketTicks;
  gain_db_ = std::min(closed_gain_db(-kSilenceDb), 0.0);
}

double Gate::closed_gain_db(double below_db) const {
  switch (mode_) {
    case dsp::GateMode::kExpand:
      return std::max(below_db - below_db * ratio_, -depth_db_);
    case dsp::GateMode::kLift:
      return std::min(below_db - below_db / ratio_, depth_db_);
    case dsp::GateMode::kGate:
      break;
  }
  return -depth_db_;
}

double Gate::next_gain_db(Level level) {
  const double opening_db = threshold_db_ + (hold_left_ > 0 ? 0 : unmute_db_);
  hold_left_ = level.now_db >= opening_db ? hold_ticks_ : std::max(hold_left_ - 1, 0);
  const double below_db = std::max(threshold_db_ - level.held_db, 0.0);
  const double wanted_db = hold_left_ > 0 ? 0 : closed_gain_db(below_db);
  gain_db_ = std::clamp(wanted_db, gain_db_ - fall_db_, gain_db_ + rise_db_);
  return gain_db_;
}

Compressor::Compressor(const Controls& controls)
    : on_(controls.is_on("comp.on")),
      threshold_db_(controls.units("comp.threshold")),
      ratio_(controls.units("comp.ratio")),
      knee_db_(controls.units("comp.knee")),
      makeup_db_(controls.units("comp.makeup")),
      attack_share_(1 - std::exp(-1 / controls.ticks(controls.units("comp.attack")))),
      release_share_(1 - std::exp(-1 / controls.ticks(controls.units("comp.release")))) {
  constexpr double kLimiterMarginDb = 0.0005;
  if (std::isinf(ratio_)) {
    threshold_db_ -= kLimiterMarginDb;
    attack_share_ = 1;
  } else if (controls.is_on("comp.wait")) {
    wait_ticks_ = std::round(controls.ticks(controls.units("comp.wait"))) + dsp::kPacketTicks;
  }
}

double Compressor::wanted_reduction_db(double level_db) const {
  const double slope = 1 - 1 / ratio_;
  const double excess_db = level_db - threshold_db_;
  if (excess_db <= -knee_db_ / 2) {
    return 0;
  }
  if (excess_db >= knee_db_ / 2) {
    return slope * excess_db;
  }
  return slope * std::pow(excess_db + knee_db_ / 2, 2) / (2 * knee_db_);
}

double Compressor::next_gain_db(Level level) {
  if (!on_) {
    return 0;
  }
  const double foot_db = threshold_db_ - knee_db_ / 2;
  if (level.held_db > foot_db) {
    ++ticks_over_;
    has_waited_ = has_waited_ || (level.now_db > foot_db && ticks_over_ > wait_ticks_);
  } else {
    ticks_over_ = 0;
    has_waited_ = false;
  }
  const double wanted_db = has_waited_ || wait_ticks_ == 0 ? wanted_reduction_db(level.held_db) : 0;
  const double share = wanted_db > reduction_db_ ? attack_share_ : release_share_;
  reduction_db_ += share * (wanted_db - reduction_db_);
  return makeup_db_ - reduction_db_;
}

Strip::Strip(const Controls& controls)
    : delay_(static_cast<int>(controls.units("delay"))),
      trim_(controls.gain("trim") * (controls.is_on("phase") ? -1 : 1)),
      detector_(controls),
      gate_(controls),
      compressor_(controls) {
  if (controls.is_on("lowcut.on")) {
    cuts_.emplace_back(dsp::design_low_cut(controls.units("lowcut.freq"), controls.rate_hz));
  }
  if (controls.is_on("highcut.on")) {
    cuts_.emplace_back(dsp::design_high_cut(controls.units("highcut.freq"), controls.rate_hz));
  }
  if (controls.is_on("eq.on")) {
    for (const char* const band : {"eq.low", "eq.mid1", "eq.mid2", "eq.high"}) {
      eq_.emplace_back(design_band(controls, band));
    }
  }
}

void Strip::take(const float* samples) {
  peak_ = 0;
  for (int index = 0; index < dsp::kTickSamples; ++index) {
    double sample = trim_ * delay_.next(std::isfinite(samples[index]) ? samples[index] : 0);
    for (Biquad& cut : cuts_) {
      sample = cut.next(sample);
    }
    peak_ = std::max(peak_, std::abs(sample));
    waiting_[index] = look_ahead_.next(sample);
  }
}

Strip::Tick Strip::finish(double peak) {
  const Level level = detector_.next(peak);
  const double gate_db = gate_.next_gain_db(level);
  const double compressor_db =
      compressor_.next_gain_db({level.now_db + gate_db, level.held_db + gate_db});
  std::shift_left(gains_.begin(), gains_.end(), 1);
  gains_.back() = to_gain(gate_db + compressor_db);

  const double from = smooth_gain_;
  smooth_gain_ = std::accumulate(gains_.begin(), gains_.end(), 0.0) / dsp::kSmoothingTicks;
  Tick finished;
  for (int index = 0; index < dsp::kTickSamples; ++index) {
    const double gain = from + (smooth_gain_ - from) * (index + 1) / dsp::kTickSamples;
    double sample = gain * waiting_[index];
    for (Biquad& band : eq_) {
      sample = band.next(sample);
    }
    finished[index] = sample;
  }
  return finished;
}

}  // namespace sigmix::reference
