// Which console to build. For the control side.
#pragma once

#include <optional>
#include <string>

#include "desk/text_file.h"
#include "nodes/machine.h"

namespace sigmix::desk {

constexpr int kLowestRateHz = 8000;
constexpr int kHighestRateHz = 384000;

struct Config {
  std::optional<int> channels;
  std::optional<int> auxes;
  std::optional<int> rate_hz;

  // "32", "44", "60", or the path of a TOML file.
  static Config load(const std::string& name);
  static Config parse(const TextFile& file);

  // What the config leaves out comes from the smallest console that holds the tracks, at their
  // rate or the nearest allowed; with no tracks, from 60 channels at 44.1 kHz. Throws if the tracks
  // do not fit.
  nodes::Machine machine(int track_channels = 0, std::optional<int> track_rate_hz = {}) const;
};

}  // namespace sigmix::desk
