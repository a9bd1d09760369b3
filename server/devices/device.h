// What drives the audio: JACK, a sound card or the system clock. One thread at a time, never an
// audio thread.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "nodes/machine.h"
#include "server/devices/wiring.h"

namespace sigmix::server {

class LiveEngine;

class Device {
 public:
  virtual ~Device() = default;

  // "JACK as sigmix, with buffers of 256"
  virtual std::string describe() const = 0;
  virtual int rate_hz() const = 0;

  // Calls the engine's process() from now until it is destroyed.
  virtual void start(LiveEngine& engine) = 0;

  // Call a few times a second. False once the device has gone.
  virtual bool maintain() = 0;
};

// It outlives its devices, and each leaves in it what the next needs to take its place.
struct DeviceRequest {
  nodes::Machine machine;  // its rate is a wish
  std::vector<Wire> wires;
  std::string card;  // part of a name, or empty for the default
  int card_buffer_frames = 256;
};

// Each throws if there is no such device to be had.
std::unique_ptr<Device> open_jack(DeviceRequest& request);
std::unique_ptr<Device> open_card(DeviceRequest& request);
std::unique_ptr<Device> open_clock(DeviceRequest& request);

DeviceRequest request_device(const desk::Config& config, const nodes::Machine& machine);

struct FoundDevice {
  std::unique_ptr<Device> device;
  decltype(&open_clock) open;  // what made it, and makes the next
};

// Of the kind "jack", "card" or "none"; or with no kind, of the first of those that there is.
FoundDevice find_device(const std::optional<std::string>& kind, DeviceRequest& request);

// Lines for `sigmix devices`.
std::vector<std::string> describe_jack();
std::vector<std::string> describe_cards();

}  // namespace sigmix::server
