// What can be addressed on a console: a target, and one control of it. Plain data, for any thread.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "protocol/parameter.h"

namespace sigmix::protocol {

constexpr int kMostChannels = 1920;
constexpr int kMostAuxes = 16;
constexpr int kGroups = 16;
constexpr int kEffects = 2;
constexpr int kMostScenes = 999;
constexpr int kMostTakes = 32767;

struct Target {
  enum Kind : std::uint8_t {
    kChannel,
    kAux,
    kMaster,
    kMonitor,
    kGroup,
    kTape,
    kAnalyser,
    kScene,
    kAutomation,
    kGenerator,
    kEffect,
  };
  Kind kind = kChannel;
  int number = 0;  // from 1, of a kind that is numbered

  static Target channel(int number) { return {kChannel, number}; }
  static Target aux(int number) { return {kAux, number}; }
  static Target master() { return {kMaster, 0}; }
  static Target monitor() { return {kMonitor, 0}; }
  static Target group(int number) { return {kGroup, number}; }
  static Target tape() { return {kTape, 0}; }
  static Target analyser() { return {kAnalyser, 0}; }
  static Target scene() { return {kScene, 0}; }
  static Target automation() { return {kAutomation, 0}; }
  static Target generator() { return {kGenerator, 0}; }
  static Target effect(int number) { return {kEffect, number}; }

  Scope scope() const;
  bool operator==(const Target&) const = default;
};

struct TargetKind {
  Target::Kind kind;
  Scope scope;
  std::string_view name;
  int first_byte;
  int bytes;  // more than one, if it is numbered

  bool is_numbered() const { return bytes > 1; }
  // From 0.
  Target at(int index) const { return {kind, is_numbered() ? index + 1 : 0}; }
};

constexpr int kPageChannels = 180;

constexpr std::array<TargetKind, 11> kTargetKinds = {{
    {Target::kChannel, Scope::kChannel, "ch", 0x01, kPageChannels},
    {Target::kAux, Scope::kBus, "aux", 0xC0, kMostAuxes},
    {Target::kMaster, Scope::kBus, "master", 0xF0, 1},
    {Target::kMonitor, Scope::kBus, "monitor", 0xF1, 1},
    {Target::kGroup, Scope::kGroup, "group", 0xD0, kGroups},
    {Target::kTape, Scope::kTape, "tape", 0xF2, 1},
    {Target::kAnalyser, Scope::kAnalyser, "analyser", 0xF4, 1},
    {Target::kScene, Scope::kScene, "scene", 0xF5, 1},
    {Target::kAutomation, Scope::kAutomation, "automation", 0xF6, 1},
    {Target::kGenerator, Scope::kGenerator, "generator", 0xF3, 1},
    {Target::kEffect, Scope::kEffect, "fx", 0xF7, kEffects},
}};

inline Scope Target::scope() const { return kTargetKinds[kind].scope; }

// A control is known by its target and its row.
class Control {
 public:
  Control() = default;
  Control(Target its_target, const Parameter& row) : target(its_target), row_(&row) {}
  // Stands for a target's name, which is text, and so has no row.
  static Control label_of(Target target) {
    Control label;
    label.target = target;
    return label;
  }

  Target target;

  bool is_label() const { return row_ == nullptr; }
  // Not for a label.
  const Parameter& parameter() const { return *row_; }
  bool is(const Parameter& row) const { return row_ == &row; }
  // The row's, or 0 for a label.
  int id() const { return is_label() ? 0 : row_->id; }
  // The same control of another target.
  Control of(Target other) const { return is_label() ? label_of(other) : Control(other, *row_); }

  bool operator==(const Control&) const = default;

 private:
  const Parameter* row_ = nullptr;
};

struct ConsoleSize {
  int channels = 0;
  int auxes = 0;
  bool is_quad = false;
  bool low_latency = false;

  int count(Target::Kind kind) const {
    if (kind == Target::kChannel) {
      return channels;
    }
    return kind == Target::kAux ? auxes : kTargetKinds[kind].bytes;
  }

  bool has(Target target) const {
    return !kTargetKinds[target.kind].is_numbered() ||
           (target.number >= 1 && target.number <= count(target.kind));
  }

  int sides(Target bus) const {
    return bus.kind == Target::kAux ? 1 : bus.kind == Target::kMaster && is_quad ? 4 : 2;
  }

  bool has(Control control) const {
    if (!has(control.target) || control.is_label()) {
      return has(control.target);
    }
    switch (const Parameter& row = control.parameter(); row.needs) {
      case Needs::kAux:
        return row.index <= auxes;
      case Needs::kSide:
        return row.index <= sides(control.target);
      case Needs::kMaster:
        return control.target.kind == Target::kMaster;
      case Needs::kNothing:
        break;
    }
    return true;
  }
};

constexpr ConsoleSize kLargestConsole{kMostChannels, kMostAuxes, true};

}  // namespace sigmix::protocol
