// `sigmix serve`: mixes live, under the control of consoles and browsers. For the main thread.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/common/console_setup.h"
#include "protocol/message.h"
#include "server/net/access.h"

namespace sigmix::cli {

struct ServeOptions {
  ConsoleOptions console;
  bool demo = false;
  std::optional<std::string> audio;  // "jack", "card" or "none"
  std::optional<std::string> device;
  std::optional<int> buffer_frames;
  bool connect_inputs = false;
  bool cascade = false;
  std::optional<int> cascade_delay_samples;
  std::string latency = "normal";  // or "low"
  std::optional<std::string> show;
  std::optional<int> rate_hz;
  std::optional<std::string> record;
  std::optional<std::string> listen;
  std::vector<std::string> allow;
  int most_clients = server::kDefaultMostClients;
  std::uint16_t port = protocol::kDefaultPort;
  std::optional<std::uint16_t> web_port;
  bool no_web = false;
  std::vector<std::string> web_hosts;
  std::optional<std::string> web_root;
  std::optional<std::string> captures;
  std::optional<std::uint16_t> osc_port;
  bool no_osc = false;
  std::optional<std::string> mackie_port;
  std::optional<std::string> midi_port;
};

// Throws on failure.
void serve(const ServeOptions& options);

}  // namespace sigmix::cli
