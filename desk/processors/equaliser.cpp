// The four bands of a channel or a bus.
#include "desk/processors/equaliser.h"

#include "desk/controls/catalogue.h"

namespace sigmix::desk {
namespace {

class EqualiserProcessor : public Descriptor {
 public:
  EqualiserProcessor(Registry& registry, Scope its_scope, nodes::Tray its_tray)
      : Descriptor(registry, its_scope, {"eq", "EQ"}, its_tray, nodes::kEqBands) {}

  void translate(const Strip& strip, int band, Changes& changes) const override {
    const dsp::Svf svf = filter(strip, band).design(strip.machine.rate_hz);
    if (scope() == Scope::kChannel) {
      changes.push_back({strip.index(), nodes::EqBand{band, svf}});
    } else {
      changes.push_back({strip.index(), nodes::BusEqBand{strip.is_on(on_), band, svf}});
    }
  }

  void add_filters(const Strip& strip, std::vector<dsp::StripFilter>& filters) const override {
    for (int band = 0; band < nodes::kEqBands; ++band) {
      filters.push_back(filter(strip, band));
    }
  }

 private:
  using Filter = dsp::StripFilter;
  static constexpr Scale kQuality{protocol::Unit::kNone, 100, protocol::Law::kLogarithmic};

  struct Band {
    const Parameter& freq;
    const Parameter& gain;
    const Parameter& q;
    const Parameter* type;  // null for a band that is always a bell
    Filter::Kind shelf;
  };

  // A band whose `shelf` is a bell has no choice of shape.
  Band add_band(int band, Filter::Kind shelf, Scale scale, double lowest_hz, double highest_hz,
                double initial_hz) {
    const std::string name = kEqBandNames[band];
    const auto code = [&](int field) { return Code{0x30 + 4 * band + field}; };
    const auto of_band = [&](Row row) -> const Parameter& {
      return add(row.numbered(band + 1), band);
    };
    const bool can_shelve = shelf != Filter::kBell;
    // clang-format off
    return {
      of_band(knob(code(0), name + ".freq", scale, lowest_hz, highest_hz, initial_hz,
                   can_shelve ? "Centre of the bell, or the shelf's half-way point" : "Centre of the bell")),
      of_band(knob(code(1), name + ".gain", kDecibels, -18, 18, 0, "Boost or cut")),
      of_band(can_shelve ? choice(code(2), name + ".q", kQuality, {{71, "0.71"}, {200, "2"}}, 71, "Sharpness, as a bell")
                         : knob(code(2), name + ".q", kQuality, 0.5, 9, 1, "Sharpness")),
      can_shelve ? &of_band(one_of(code(3), name + ".type", {"shelf", "bell"}, "Shape")) : nullptr,
      shelf};
    // clang-format on
  }

  Filter filter(const Strip& strip, int index) const {
    const Band& band = bands_[index];
    return {.kind = band.type != nullptr && !strip.is_on(*band.type) ? band.shelf : Filter::kBell,
            .is_on = strip.is_on(on_),
            .freq_hz = strip.units(band.freq),
            .gain_db = strip.units(band.gain),
            .q = strip.units(band.q),
            .is_classic = strip.is_on(design_)};
  }

  // clang-format off
  const Parameter& design_ = add(one_of({0x2E}, "eq.design", {"matched", "bbc"}, "Fitted to the analogue curves, or the BBC desk's"));
  const Parameter& on_ = add(on_switch({0x2F}, "eq.on", scope() == Scope::kChannel, "All four bands"));
  const std::array<Band, nodes::kEqBands> bands_ = {
      add_band(0, Filter::kLowShelf, kFineHertz, 33, 370, 100),
      add_band(1, Filter::kBell, kHertz, 190, 2000, 500),
      add_band(2, Filter::kBell, kHertz, 800, 8700, 3000),
      add_band(3, Filter::kHighShelf, kHertz, 1500, 17000, 8000)};
  // clang-format on
};

}  // namespace

void add_equaliser_processor(Catalogue& catalogue) {
  catalogue.add<EqualiserProcessor>(Scope::kChannel, nodes::EqBand::kTray);
  catalogue.add<EqualiserProcessor>(Scope::kBus, nodes::BusEqBand::kTray);
}

}  // namespace sigmix::desk
