// Checks a request's fields against its row. For any thread. Each throws an Error.
#pragma once

#include <string>

#include "protocol/json_fwd.h"
#include "protocol/requests/types.h"

namespace sigmix::protocol {

// The request may have other fields too.
void check_field(const Json& request, const Field& field);

// For a range that depends on the console.
int whole_number_in(const Json& item, const std::string& key, int lowest, int highest);

}  // namespace sigmix::protocol
