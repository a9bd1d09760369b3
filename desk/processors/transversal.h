// A channel's transversal, or FIR, filter.
#pragma once

#include "desk/controls/descriptor.h"

namespace sigmix::desk {

struct TransversalProcessor : Descriptor {
  using Insert = nodes::Insert<dsp::Transversal>;

  explicit TransversalProcessor(Registry& registry)
      : Descriptor(registry, Scope::kChannel, {"fir", "FIR"}, Insert::kTray) {}

  // clang-format off
  const Parameter& on = add(on_switch({0x2C}, "fir.on", true, "The transversal filter, if it has taps"));
  const Parameter& taps = add(knob({0x2D}, "fir.taps", kCount, 0, kMostTapSets, 0,
      "Which of the sets that have been loaded; in text, a file or a list", {{0, "off"}}).styled(Style::kTaps));
  // clang-format on

  dsp::Transversal::Settings settings(const Strip& strip) const;

  void translate(const Strip& strip, int part, Changes& changes) const override;
  std::optional<Error> objection_to(const DeskValues& desk, const Setting& setting) const override;
};

}  // namespace sigmix::desk
