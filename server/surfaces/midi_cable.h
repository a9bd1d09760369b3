// The way to one MIDI device, through RtMidi: on JACK if it is there, or else on ALSA. Any call may
// wait on a sound server, so it is for a thread of its own.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "server/surfaces/midi_message.h"

namespace sigmix::server {

// A line for each port that a surface could be on.
std::vector<std::string> describe_midi_ports();

class MidiCable {
 public:
  struct Spec {
    std::string role;  // names our end
    std::string port;  // any part of the name of the other
    bool talks_back;
  };

  explicit MidiCable(Spec spec);
  ~MidiCable();

  // Returns the port's whole name, if it was there.
  std::optional<std::string> plug();
  // Of one that was. False if the device has gone since the last call, even if it is back.
  bool is_still_plugged();

  // For one that is plugged.
  std::optional<MidiMessage> receive();
  void send(const MidiMessage& message);

 private:
  class Ends;

  const Spec spec_;
  std::unique_ptr<Ends> on_jack_;
  std::unique_ptr<Ends> on_alsa_;
  Ends* plugged_ = nullptr;
};

}  // namespace sigmix::server
