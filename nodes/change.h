// What the host writes into the nodes' memory: finished numbers, with nothing left to design.
// Plain data, made on the control side and applied between steps.
#pragma once

#include <algorithm>
#include <array>
#include <variant>

#include "dsp/dynamics/dynamics_design.h"
#include "dsp/effects/echo.h"
#include "dsp/effects/generator.h"
#include "dsp/effects/reverb.h"
#include "dsp/filters/svf.h"
#include "dsp/vector/dither.h"
#include "nodes/insert_list.h"
#include "nodes/machine.h"

namespace sigmix::nodes {

// The part of a step in which a setting acts. When packet N is at the input, stage S has N - S;
// in low latency, every stage has N.
enum Stage { kInputStage, kProcessStage, kMixStage, kStages };

// By how many steps a stage is behind the input.
inline int lag_of(Stage stage, const Machine& machine) { return machine.low_latency ? 0 : stage; }

// Settings in different trays share no control but links and groups, so each tray may have its own
// timing.
enum Tray { kInputTray, kProcessTray, kLevelTray, kSwitchTray, kOutputTray, kTrays };

constexpr Stage stage_of(Tray tray) { return static_cast<Stage>(std::min<int>(tray, kMixStage)); }

struct Source {
  static constexpr Tray kTray = kInputTray;
  enum Kind { kInput, kTape, kAuxReturn, kGenerator, kEffectReturn, kKinds } kind;
  int index;

  bool operator==(const Source&) const = default;
};

struct Delay {
  static constexpr Tray kTray = kInputTray;
  int samples;
};

struct Trim {
  static constexpr Tray kTray = kInputTray;
  float gain;  // negative for reversed phase
};

struct Cut {
  static constexpr Tray kTray = kInputTray;
  enum Side { kLow, kHigh } side;
  dsp::Svf filter;
};

template <typename Processor>
struct Insert {
  static constexpr Tray kTray = Processor::kLooksAhead ? kProcessTray : kInputTray;
  typename Processor::Settings settings;
};

struct Gate {
  static constexpr Tray kTray = kProcessTray;
  dsp::GateSettings settings;
};

struct Compressor {
  static constexpr Tray kTray = kProcessTray;
  dsp::CompressorSettings settings;
};

struct Link {
  static constexpr Tray kTray = kProcessTray;
  bool linked;
};

constexpr int kEqBands = 4;

struct EqBand {
  static constexpr Tray kTray = kProcessTray;
  int band;
  dsp::Svf filter;
};

// A channel's gains to master and monitor, with fader and pan folded in.
struct Pan {
  static constexpr Tray kTray = kLevelTray;
  float left;
  float right;
  float front;  // times those, for the master
  float back;
};

struct Sends {
  static constexpr Tray kTray = kLevelTray;
  std::array<float, kMostAuxes> gains;
};

struct Switches {
  static constexpr Tray kTray = kSwitchTray;
  bool on;
  bool monitored;  // on, and left in the monitor by cut and solo
};

struct Output {
  static constexpr Tray kTray = kOutputTray;
  float gain;
  bool on;
  dsp::WordFormat format;
};

struct BusEqBand {
  static constexpr Tray kTray = kOutputTray;
  bool is_on;
  int band;
  dsp::Svf filter;
};

struct BusCompressor {
  static constexpr Tray kTray = kOutputTray;
  dsp::CompressorSettings settings;
};

struct Generator {
  static constexpr Tray kTray = kInputTray;
  dsp::Generator::Settings settings;
  float gain;
};

struct Effect {
  static constexpr Tray kTray = kInputTray;
  enum Kind { kOff, kEcho, kReverb } kind;
  int aux;
};

struct Echo {
  static constexpr Tray kTray = kInputTray;
  dsp::Echo::Settings settings;
};

struct ReverbLine {
  static constexpr Tray kTray = kInputTray;
  dsp::Reverb::LineSettings settings;
};

// Of every output at once. A fade in starts with silence, even in the last step's outputs.
struct Fade {
  static constexpr Tray kTray = kOutputTray;
  static constexpr int kInMs = 500;
  static constexpr int kOutMs = 200;
  bool is_in;
};

template <typename... Processors>
std::variant<Source, Delay, Trim, Cut, Insert<Processors>..., Gate, Compressor, Link, EqBand, Pan,
             Sends, Switches, Output, BusEqBand, BusCompressor, Generator, Effect, Echo, ReverbLine,
             Fade>
    any_setting(ProcessorList<Processors...>);

struct Change {
  int index;  // from 0: the channel, the output or the effect
  decltype(any_setting(InsertList())) setting;

  Tray tray() const {
    return std::visit([](const auto& held) { return held.kTray; }, setting);
  }
  Stage stage() const { return stage_of(tray()); }
};

// How many packets a change takes. Zero jumps, which is for before the first sample.
struct Pace {
  int switch_packets = 0;
  int glide_packets = 0;
  // For trim and filters, whose corners the rest of the strip may raise by tens of decibels.
  int slow_glide_packets = 0;
};

}  // namespace sigmix::nodes
