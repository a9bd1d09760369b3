// The engine as it runs live, with the tape that feeds it and the recorder that it feeds. Built on
// the control side.
#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "desk/desk.h"
#include "nodes/engine.h"
#include "nodes/mailbox.h"
#include "nodes/serial_port.h"
#include "protocol/figures.h"
#include "tape/player.h"
#include "tape/recorder.h"
#include "tape/reel.h"

namespace sigmix::server {

class LiveEngine {
 public:
  // With no reel, the channels are silent.
  LiveEngine(const nodes::Machine& machine, int workers, std::unique_ptr<tape::Reel> reel);

  // Before the audio starts.
  nodes::Engine& engine() { return engine_; }
  // Records the master at its present word length. Returns the folder that it chose.
  std::string record(const std::string& folder, const desk::Desk& desk);

  // Audio thread. As SerialPort::exchange().
  void process(std::span<const float* const> inputs, std::span<float* const> outputs, int frames);

  // Control thread.
  nodes::Mailbox& mailbox() { return mailbox_; }
  std::uint64_t figure(protocol::Figure figure) const;
  // False for a word length that the recording's file could not hold.
  bool allows(desk::Control control, desk::Value value) const;

  // Once the audio has stopped. Returns whether the recording, if any, is whole.
  bool finish();

 private:
  void step();

  nodes::Engine engine_;
  nodes::SerialPort port_{0};
  nodes::Mailbox mailbox_;
  std::optional<tape::Player> player_;
  std::optional<tape::Recorder> recorder_;
  int recorded_bits_ = dsp::kFloatBits;

  std::atomic<std::uint64_t> packets_{0};
  std::atomic<std::uint64_t> bad_samples_{0};
  std::atomic<std::uint64_t> bus_faults_{0};
};

}  // namespace sigmix::server
