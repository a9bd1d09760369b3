// A channel's input delay.
#include "desk/controls/catalogue.h"

namespace sigmix::desk {
namespace {

struct DelayProcessor : Descriptor {
  explicit DelayProcessor(Registry& registry)
      : Descriptor(registry, Scope::kChannel, {"delay", "Delay"}, nodes::kInputTray) {}

  const Parameter& samples = add(delay_row());

  void translate(const Strip& strip, int /*part*/, Changes& changes) const override {
    changes.push_back({strip.index(), nodes::Delay{strip.value(samples)}});
  }

  // A delay crossfades at every change, so in a scene's fade it changes once.
  static Row delay_row() {
    Row row = knob({0x08}, "delay", kSamples, 0, 32767, 0, "Input delay");
    row.fade = protocol::Fade::kMidway;
    return row.not_linked();
  }
};

}  // namespace

void add_delay_processor(Catalogue& catalogue) { catalogue.add<DelayProcessor>(); }

}  // namespace sigmix::desk
