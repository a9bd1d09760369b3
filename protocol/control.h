// What can be addressed on a console: a target, and one control of it. Plain data, for any thread.
#pragma once

#include <cstdint>

#include "protocol/parameters.h"

namespace sigmix::protocol {

struct Target {
  enum Kind : std::uint8_t { kChannel, kAux, kMaster, kMonitor };
  Kind kind = kChannel;
  int number = 0;  // of a channel or an aux, from 1

  static Target channel(int number) { return {kChannel, number}; }
  static Target aux(int number) { return {kAux, number}; }
  static Target master() { return {kMaster, 0}; }
  static Target monitor() { return {kMonitor, 0}; }

  Scope scope() const { return kind == kChannel ? Scope::kChannel : Scope::kBus; }
  bool operator==(const Target&) const = default;
};

struct Control {
  Target target;
  int code = 0;

  // Only for a control that exists.
  const Parameter& parameter() const { return *find_parameter(target.scope(), code); }
  bool operator==(const Control&) const = default;
};

struct ConsoleSize {
  int channels = 0;
  int auxes = 0;

  bool has(Target target) const {
    switch (target.kind) {
      case Target::kChannel:
        return target.number >= 1 && target.number <= channels;
      case Target::kAux:
        return target.number >= 1 && target.number <= auxes;
      default:
        return true;
    }
  }

  // For a target that it has. A channel has no sends to auxes that are not there.
  bool has(Control control) const {
    const bool is_send = control.code >= kAuxLevel && control.code < kAuxPre + kAuxCodes;
    return find_parameter(control.target.scope(), control.code) != nullptr &&
           (!is_send || (control.code - kAuxLevel) % kAuxCodes < auxes);
  }

  // For a value that the parameter allows. A console has as many inputs as channels.
  bool has(Control control, Value value) const {
    return control.code != kSource ||
           source_number(value) <= (source_kind(value) == kAuxSource ? auxes : channels);
  }
};

}  // namespace sigmix::protocol
