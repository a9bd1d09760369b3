// A channel's gate and expander.
#include "desk/controls/catalogue.h"

namespace sigmix::desk {
namespace {

struct GateProcessor : Descriptor {
  explicit GateProcessor(Registry& registry)
      : Descriptor(registry, Scope::kChannel, {"gate", "Gate"}, nodes::kProcessTray) {}

  // clang-format off
  const Parameter& on = add(on_switch({0x10}, "gate.on", false, "Gate and expander"));
  const Parameter& mode = add(one_of({0x11}, "gate.mode", {"gate", "expand", "lift"}, "What happens below the threshold"));
  const Parameter& threshold = add(knob({0x12}, "gate.threshold", kDecibels, -90, 0, -50, "Peak level at which it closes"));
  const Parameter& depth = add(knob({0x13}, "gate.depth", kDecibels, 0, 90, 60, "The most that it changes the level"));
  const Parameter& unmute = add(knob({0x14}, "gate.unmute", kDecibels, 0, 24, 3, "How far above the threshold it opens"));
  const Parameter& ratio = add(knob({0x15}, "gate.ratio", kRatio, 1, 10, 2, "For `expand` and `lift`"));
  const Parameter& attack = add(knob({0x16}, "gate.attack", kMilliseconds, 0.1, 100, 0.5, "Time to open from full depth"));
  const Parameter& hold = add(knob({0x17}, "gate.hold", kMilliseconds, 0, 2000, 50, "Time it stays open after the signal"));
  const Parameter& release = add(knob({0x18}, "gate.release", kMilliseconds, 5, 3000, 100, "Time to close to full depth"));
  // clang-format on

  void translate(const Strip& strip, int /*part*/, Changes& changes) const override {
    const dsp::GateSettings settings = dsp::design_gate({.on = strip.is_on(on),
                                                         .mode = strip.choice<dsp::GateMode>(mode),
                                                         .threshold_db = strip.units(threshold),
                                                         .depth_db = strip.units(depth),
                                                         .unmute_db = strip.units(unmute),
                                                         .ratio = strip.units(ratio),
                                                         .attack_ms = strip.units(attack),
                                                         .hold_ms = strip.units(hold),
                                                         .release_ms = strip.units(release)},
                                                        strip.machine.rate_hz);
    changes.push_back({strip.index(), nodes::Gate{settings}});
  }
};

}  // namespace

void add_gate_processor(Catalogue& catalogue) { catalogue.add<GateProcessor>(); }

}  // namespace sigmix::desk
