#include "desk/config.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>
#include <system_error>

#include "desk/toml_entries.h"
#include "protocol/names.h"
#include "protocol/values.h"

namespace sigmix::desk {
namespace {

struct BuiltIn {
  std::string_view name;
  std::string_view text;

  Config config() const { return Config::parse({std::string(name), std::string(text)}); }
};

// Smallest first.
constexpr std::array<BuiltIn, 3> kBuiltIns = {{
    {
        "32",
#include "config/32.toml.inc"
    },
    {
        "44",
#include "config/44.toml.inc"
    },
    {
        "60",
#include "config/60.toml.inc"
    },
}};

struct Key {
  std::string_view name;
  std::optional<int> Config::*field;
  int lowest;
  int highest;
};

constexpr std::array<Key, 3> kKeys = {{
    {"channels", &Config::channels, 1, nodes::kMostChannels},
    {"auxes", &Config::auxes, 0, nodes::kMostAuxes},
    {"rate", &Config::rate_hz, kLowestRateHz, kHighestRateHz},
}};

void read_entry(const TextFile& file, const TomlEntry& entry, Config& config) {
  const std::string name = protocol::tidied(entry.name);
  std::vector<std::string> known;
  for (const Key& key : kKeys) {
    known.emplace_back(key.name);
    if (key.name != name) {
      continue;
    }
    const std::optional<double> number = protocol::parse_number(entry.value);
    if (!number || *number != std::floor(*number) || *number < key.lowest ||
        *number > key.highest) {
      throw file.error(entry.line, fmt::format("{} is {}; it takes a whole number from {} to {}",
                                               name, entry.value, key.lowest, key.highest));
    }
    config.*key.field = static_cast<int>(*number);
    return;
  }
  throw file.error(entry.line, fmt::format("unknown setting {}{}", entry.name,
                                           protocol::suggestion(name, known)));
}

// The largest, if none does.
Config smallest_holding(int channels) {
  Config config;
  for (const BuiltIn& built_in : kBuiltIns) {
    config = built_in.config();
    if (config.channels >= channels) {
      break;
    }
  }
  return config;
}

}  // namespace

Config Config::load(const std::string& name) {
  for (const BuiltIn& built_in : kBuiltIns) {
    if (built_in.name == name) {
      return built_in.config();
    }
  }
  try {
    return parse(TextFile::read(name));
  } catch (const std::system_error& unreadable) {
    throw std::runtime_error(
        fmt::format("{}; a config is 32, 44, 60 or a TOML file", unreadable.what()));
  }
}

Config Config::parse(const TextFile& file) {
  Config config;
  for (const TomlEntry& entry : toml_entries(file)) {
    read_entry(file, entry, config);
  }
  return config;
}

nodes::Machine Config::machine(int track_channels, std::optional<int> track_rate_hz) const {
  const int most_channels = channels.value_or(nodes::kMostChannels);
  if (track_channels > most_channels) {
    throw std::runtime_error(
        fmt::format("the tracks need {} channels, and {} has {}", track_channels,
                    channels ? "this console" : "the largest console", most_channels));
  }
  const nodes::Machine usual;
  const int needed = channels.value_or(track_channels > 0 ? track_channels : usual.channels);
  const Config standard = smallest_holding(needed);
  return {.channels = channels.value_or(std::max(*standard.channels, needed)),
          .auxes = auxes.value_or(*standard.auxes),
          .rate_hz = rate_hz.value_or(
              std::clamp(track_rate_hz.value_or(usual.rate_hz), kLowestRateHz, kHighestRateHz))};
}

}  // namespace sigmix::desk
