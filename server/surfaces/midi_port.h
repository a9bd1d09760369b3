// Keeps a MIDI device plugged in, and carries its messages, from a thread of its own. These calls
// are for the control thread, and never wait.
#pragma once

#include <future>
#include <memory>
#include <vector>

#include "server/surfaces/midi_cable.h"

namespace sigmix::server {

class MidiPort {
 public:
  struct Input {
    bool is_plugged = false;
    // It has been plugged or unplugged, or has missed something, so nothing is known of its state.
    bool is_fresh = false;
    std::vector<MidiMessage> messages;
  };

  explicit MidiPort(const MidiCable::Spec& spec);
  ~MidiPort();
  MidiPort(const MidiPort&) = delete;
  MidiPort& operator=(const MidiPort&) = delete;

  Input take();
  void send(std::vector<MidiMessage> messages);

 private:
  class Worker;

  std::shared_ptr<Worker> worker_;
  std::future<void> has_ended_;
};

}  // namespace sigmix::server
