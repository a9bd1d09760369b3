#include "desk/processors/effect.h"

#include <algorithm>

#include "desk/controls/catalogue.h"

namespace sigmix::desk {

static_assert(protocol::kEffects == nodes::kEffects);

// The settings go first, so that an effect that is starting has them with no glide.
void EffectProcessor::translate(const Strip& strip, int /*part*/, Changes& changes) const {
  const int late_samples = strip.machine.delay_samples();  // by its send and return
  const int rate_hz = strip.machine.rate_hz;
  changes.push_back({strip.index(), nodes::Echo{dsp::Echo::design(
                                        {strip.units(echo_time), strip.units(feedback),
                                         strip.units(echo_damping), strip.is_on(ping_pong)},
                                        late_samples, rate_hz)}});
  for (const dsp::Reverb::LineSettings& line :
       dsp::Reverb::design({strip.units(pre_delay), strip.units(decay), strip.units(size),
                            strip.units(reverb_damping)},
                           late_samples, rate_hz)) {
    changes.push_back({strip.index(), nodes::ReverbLine{line}});
  }
  changes.push_back({strip.index(),
                     nodes::Effect{strip.choice<nodes::Effect::Kind>(type), strip.value(aux) - 1}});
}

std::optional<Error> EffectProcessor::objection_to(const DeskValues& desk,
                                                   const Setting& setting) const {
  if (setting.control.is(aux) && setting.value > std::max(desk.size().auxes, 1)) {
    return too_small_a_console(desk.size());
  }
  if (setting.control.is(type) && setting.value != 0 && desk.size().auxes == 0) {
    return Error(ErrorCode::kNotAllowed, "this console has no aux to feed an effect");
  }
  return std::nullopt;
}

void add_effect_processor(Catalogue& catalogue) { catalogue.add<EffectProcessor>(); }

}  // namespace sigmix::desk
