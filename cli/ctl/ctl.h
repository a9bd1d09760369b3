// The forms of `sigmix ctl`. For the main thread. Each throws on failure.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "cli/common/server_address.h"

namespace sigmix::cli {

void ctl_set(const ServerAddress& server, const std::string& name, const std::string& text);
void ctl_get(const ServerAddress& server, const std::string& name);
void ctl_watch(const ServerAddress& server);
void ctl_status(const ServerAddress& server, bool as_json);

// Makes a JSON request, and prints what comes of it. A `file` is sent with its text.
using Fields = std::map<std::string, std::optional<std::string>>;
void ctl_request(const ServerAddress& server, const std::string& request, const Fields& fields);
void ctl_set_taps(const ServerAddress& server, const std::string& name, const std::string& file,
                  const std::string& taps);
void ctl_set_label(const ServerAddress& server, const std::vector<protocol::Target>& targets,
                   const std::string& text);
void ctl_get_label(const ServerAddress& server, const std::vector<protocol::Target>& targets);

}  // namespace sigmix::cli
