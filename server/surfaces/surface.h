// A control surface on a MIDI port: a client of the console like any other. For the control thread.
#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "server/base/log.h"
#include "server/console/console.h"
#include "server/surfaces/midi_port.h"

namespace sigmix::server {

class Surface {
 public:
  Surface(Console& console, const MidiCable::Spec& spec);
  virtual ~Surface() = default;

  // Call this often. Returns whether the surface has said anything.
  static constexpr std::chrono::milliseconds kTick{2};
  bool poll();

 protected:
  // For a message that is well formed. It throws for one that cannot be done.
  virtual void handle(const MidiMessage& message) = 0;
  // Nothing is known any more of where its controls are, or of what it shows.
  virtual void forget() = 0;
  virtual std::vector<MidiMessage> paint(rt::Instant /*now*/) { return {}; }

  Console& console() const { return console_; }
  // What cannot be done goes to the log.
  void set(desk::Control control, desk::Value value);
  void locate(double seconds) { console_.tape().locate_when_ready(seconds, log_any_error()); }
  void touch(desk::Control control, bool is_touched) {
    console_.live().touch(control, is_touched, author_);
  }

 private:
  // Of the message that is being handled.
  Done log_any_error();

  Console& console_;
  const desk::Author author_;
  const std::string role_;
  MidiPort port_;
  MidiMessage message_;
  ThrottledWarnings warnings_;
};

}  // namespace sigmix::server
