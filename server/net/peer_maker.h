// Makes a connection of a socket that a port has accepted. For the control thread. This header
// brings in Boost.Asio.
#pragma once

#include <utility>  // before Asio, which in Boost 1.74 forgets it

#include <boost/asio/ip/tcp.hpp>
#include <memory>

#include "server/net/peer.h"

namespace sigmix::server {

class PeerMaker {
 public:
  virtual ~PeerMaker() = default;
  virtual std::shared_ptr<Peer> make(boost::asio::ip::tcp::socket socket,
                                     Peer::TurnedOut turned_out) = 0;
};

}  // namespace sigmix::server
