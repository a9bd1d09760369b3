#include "desk/processors/transversal.h"

#include <fmt/core.h>

#include "desk/controls/catalogue.h"

namespace sigmix::desk {

dsp::Transversal::Settings TransversalProcessor::settings(const Strip& strip) const {
  if (!strip.is_on(on) || strip.value(taps) == 0) {
    return {};
  }
  const std::vector<float>& set = strip.desk.library().at(strip.value(taps)).taps;
  return {set.data(), static_cast<int>(set.size())};
}

void TransversalProcessor::translate(const Strip& strip, int /*part*/, Changes& changes) const {
  changes.push_back({strip.index(), Insert{settings(strip)}});
}

std::optional<Error> TransversalProcessor::objection_to(const DeskValues& desk,
                                                        const Setting& setting) const {
  if (const int loaded = desk.library().size();
      setting.control.is(taps) && setting.value > loaded) {
    return Error(ErrorCode::kNotAllowed,
                 fmt::format("{} sets of taps have been loaded; give a file or a list", loaded));
  }
  return std::nullopt;
}

void add_transversal_processor(Catalogue& catalogue) { catalogue.add<TransversalProcessor>(); }

}  // namespace sigmix::desk
