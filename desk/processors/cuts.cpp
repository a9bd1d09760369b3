// A channel's low cut and high cut.
#include "desk/controls/catalogue.h"

namespace sigmix::desk {
namespace {

struct CutsProcessor : Descriptor {
  explicit CutsProcessor(Registry& registry)
      : Descriptor(registry, Scope::kChannel, {"lowcut", "Low cut"}, nodes::kInputTray, 2) {}

  // clang-format off
  const protocol::Section high{"highcut", "High cut"};
  const Parameter& low_on = add(on_switch({0x0C}, "lowcut.on", false, "Low cut, 12 dB an octave"), nodes::Cut::kLow);
  const Parameter& low_freq = add(knob({0x0D}, "lowcut.freq", kFineHertz, 31.5, 315, 80, "Its -3 dB point"), nodes::Cut::kLow);
  const Parameter& high_on = add(high, on_switch({0x0E}, "highcut.on", false, "High cut, 12 dB an octave"), nodes::Cut::kHigh);
  const Parameter& high_freq = add(high, knob({0x0F}, "highcut.freq", kHertz, 7500, 18000, 18000, "Its -3 dB point"), nodes::Cut::kHigh);
  // clang-format on

  dsp::StripFilter filter(const Strip& strip, nodes::Cut::Side side) const {
    if (side == nodes::Cut::kLow) {
      return {dsp::StripFilter::kLowCut, strip.is_on(low_on), strip.units(low_freq)};
    }
    return {dsp::StripFilter::kHighCut, strip.is_on(high_on), strip.units(high_freq)};
  }

  void translate(const Strip& strip, int part, Changes& changes) const override {
    const auto side = static_cast<nodes::Cut::Side>(part);
    changes.push_back(
        {strip.index(), nodes::Cut{side, filter(strip, side).design(strip.machine.rate_hz)}});
  }

  void add_filters(const Strip& strip, std::vector<dsp::StripFilter>& filters) const override {
    filters.insert(filters.end(),
                   {filter(strip, nodes::Cut::kLow), filter(strip, nodes::Cut::kHigh)});
  }
};

}  // namespace

void add_cuts_processor(Catalogue& catalogue) { catalogue.add<CutsProcessor>(); }

}  // namespace sigmix::desk
