// Which console to build. For the control side.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "nodes/machine.h"
#include "text/text_file.h"

namespace sigmix::desk {

constexpr int kLowestRateHz = 8000;
constexpr int kHighestRateHz = 384000;
constexpr int kFewestBufferFrames = 16;
constexpr int kMostBufferFrames = 8192;

// Throws for a rate that no console runs at.
void check_rate(int rate_hz);

// What one of the console's ports is plugged into. With neither a socket nor a peer, it is left
// unplugged.
struct Connection {
  std::string port;
  int socket = 0;     // the device's own input or output of this number, from 1
  std::string peer;   // a JACK port
  std::string place;  // "live.toml:12"
};

// A MIDI CC, and what it moves.
struct MappedController {
  std::optional<int> midi_channel;  // from 1; with none, any
  int number;
  std::string name;
  std::string place;
};

struct Config {
  std::optional<int> channels;
  std::optional<int> auxes;
  std::optional<bool> is_quad;
  std::optional<int> rate_hz;

  // Only live sound heeds these.
  std::optional<std::string> device = {};
  std::optional<int> buffer_frames = {};
  bool connect_inputs = false;
  bool cascade = false;
  std::optional<int> cascade_delay_samples = {};  // implies a cascade
  std::vector<Connection> connections = {};
  // Each is part of a MIDI port's name.
  std::optional<std::string> mackie_port = {};
  std::optional<std::string> midi_port = {};
  std::vector<MappedController> controllers = {};

  // "32", "44", "60", or the path of a TOML file.
  static Config load(const std::string& name);
  static Config parse(const TextFile& file);

  // What the config leaves out comes from the smallest console that holds the tracks, at their
  // rate or the nearest allowed; with no tracks, from 60 channels at 44.1 kHz. Throws if the tracks
  // do not fit.
  nodes::Machine machine(int track_channels = 0, std::optional<int> track_rate_hz = {}) const;
};

}  // namespace sigmix::desk
