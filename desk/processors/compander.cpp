// An insert that passes a channel through one of the BBC's codecs for sound links.
#include "desk/controls/catalogue.h"

namespace sigmix::desk {
namespace {

struct CompanderProcessor : Descriptor {
  using Insert = nodes::Insert<dsp::Compander>;

  explicit CompanderProcessor(Registry& registry)
      : Descriptor(registry, Scope::kChannel, {"compander", "Compander"}, Insert::kTray) {}

  // clang-format off
  const Parameter& system = add(one_of({0x19}, "compander.system", {"off", "nicam1", "nicam2", "nicam3", "tdf", "rai", "j41"}, "A codec for sound links"));
  const Parameter& emphasis = add(toggle({0x1A}, "compander.emphasis", false, "J.17 pre-emphasis and de-emphasis, and the protective limiter"));
  const Parameter& passes = add(knob({0x1B}, "compander.passes", kCount, 1, 8, 1, "Codecs in tandem"));
  // clang-format on

  void translate(const Strip& strip, int /*part*/, Changes& changes) const override {
    changes.push_back(
        {strip.index(), Insert{dsp::Compander::design(strip.choice<dsp::Compander::System>(system),
                                                      strip.is_on(emphasis), strip.value(passes),
                                                      strip.machine.rate_hz)}});
  }

  std::optional<Error> objection_to(const DeskValues& desk, const Setting& setting) const override {
    if (setting.control.is(system) && setting.value != 0 && desk.size().low_latency) {
      return Error(ErrorCode::kNotAllowed,
                   "a compander must look ahead, which it cannot in low latency");
    }
    return std::nullopt;
  }
};

}  // namespace

void add_compander_processor(Catalogue& catalogue) { catalogue.add<CompanderProcessor>(); }

}  // namespace sigmix::desk
