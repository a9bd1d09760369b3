// Connections to the web port: each is one HTTP request, and then perhaps a WebSocket. For the
// control thread. Boost.Beast stays behind this header.
#pragma once

#include <memory>

#include "server/web/site.h"

namespace sigmix::server {

class PeerMaker;

// The site must outlive it, and the connections that it makes.
std::shared_ptr<PeerMaker> web_peer_maker(Site& site, Jobs& jobs);

}  // namespace sigmix::server
