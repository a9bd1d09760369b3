// A plain MIDI controller, whose CCs the config maps to controls. For the control thread.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "desk/config/config.h"
#include "protocol/laws.h"
#include "server/surfaces/surface.h"

namespace sigmix::server {

// Having no motors, a knob takes a control over only once it has reached it, and loses it when
// anything else moves it.
class KnobBox : public Surface {
 public:
  struct Knob {
    std::optional<int> midi_channel;  // from 0; with none, any
    int number;
    desk::Control control;
    std::optional<protocol::Position> position = {};
    std::optional<desk::Value> left_at = {};  // while it has the control
  };

  // Throws, with the place, for a name that this console lacks.
  static std::vector<Knob> map(std::span<const desk::MappedController> mapped,
                               protocol::ConsoleSize size);

  KnobBox(Console& console, const std::string& port, std::vector<Knob> knobs);

 private:
  void handle(const MidiMessage& message) override;
  void forget() override;
  void turn(Knob& knob, protocol::Position position);

  std::vector<Knob> knobs_;
};

}  // namespace sigmix::server
