// Writes the tables of docs/web-protocol.md, in Markdown. For any thread.
#pragma once

#include <string>

#include "protocol/requests/table.h"

namespace sigmix::tools {

// A field that many requests take is only named in the first of these, and described in the second.
std::string request_list(const protocol::RequestTable& table);
std::string shared_field_list(const protocol::RequestTable& table);

std::string event_list(const protocol::RequestTable& table);
std::string type_list(const protocol::RequestTable& table);
std::string error_list();

}  // namespace sigmix::tools
