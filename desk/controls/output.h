// A bus's fader, switch and word length.
#pragma once

#include "desk/controls/buses.h"
#include "desk/controls/descriptor.h"

namespace sigmix::desk {

// The monitor follows the master's fader and switch, as well as its own.
struct OutputControls : Descriptor {
  explicit OutputControls(Registry& registry)
      : Descriptor(registry, Scope::kBus, {"output", "Output"}, nodes::kOutputTray) {
    for (const Parameter* const row : {&fader, &on}) {
      reads(*row, [](const DeskValues& /*desk*/, Target changed, Target own) {
        return changed == Target::master() && own == Target::monitor();
      });
    }
  }

  // clang-format off
  const Parameter& fader = add(level({0x01}, "fader", 0, "Level of the bus").not_pasted());
  const Parameter& on = add(on_switch({0x03}, "on", true, "Off silences the bus").not_pasted());
  const Parameter& bits = add(knob({0x60}, "bits", kBits, 16, 24, 24, "Word length", {{kFloat, "float"}}).not_pasted());
  const Parameter& dither = add(choice({0x61}, "dither", kCount, {{0, "off"}, {1, "tpdf"}, {2, "shaped"}}, 1,
                                       "Noise added before rounding; none for `float`").not_pasted());
  // clang-format on

  void translate(const Strip& strip, int /*part*/, Changes& changes) const override {
    const Strip master = strip.other(Target::master());
    const bool follows_master = strip.target == Target::monitor();
    const nodes::Output output{
        .gain = static_cast<float>(strip.gain(fader) * (follows_master ? master.gain(fader) : 1)),
        .on = strip.is_on(on) && (!follows_master || master.is_on(on)),
        .format = {strip.value(bits), strip.choice<dsp::DitherKind>(dither)}};
    const nodes::Outputs outputs = outputs_of(strip.target, strip.machine);
    for (int side = 0; side < outputs.count; ++side) {
      changes.push_back({outputs.first + side, output});
    }
  }
};

}  // namespace sigmix::desk
