// `sigmix devices`: what `serve` could play through.
#include "server/audio/device.h"
#include "server/commands/commands.h"
#include "server/commands/terminal.h"

namespace sigmix::server {

void print_devices() {
  for (const auto describe : {describe_jack, describe_cards}) {
    for (const std::string& line : describe()) {
      print(line);
    }
  }
}

}  // namespace sigmix::server
