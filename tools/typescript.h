// Writes web/src/wire/requests.ts from the request table. For any thread.
#pragma once

#include <string>

#include "protocol/requests/table.h"

namespace sigmix::tools {

std::string typescript_of(const protocol::RequestTable& table);

}  // namespace sigmix::tools
