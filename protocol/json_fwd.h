// Declares Json, for headers that need not bring in the library.
#pragma once

#include <nlohmann/json_fwd.hpp>

namespace sigmix::protocol {

using Json = nlohmann::ordered_json;

}  // namespace sigmix::protocol
