#include "desk/config/config.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <string_view>
#include <system_error>

#include "desk/controls/row.h"
#include "dsp/vector/delay_lines.h"
#include "protocol/names.h"
#include "protocol/values.h"
#include "text/spelling.h"
#include "text/toml_entries.h"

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

constexpr std::array<Key, 5> kKeys = {{
    {"channels", &Config::channels, 1, nodes::kMostChannels},
    {"auxes", &Config::auxes, 0, nodes::kMostAuxes},
    {"rate", &Config::rate_hz, kLowestRateHz, kHighestRateHz},
    {"buffer", &Config::buffer_frames, kFewestBufferFrames, kMostBufferFrames},
    {"cascade_delay", &Config::cascade_delay_samples, 0, dsp::kLongestDelaySamples},
}};

TomlEntry without_unit(TomlEntry entry, const Key& key) {
  const std::optional<double> number = key.field == &Config::rate_hz
                                           ? parse_hertz(entry.value)
                                           : parse_with_unit(entry.value, "samples");
  if (number) {
    entry.value = fmt::format("{:.12g}", *number);
  }
  return entry;
}

constexpr std::string_view kConnectTable = "connect";

Connection read_connection(const TextFile& file, const TomlEntry& entry) {
  Connection connection;
  connection.port = tidied(entry.name).substr(kConnectTable.size() + 1);
  connection.place = fmt::format("{}:{}", file.name, entry.line);
  if (entry.value.find(':') != std::string::npos) {
    connection.peer = entry.value;
  } else if (!entry.value.empty()) {
    connection.socket =
        whole_number(entry, 1, nodes::kMostChannels, R"(, or a JACK "client:port")");
  }
  return connection;
}

constexpr std::string_view kControllerTable = "cc.";

// "cc.7" on any MIDI channel, or "cc.2.7" on the second.
MappedController read_controller(const TextFile& file, const TomlEntry& entry) {
  constexpr int kMidiChannels = 16;
  constexpr int kLastController = 127;
  const std::string key = tidied(entry.name).substr(kControllerTable.size());
  const auto number = [&](const char* what, const std::string& text, int lowest, int highest) {
    return whole_number({entry.line, what, text, entry.column}, lowest, highest);
  };
  const std::size_t dot = key.find('.');
  return {dot == std::string::npos
              ? std::nullopt
              : std::optional(number("the MIDI channel", key.substr(0, dot), 1, kMidiChannels)),
          number("the controller", key.substr(dot + 1), 0, kLastController), entry.value,
          fmt::format("{}:{}", file.name, entry.line)};
}

void read_entry(const TextFile& file, const TomlEntry& entry, Config& config) {
  const std::string name = tidied(entry.name);
  const auto is_on = [&] {
    return parse_value(toggle({}, "any", false, ""), entry.value, name) != 0;
  };
  if (const auto key = std::ranges::find(kKeys, name, &Key::name); key != kKeys.end()) {
    config.*key->field = whole_number(without_unit(entry, *key), key->lowest, key->highest);
  } else if (name == "device") {
    config.device = entry.value;
  } else if (name == "mackie" || name == "midi") {
    (name == "midi" ? config.midi_port : config.mackie_port) = entry.value;
  } else if (name.starts_with(kControllerTable)) {
    config.controllers.push_back(read_controller(file, entry));
  } else if (name == "connect_inputs" || name == "cascade") {
    (name == "cascade" ? config.cascade : config.connect_inputs) = is_on();
  } else if (name == "quad") {
    config.is_quad = is_on();
  } else if (name.starts_with(fmt::format("{}.", kConnectTable))) {
    config.connections.push_back(read_connection(file, entry));
  } else {
    std::vector<std::string> known = {"device", "connect_inputs", "cascade",
                                      "quad",   "mackie",         "midi"};
    for (const Key& each : kKeys) {
      known.emplace_back(each.name);
    }
    throw TextError(fmt::format("unknown setting {}{}", entry.name, suggestion(name, known)));
  }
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

void check_rate(int rate_hz) {
  if (rate_hz < kLowestRateHz || rate_hz > kHighestRateHz) {
    throw std::runtime_error(fmt::format("a console runs at {} to {} Hz, and cannot at {}",
                                         kLowestRateHz, kHighestRateHz, rate_hz));
  }
}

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
  for (const TomlEntry& entry : toml_entries(file, kConnectTable)) {
    try {
      read_entry(file, entry, config);
    } catch (const TextError& error) {
      throw file.error(entry.line, error.what());
    }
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
              std::clamp(track_rate_hz.value_or(usual.rate_hz), kLowestRateHz, kHighestRateHz)),
          .tape_tracks = track_channels,
          .is_quad = is_quad.value_or(false)};
}

}  // namespace sigmix::desk
