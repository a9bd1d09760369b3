// The JSON library. It is slow to compile, so other headers include json_fwd.h where they can.
#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "protocol/json_fwd.h"

namespace sigmix::protocol {

// A name taken from a file need not be UTF-8.
inline std::string to_text(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace sigmix::protocol
