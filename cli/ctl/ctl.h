// The forms of `sigmix ctl`. For the main thread. Each throws on failure.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "cli/common/server_address.h"
#include "protocol/control.h"
#include "protocol/requests/table.h"

namespace sigmix::cli {

void ctl_set(const ServerAddress& server, const std::string& name, const std::string& text);
void ctl_get(const ServerAddress& server, const std::string& name);
void ctl_watch(const ServerAddress& server);
void ctl_status(const ServerAddress& server, bool as_json);

// Makes a JSON request, and prints what comes of it. The arguments go by the keys of its fields.
using Arguments = std::map<std::string, std::optional<std::string>>;
void ctl_request(const ServerAddress& server, const protocol::RequestRow& row,
                 const Arguments& arguments);
void ctl_set_taps(const ServerAddress& server, const std::string& name, const std::string& file,
                  const std::string& taps);
void ctl_set_label(const ServerAddress& server, const std::vector<protocol::Target>& targets,
                   const std::string& text);
void ctl_get_label(const ServerAddress& server, const std::vector<protocol::Target>& targets);

}  // namespace sigmix::cli
