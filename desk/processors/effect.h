// An effect: an echo or a reverb, fed by an aux.
#pragma once

#include "desk/controls/descriptor.h"

namespace sigmix::desk {

struct EffectProcessor : Descriptor {
  static constexpr Scale kShare{protocol::Unit::kNone, 1000, protocol::Law::kLinear};

  explicit EffectProcessor(Registry& registry)
      : Descriptor(registry, Scope::kEffect, {"effect", "Effect"}, nodes::kInputTray) {}

  // clang-format off
  const Parameter& type = add(one_of({0x01}, "type", {"off", "echo", "reverb"}, "The effect"));
  const Parameter& aux = add(knob({0x02}, "aux", kCount, 1, protocol::kMostAuxes, 1, "The aux that feeds it"));

  const protocol::Section echo{"echo", "Echo"};
  const Parameter& echo_time = add(echo, knob({0x10}, "echo.time", kMilliseconds, 10, 2000, 375, "From the sound to its echo, and from each to the next"));
  const Parameter& feedback = add(echo, knob({0x11}, "echo.feedback", kShare, 0, 0.98, 0.35, "The gain from each echo to the next"));
  const Parameter& echo_damping = add(echo, knob({0x12}, "echo.damping", kShare, 0, 1, 0.3, "How much duller each is"));
  const Parameter& ping_pong = add(echo, toggle({0x13}, "echo.pingpong", false, "They come from left and right in turn").titled("Ping-pong"));

  const protocol::Section reverb{"reverb", "Reverb"};
  const Parameter& pre_delay = add(reverb, knob({0x20}, "reverb.predelay", kMilliseconds, 0, 500, 20, "From the sound to the first reflection").titled("Pre-delay"));
  const Parameter& decay = add(reverb, knob({0x21}, "reverb.decay", kLongTime, 0.2, 30, 1.8, "Time to fall 60 dB, up to 1 kHz"));
  const Parameter& size = add(reverb, knob({0x22}, "reverb.size", kShare, 0, 1, 0.6, "From a chamber to a hall"));
  const Parameter& reverb_damping = add(reverb, knob({0x23}, "reverb.damping", kShare, 0, 1, 0.25, "How much sooner the treble dies"));
  // clang-format on

  void translate(const Strip& strip, int part, Changes& changes) const override;
  std::optional<Error> objection_to(const DeskValues& desk, const Setting& setting) const override;
};

}  // namespace sigmix::desk
