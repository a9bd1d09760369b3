// Turns the gate's and the compressor's controls into the numbers that their kernel runs on.
// For the control side.
#pragma once

#include "dsp/packet.h"

namespace sigmix::dsp {

// The dynamics decide a gain once a tick, and join those gains with straight lines.
constexpr int kTickSamples = 7;
constexpr int kPacketTicks = kPacketSamples / kTickSamples;

// Gains are averaged over this many ticks. They are decided a packet early, so the quickest change
// takes 56 samples and is over at least 14 samples before its cause arrives.
constexpr int kSmoothingTicks = 8;

// A level is the highest peak in this time: half a cycle of 40 Hz, so a steady tone gets a steady
// gain and no distortion.
constexpr double kPeakHoldMs = 12.5;

// Levels and gains in the kernel are base-two logarithms, "doublings" of about 6.02 dB.
constexpr double kDbInDoubling = 6.020599913279624;

enum class GateMode { kGate, kExpand, kLift };
enum class DetectorKind { kPeak, kRms, kPpm };

struct GateControls {
  bool on;
  GateMode mode;
  double threshold_db;
  double depth_db;
  double unmute_db;
  double ratio;
  double attack_ms;
  double hold_ms;
  double release_ms;
};

struct CompressorControls {
  bool on;
  double threshold_db;
  double ratio;  // infinite for the limiter
  double attack_ms;
  double release_ms;
  double wait_ms;
  double knee_db;
  double makeup_db;
  DetectorKind detector;
};

// Closed, the gate heads for `closed_gain + slope * (distance below threshold)`, within `depth`.
struct GateSettings {
  float threshold = 0;
  float unmute_level = 0;
  float hold_ticks = 0;
  float closed_gain = 0;
  float slope = 0;
  float depth = 0;
  float rise_rate = 0;  // doublings a tick
  float fall_rate = 0;
  // For a while after a control moves, the gain travels at this rate in place of those two: slowly
  // enough not to click, and fast enough to land within 40 ms.
  float settle_rate = 0;
  float settle_ticks = 0;
};

struct CompressorSettings {
  float amount = 0;  // 1 for on
  float threshold = 0;
  float slope = 0;  // reduction for each doubling of excess
  float knee = 0;
  float attack_share = 0;  // of the way to the wanted reduction, each tick
  float release_share = 0;
  float wait_ticks = 0;
  float makeup = 0;
  DetectorKind detector = DetectorKind::kPeak;
};

GateSettings design_gate(const GateControls& controls, double rate_hz);
CompressorSettings design_compressor(const CompressorControls& controls, double rate_hz);

// kPeakHoldMs, rounded up to packets.
int peak_hold_packets(double rate_hz);

}  // namespace sigmix::dsp
