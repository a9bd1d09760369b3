// A channel's input gain and polarity.
#include "desk/controls/catalogue.h"

namespace sigmix::desk {
namespace {

struct TrimProcessor : Descriptor {
  explicit TrimProcessor(Registry& registry)
      : Descriptor(registry, Scope::kChannel, {"trim", "Trim"}, nodes::kInputTray) {}

  const Parameter& trim = add(knob({0x09}, "trim", kDecibels, -24, 24, 0, "Input gain"));
  const Parameter& phase = add(toggle({0x0A}, "phase", false, "Reverses polarity").not_linked());

  void translate(const Strip& strip, int /*part*/, Changes& changes) const override {
    const double gain = strip.gain(trim) * (strip.is_on(phase) ? -1 : 1);
    changes.push_back({strip.index(), nodes::Trim{static_cast<float>(gain)}});
  }
};

}  // namespace

void add_trim_processor(Catalogue& catalogue) { catalogue.add<TrimProcessor>(); }

}  // namespace sigmix::desk
