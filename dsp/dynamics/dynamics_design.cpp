#include "dsp/dynamics/dynamics_design.h"

#include <algorithm>
#include <cmath>

namespace sigmix::dsp {
namespace {

float doublings(double level_db) { return static_cast<float>(level_db / kDbInDoubling); }

double ticks(double time_ms, double rate_hz) { return time_ms / 1000 * rate_hz / kTickSamples; }

// A one-pole filter's coefficient for a time constant.
float share_each_tick(double time_ms, double rate_hz) {
  return static_cast<float>(-std::expm1(-1 / ticks(time_ms, rate_hz)));
}

}  // namespace

GateSettings design_gate(const GateControls& controls, double rate_hz) {
  // The longest journey is from the deepest cut to the highest lift.
  constexpr double kSettleMs = 40;
  constexpr double kLongestJourneyDb = 180;

  // The smoothing is part of the attack. Hold counts from when the signal is heard, a packet after
  // it is seen, and is long enough that a low note does not close the gate between its peaks.
  const double attack_ticks = std::max(ticks(controls.attack_ms, rate_hz) - kSmoothingTicks, 1.0);
  const double hold_ticks = ticks(std::max(controls.hold_ms, kPeakHoldMs), rate_hz) + kPacketTicks;
  const double travel_db = std::max(controls.depth_db, 1.0);
  const float attack_rate = doublings(travel_db / attack_ticks);
  const float release_rate = doublings(travel_db / ticks(controls.release_ms, rate_hz));
  const bool lifts = controls.mode == GateMode::kLift;

  GateSettings settings{
      .threshold = doublings(controls.threshold_db),
      .unmute_level = doublings(controls.threshold_db + controls.unmute_db),
      .hold_ticks = static_cast<float>(std::ceil(hold_ticks)),
      .depth = controls.on ? doublings(controls.depth_db) : 0,
      .rise_rate = lifts ? release_rate : attack_rate,
      .fall_rate = lifts ? attack_rate : release_rate,
      .settle_rate = doublings(kLongestJourneyDb / ticks(kSettleMs, rate_hz)),
      .settle_ticks = static_cast<float>(std::ceil(ticks(kSettleMs, rate_hz))),
  };
  switch (controls.mode) {
    case GateMode::kGate:
      settings.closed_gain = -settings.depth;
      break;
    case GateMode::kExpand:
      settings.slope = static_cast<float>(1 - controls.ratio);
      break;
    case GateMode::kLift:
      settings.slope = static_cast<float>(1 - 1 / controls.ratio);
      break;
  }
  return settings;
}

CompressorSettings design_compressor(const CompressorControls& controls, double rate_hz) {
  // More than the kernel's log2, exp2 and rounding can lose together.
  constexpr double kLimiterMarginDb = 0.0005;

  const bool limits = std::isinf(controls.ratio);
  const bool waits = !limits && controls.wait_ms > 0;
  // Like the gate's hold, the wait counts from when the signal is heard.
  const double wait_ticks = waits ? ticks(controls.wait_ms, rate_hz) + kPacketTicks : 0;
  return {
      .amount = controls.on ? 1.0f : 0.0f,
      .threshold = doublings(controls.threshold_db - (limits ? kLimiterMarginDb : 0)),
      .slope = static_cast<float>(1 - 1 / controls.ratio),
      .knee = doublings(controls.knee_db),
      .attack_share = limits ? 1.0f : share_each_tick(controls.attack_ms, rate_hz),
      .release_share = share_each_tick(controls.release_ms, rate_hz),
      .wait_ticks = static_cast<float>(std::round(wait_ticks)),
      .makeup = doublings(controls.makeup_db),
      .detector = limits || !controls.on ? DetectorKind::kPeak : controls.detector,
  };
}

int peak_hold_packets(double rate_hz) {
  return static_cast<int>(std::ceil(ticks(kPeakHoldMs, rate_hz) / kPacketTicks));
}

}  // namespace sigmix::dsp
