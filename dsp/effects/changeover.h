// Two of a processor, so that new settings are a crossfade from one to the other. Owned by one
// audio job at a time.
#pragma once

#include <array>
#include <cstdint>

#include "dsp/vector/crossfade.h"

namespace sigmix::dsp {

// A Unit has Settings, whose default is off; start(settings, input), which forgets its past; and
// process(input, out). An input has the number of its `packet`.
template <typename Unit>
class Changeover {
 public:
  using Settings = typename Unit::Settings;

  void set(const Settings& settings, int crossfade_packets) {
    crossfade_.choose(settings, crossfade_packets);
  }

  bool is_off() const { return crossfade_.rests_at({}); }

  // Returns the next packet, which while it is off is `bypass`.
  template <typename Input>
  const float* next(const Input& input, const float* bypass) {
    const auto signal_of = [&](const Settings& settings) {
      return settings == Settings{} ? bypass : run(settings, input);
    };
    return crossfade_.next(signal_of, blend_);
  }

 private:
  struct Slot {
    Unit unit;
    Settings settings;
    std::int64_t next_packet = -1;
    Packet out;
  };

  template <typename Input>
  const float* run(const Settings& settings, const Input& input) {
    const auto is_running = [&](const Slot& slot) {
      return slot.next_packet == input.packet && slot.settings == settings;
    };
    const bool first_is_taken = slots_[0].next_packet > input.packet;
    Slot& slot = slots_[first_is_taken || is_running(slots_[1]) ? 1 : 0];
    if (!is_running(slot)) {
      slot.settings = settings;
      slot.unit.start(settings, input);
    }
    slot.unit.process(input, slot.out);
    slot.next_packet = input.packet + 1;
    return slot.out.data();
  }

  Crossfade<Settings> crossfade_;
  std::array<Slot, 2> slots_;
  Packet blend_;
};

}  // namespace sigmix::dsp
