// A Mackie Control: eight strips, banked over the channels, groups and buses, a master fader, and
// the transport. For the control thread.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "server/surfaces/mackie_panel.h"
#include "server/surfaces/surface.h"

namespace sigmix::server {

class Mackie : public Surface {
 public:
  Mackie(Console& console, const std::string& port);

 private:
  using Panel = MackiePanel;

  // It keeps the control that it came down on, whatever bank is shown meanwhile.
  struct Finger {
    std::optional<desk::Control> control;
  };

  void handle(const MidiMessage& message) override;
  void forget() override;
  std::vector<MidiMessage> paint(rt::Instant now) override;

  void move_fader(int fader, protocol::Position position);
  void touch_fader(int fader, bool is_touched);
  void turn_knob(int strip, int ticks);
  void press_on_strip(int key, int strip);
  void press(int key);
  void shift_bank(int strips);
  void flip(desk::Control control) { set(control, console().get(control) == 0 ? 1 : 0); }
  void wind(double seconds);

  Panel draw();
  void draw_strip(int strip, desk::Target target, Panel& panel);
  void draw_knob(int strip, desk::Control control, Panel& panel);

  std::optional<desk::Target> target_of(int fader) const;
  std::optional<desk::Control> control_of(std::optional<desk::Target> target,
                                          std::string_view name) const;
  std::optional<desk::Control> knob_of(int strip) const;

  std::vector<desk::Target> strips_;
  int first_strip_ = 0;
  desk::Target selected_ = desk::Target::channel(1);
  Panel::Key assignment_ = Panel::kAssignPan;
  int aux_ = 0;  // that the knobs send to, from 0
  std::array<std::optional<Finger>, Panel::kFaders> fingers_;

  std::optional<Panel> shown_;
  rt::Instant next_painting_;
  rt::Instant next_meters_;
};

}  // namespace sigmix::server
