// Where a command finds its server. Plain data, for any thread.
#pragma once

#include <cstdint>
#include <string>

#include "desk/controls/catalogue.h"
#include "protocol/client.h"

namespace sigmix::cli {

struct ServerAddress {
  std::string host = "127.0.0.1";
  std::uint16_t port = protocol::kDefaultPort;

  protocol::Client connect(protocol::Client::Timeout timeout = std::chrono::seconds(5)) const {
    return protocol::Client(desk::rows().table, host, port, timeout);
  }
};

}  // namespace sigmix::cli
