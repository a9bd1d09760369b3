// What the commands' arguments share. For the main thread. This header brings in the parser.
#pragma once

#include <fmt/core.h>

#include <CLI/CLI.hpp>

#include "cli/common/console_setup.h"
#include "cli/common/server_address.h"
#include "desk/config/config.h"
#include "text/words.h"

namespace sigmix::cli {

constexpr int kMostWorkers = 64;
constexpr int kHighestPort = 65535;
constexpr int kMostClients = 65536;

inline CLI::Validator whole_number(int lowest, int highest) {
  const auto check = [=](std::string& text) {
    const std::optional<double> number = parse_number(text);
    if (!number || *number < lowest || *number > highest || *number != static_cast<int>(*number)) {
      return fmt::format("\"{}\" is not a whole number from {} to {}", text, lowest, highest);
    }
    text = std::to_string(static_cast<int>(*number));  // so that 010 is not octal
    return std::string();
  };
  return {check, ""};
}

inline CLI::Validator seconds() {
  const auto check = [](std::string& text) {
    constexpr double kLongest = 1e6;
    const std::optional<double> number = parse_number(text);
    if (!number || *number <= 0 || *number > kLongest) {
      return fmt::format("\"{}\" is not a number of seconds above 0 and up to {}", text, kLongest);
    }
    text = fmt::format("{}", *number);
    return std::string();
  };
  return {check, ""};
}

template <typename Number>
CLI::Option* add_number(CLI::App& app, const std::string& flag, Number& number, int lowest,
                        int highest, const std::string& help) {
  return app.add_option(flag, number, help)
      ->transform(whole_number(lowest, highest))
      ->type_name("N");
}

inline void add_config_option(CLI::App& app, std::optional<std::string>& config) {
  app.add_option("--config", config,
                 "32, 44, 60, or a TOML file of channels, auxes, rate and wiring")
      ->type_name("C");
}

inline void add_desk_options(CLI::App& app, ConsoleOptions& options) {
  add_config_option(app, options.config);
  app.add_option("--scene", options.scene, "A TOML file of settings")->type_name("FILE");
  app.add_option("--set", options.sets, "One more setting, such as ch.3.fader=-6; repeatable")
      ->type_name("NAME=VALUE")
      ->allow_extra_args(false);
}

inline CLI::Option* add_console_options(CLI::App& app, ConsoleOptions& options) {
  add_desk_options(app, options);
  add_number(app, "--workers", options.workers, 1, kMostWorkers,
             "Threads that do the work (default: as many as help, up to the cores)");
  app.add_option("--sources", options.sources, "The folder of takes (default: in the show)")
      ->type_name("DIR");
  CLI::Option* const list =
      app.add_option("--list", options.list, "An edit list, in place of TRACKS")->type_name("FILE");
  CLI::Option* const tracks =
      app.add_option("TRACKS", options.tracks, "Audio files in channel order, or a folder")
          ->type_name("")
          ->excludes(list);
  app.add_flag("--stamps", options.by_stamps, "Place the tracks by their Broadcast WAV time stamps")
      ->needs(tracks);
  return tracks;
}

template <typename Options>
void add_curve_forms(CLI::App& app, Options& options) {
  CLI::Option* const json = app.add_flag("--json", options.as_json, "As JSON");
  CLI::Option* const csv = app.add_flag("--csv", options.as_csv, "As CSV")->excludes(json);
  app.add_option("--svg", options.svg, "As a plot, in this file")
      ->type_name("OUT")
      ->excludes(json)
      ->excludes(csv);
}

inline void add_bits_option(CLI::App& app, std::string& bits) {
  app.add_option("--bits", bits, "Word length (default: float)")
      ->check(CLI::IsMember({"16", "24", "float"}))
      ->type_name("");
}

inline void add_server_options(CLI::App& app, ServerAddress& server) {
  app.add_option("--host", server.host, "The server (default: 127.0.0.1)")->type_name("H");
  add_number(app, "--port", server.port, 1, kHighestPort, "Its port (default: 7060)");
}

}  // namespace sigmix::cli
