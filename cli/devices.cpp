// `sigmix devices`: what `serve` could play through, or be controlled from.
#include "cli/commands.h"
#include "cli/common/arguments.h"
#include "cli/common/terminal.h"
#include "server/devices/device.h"
#include "server/surfaces/midi_cable.h"

namespace sigmix::cli {
namespace {

void print_devices() {
  for (const auto describe :
       {server::describe_jack, server::describe_cards, server::describe_midi_ports}) {
    for (const std::string& line : describe()) {
      print(line);
    }
  }
}

}  // namespace

void add_devices(CLI::App& parent) {
  parent.add_subcommand("devices", "List JACK's ports, the sound cards and the MIDI ports")
      ->callback(print_devices);
}

}  // namespace sigmix::cli
