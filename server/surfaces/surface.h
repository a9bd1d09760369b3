// A control surface on a MIDI port: a client of the host like any other. For the control thread.
#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "server/control/host.h"
#include "server/log.h"
#include "server/surfaces/midi_port.h"

namespace sigmix::server {

class Surface {
 public:
  Surface(Host& host, const MidiCable::Spec& spec);
  virtual ~Surface() = default;

  // Call this often. Returns whether the surface has said anything.
  static constexpr std::chrono::milliseconds kTick{2};
  bool tend();

 protected:
  // For a message that is well formed. It throws for one that cannot be obeyed.
  virtual void obey(const MidiMessage& message) = 0;
  // Nothing is known any more of where its controls are, or of what it shows.
  virtual void forget() = 0;
  virtual std::vector<MidiMessage> paint(desk::Instant /*now*/) { return {}; }

  Host& host() const { return host_; }
  // Throws if it is not allowed now.
  void set(desk::Control control, desk::Value value);
  void touch(desk::Control control, bool is_touched) {
    host_.assistant().touch(control, is_touched, author_);
  }

 private:
  Host& host_;
  const desk::Author author_;
  const std::string role_;
  MidiPort port_;
  ThrottledWarnings warnings_;
};

}  // namespace sigmix::server
