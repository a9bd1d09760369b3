// The links that open the console, and the token in them. For the main thread.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "server/net/access.h"
#include "server/web/site.h"

namespace sigmix::server {

// None on loopback. Otherwise SIGMIX_TOKEN, or the one kept in the show, so that browsers come back
// after a restart, or else a new one.
std::optional<std::string> choose_token(const Access& access,
                                        const std::optional<std::string>& show_folder);

// One for each address at which an allowed browser is likely to find the server.
std::vector<std::string> console_links(const Access& access, const SiteSetup& site);

}  // namespace sigmix::server
