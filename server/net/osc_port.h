// The UDP socket that carries OSC. For the control thread. This header brings in Boost.Asio, so
// control_loop.cpp alone includes it.
#pragma once

#include <utility>  // before Asio, which in Boost 1.74 forgets it

#include <boost/asio/ip/udp.hpp>
#include <boost/asio/steady_timer.hpp>
#include <functional>
#include <vector>

#include "server/surfaces/osc_server.h"

namespace sigmix::server {

class OscPort {
 public:
  using Socket = boost::asio::ip::udp::socket;
  using Admits = std::function<bool(const boost::asio::ip::address&)>;

  OscPort(Socket& socket, Console& console, Admits admits)
      : socket_(socket),
        timer_(socket.get_executor()),
        admits_(std::move(admits)),
        server_(console,
                [this](const auto& to, const std::string& datagram) { send(to, datagram); }) {
    constexpr int kKernelBytes = 1 << 20;  // so that a burst can wait for its turn
    Error ignored;
    socket_.set_option(Socket::receive_buffer_size(kKernelBytes), ignored);
    socket_.non_blocking(true);
    read();
  }

 private:
  using Error = boost::system::error_code;

  static constexpr int kLargestDatagram = 65536;

  void read() {
    socket_.async_receive_from(boost::asio::buffer(incoming_), sender_,
                               [this](Error error, std::size_t count) {
                                 if (!error && admits_(sender_.address())) {
                                   server_.receive({sender_.address().to_string(), sender_.port()},
                                                   {incoming_.data(), count});
                                   keep_ticking();
                                 }
                                 read();
                               });
  }

  // What cannot go at once is lost, as it could be anywhere on its way.
  void send(const OscServer::Endpoint& to, const std::string& datagram) {
    Error ignored;
    socket_.send_to(boost::asio::buffer(datagram),
                    {boost::asio::ip::make_address(to.address, ignored), to.port}, 0, ignored);
  }

  void keep_ticking() {
    if (server_.has_clients() && !std::exchange(is_ticking_, true)) {
      timer_.expires_after(OscServer::kTick);
      timer_.async_wait([this](Error /*error*/) {
        is_ticking_ = false;
        server_.tick();
        keep_ticking();
      });
    }
  }

  Socket& socket_;
  boost::asio::steady_timer timer_;
  Admits admits_;
  OscServer server_;
  std::vector<char> incoming_ = std::vector<char>(kLargestDatagram);
  boost::asio::ip::udp::endpoint sender_;
  bool is_ticking_ = false;
};

}  // namespace sigmix::server
