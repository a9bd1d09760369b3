// The compressor and limiter of a channel or a bus.
#include "desk/controls/catalogue.h"

namespace sigmix::desk {
namespace {

template <typename NodeSetting>
struct CompressorProcessor : Descriptor {
  CompressorProcessor(Registry& registry, Scope its_scope)
      : Descriptor(registry, its_scope, {"comp", "Compressor"}, NodeSetting::kTray) {}

  // clang-format off
  const Parameter& on = add(on_switch({0x20}, "comp.on", false, "Compressor and limiter"));
  const Parameter& threshold = add(knob({0x21}, "comp.threshold", kDecibels, -60, 0, -18, "Level at which it acts"));
  const Parameter& ratio = add(knob({0x22}, "comp.ratio", kRatio, 1, 50, 2, "Divides the excess in dB", {{protocol::kLimit, "limit"}}));
  const Parameter& attack = add(knob({0x23}, "comp.attack", kMilliseconds, 0.1, 200, 5, "Time constant of turning down"));
  const Parameter& release = add(knob({0x24}, "comp.release", kMilliseconds, 5, 3000, 100, "Time constant of recovery"));
  const Parameter& wait = add(knob({0x25}, "comp.wait", kMilliseconds, 0, 100, 0, "Time over the threshold before it acts"));
  const Parameter& knee = add(knob({0x26}, "comp.knee", kDecibels, 0, 24, 0, "Width of the bend about the threshold"));
  const Parameter& makeup = add(knob({0x27}, "comp.makeup", kDecibels, 0, 24, 0, "Gain after the compressor"));
  const Parameter& detector = add(one_of({0x28}, "comp.detector", {"peak", "rms", "ppm"}, "The level that it hears; `limit` always hears the peak"));
  // clang-format on

  void translate(const Strip& strip, int /*part*/, Changes& changes) const override {
    const dsp::CompressorSettings settings =
        dsp::design_compressor({.on = strip.is_on(on),
                                .threshold_db = strip.units(threshold),
                                .ratio = strip.units(ratio),
                                .attack_ms = strip.units(attack),
                                .release_ms = strip.units(release),
                                .wait_ms = strip.units(wait),
                                .knee_db = strip.units(knee),
                                .makeup_db = strip.units(makeup),
                                .detector = strip.choice<dsp::DetectorKind>(detector)},
                               strip.machine.rate_hz);
    changes.push_back({strip.index(), NodeSetting{settings}});
  }
};

}  // namespace

void add_compressor_processor(Catalogue& catalogue) {
  catalogue.add<CompressorProcessor<nodes::Compressor>>(Scope::kChannel);
  catalogue.add<CompressorProcessor<nodes::BusCompressor>>(Scope::kBus);
}

}  // namespace sigmix::desk
