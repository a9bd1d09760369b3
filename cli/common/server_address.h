// Where a command finds its server. Plain data, for any thread.
#pragma once

#include <cstdint>
#include <string>

#include "protocol/message.h"

namespace sigmix::cli {

struct ServerAddress {
  std::string host = "127.0.0.1";
  std::uint16_t port = protocol::kDefaultPort;
};

}  // namespace sigmix::cli
