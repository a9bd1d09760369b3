// Every descriptor, and the control table that they make. Constant, for any thread but an audio
// thread.
#pragma once

#include <array>
#include <memory>
#include <span>
#include <vector>

#include "desk/controls/descriptor.h"
#include "desk/controls/machine_controls.h"
#include "desk/controls/meters.h"
#include "desk/controls/mix.h"
#include "desk/controls/output.h"
#include "desk/controls/patching.h"
#include "desk/controls/setup.h"

namespace sigmix::desk {

class Catalogue : public Registry {
 public:
  Catalogue();

  // The descriptors whose rows the rest of the console works with.
  const SourceControls source{*this};
  const LinkControls link{*this};
  const Faders faders{*this};
  const PanControls pan{*this, faders};
  const SendControls sends{*this, faders};
  const SwitchControls switches{*this, faders.memberships};
  const OutputControls output{*this};
  const ChannelSetupControls channel_setup{*this};
  const TapeControls tape{*this};
  const SceneControls scene{*this};
  const AutomationControls automation{*this};
  const AnalyserControls analyser{*this};
  const ChannelMeters channel_meters{*this};
  const BusMeters bus_meters{*this};
  const TapeMeters tape_meters{*this};

  // All of them, in the order of their first rows.
  std::vector<const Descriptor*> descriptors;

  // Each source in desk/processors has a function, add_NAME_processor(), that calls this.
  template <typename Processor, typename... Arguments>
  const Processor& add(Arguments... arguments) {
    owned_.push_back(std::make_unique<Processor>(*this, arguments...));
    return static_cast<const Processor&>(*owned_.back());
  }
  // The one that was added of that type. Throws std::bad_cast if there is none.
  template <typename Processor>
  const Processor& processor() const {
    for (const auto& each : owned_) {
      if (const auto* const found = dynamic_cast<const Processor*>(each.get())) {
        return *found;
      }
    }
    throw std::bad_cast();
  }

  // Null for a target that is no strip.
  const SetupControls* setup_of(Target target) const {
    return setups_[static_cast<int>(target.scope())];
  }
  // Neither is for a label.
  std::span<const Reader> readers_of(Control control) const {
    return readers_by_row_[static_cast<int>(control.target.scope())][control.id()];
  }
  const Descriptor& descriptor_of(Control control) const {
    return *readers_of(control).front().descriptor;
  }

 private:
  void index_readers();

  std::vector<std::unique_ptr<Descriptor>> owned_;
  std::array<const SetupControls*, protocol::kScopes.size()> setups_{&channel_setup};
  std::array<std::vector<std::vector<Reader>>, protocol::kScopes.size()> readers_by_row_;
};

inline const Catalogue& rows() {
  static const Catalogue catalogue;
  return catalogue;
}

// The build writes this one, from the names of the sources in desk/processors.
void add_processors(Catalogue& catalogue);

inline bool is_link(Control control) { return control.is(rows().link.on); }
inline bool is_mode(Control control) {
  const SetupControls* const setup = rows().setup_of(control.target);
  return setup != nullptr && control.is(setup->mode);
}
inline bool is_taps(Control control) {
  return !control.is_label() && control.parameter().style == Style::kTaps;
}

// The two cuts and the four bands of a channel or a bus. A bus's cuts are off.
std::vector<dsp::StripFilter> filters_of(const Strip& strip);

}  // namespace sigmix::desk
