// What the host writes into the nodes' memory: finished numbers, with nothing left to design.
// Plain data, made on the control side and applied between steps.
#pragma once

#include <array>
#include <variant>

#include "dsp/dither.h"
#include "dsp/dynamics_design.h"
#include "dsp/svf.h"
#include "nodes/machine.h"

namespace sigmix::nodes {

// The part of a step in which a setting acts. When packet N is at the input, stage S has N - S;
// in low latency, every stage has N.
enum Stage { kInputStage, kProcessStage, kMixStage, kStages };

struct Source {
  static constexpr Stage kStage = kInputStage;
  enum Kind { kInput, kTape, kAuxReturn, kKinds } kind;
  int index;

  bool operator==(const Source&) const = default;
};

struct Delay {
  static constexpr Stage kStage = kInputStage;
  int samples;
};

struct Trim {
  static constexpr Stage kStage = kInputStage;
  float gain;  // negative for reversed phase
};

struct Cut {
  static constexpr Stage kStage = kInputStage;
  enum Side { kLow, kHigh } side;
  dsp::Svf filter;
};

struct Gate {
  static constexpr Stage kStage = kProcessStage;
  dsp::GateSettings settings;
};

struct Compressor {
  static constexpr Stage kStage = kProcessStage;
  dsp::CompressorSettings settings;
};

struct Link {
  static constexpr Stage kStage = kProcessStage;
  bool linked;
};

constexpr int kEqBands = 4;

struct EqBand {
  static constexpr Stage kStage = kProcessStage;
  int band;
  dsp::Svf filter;
};

// A channel's gains to master and monitor, with fader and pan folded in.
struct Pan {
  static constexpr Stage kStage = kMixStage;
  float left;
  float right;
};

struct Sends {
  static constexpr Stage kStage = kMixStage;
  std::array<float, kMostAuxes> gains;
};

struct Switches {
  static constexpr Stage kStage = kMixStage;
  bool on;
  bool monitored;  // on, and left in the monitor by cut and solo
};

struct Output {
  static constexpr Stage kStage = kMixStage;
  float gain;
  bool on;
  dsp::WordFormat format;
};

struct Change {
  int index;  // the output for an Output, and otherwise the channel, from 0
  std::variant<Source, Delay, Trim, Cut, Gate, Compressor, Link, EqBand, Pan, Sends, Switches,
               Output>
      setting;

  Stage stage() const {
    return std::visit([](const auto& held) { return held.kStage; }, setting);
  }
};

// How many packets a change takes. Zero jumps, which is for before the first sample.
struct Pace {
  int switch_packets = 0;
  int glide_packets = 0;
  // For trim and filters, whose corners the rest of the strip may raise by tens of decibels.
  int slow_glide_packets = 0;
};

}  // namespace sigmix::nodes
