// One client's TCP socket, carrying its session. For the control thread. This header brings in
// Boost.Asio, so control_loop.cpp alone includes it.
#pragma once

#include <utility>  // before Asio, which in Boost 1.74 forgets it

#include <netinet/in.h>
#include <netinet/tcp.h>

#include <array>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/write.hpp>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "server/control/session.h"

namespace sigmix::server {

class Connection : public std::enable_shared_from_this<Connection> {
 public:
  using Socket = boost::asio::ip::tcp::socket;
  // Called after each read, with the cause if the client has been turned out.
  using AfterRead = std::function<void(std::optional<std::string_view> cause)>;

  Connection(Socket socket, Host& host, AfterRead after_read)
      : socket_(std::move(socket)),
        session_(std::in_place, host),
        after_read_(std::move(after_read)) {
    set_option(IPPROTO_TCP, TCP_NODELAY, 1);
    // Reports merge only while they wait in the session, so the kernel should hold few.
    set_option(SOL_SOCKET, SO_SNDBUF, kKernelSendBytes);
    set_option(SOL_SOCKET, SO_KEEPALIVE, 1);
    set_option(IPPROTO_TCP, TCP_KEEPIDLE, kSecondsToProbe);
    set_option(IPPROTO_TCP, TCP_KEEPINTVL, kSecondsToProbe);
    set_option(IPPROTO_TCP, TCP_KEEPCNT, kProbes);
  }

  bool is_open() const { return session_.has_value(); }

  // Each read is of a bounded size and then waits its turn, so a flood starves nobody.
  void read() {
    socket_.async_read_some(boost::asio::buffer(incoming_),
                            [self = shared_from_this()](Error error, std::size_t count) {
                              self->on_read(error, count);
                            });
  }

  // Sends what is ready, unless the last write is still under way.
  void flush() {
    if (!is_open() || is_writing_) {
      return;
    }
    session_->take_output(outgoing_);
    if (!outgoing_.empty()) {
      // A failed write closes nothing: the client's last messages may still be there to read.
      is_writing_ = true;
      boost::asio::async_write(socket_, boost::asio::buffer(outgoing_),
                               [self = shared_from_this()](Error /*error*/, std::size_t /*count*/) {
                                 self->is_writing_ = false;
                                 self->flush();
                               });
    } else if (client_has_finished_ && !session_->is_holding()) {
      close();
    }
  }

  // Keep-alive finds a peer that vanished while all was quiet. This finds one that vanished with
  // output on its way. One that merely does not read still answers the kernel's probes.
  bool peer_is_dead() {
    constexpr unsigned kSilenceMs = (kProbes + 1) * kSecondsToProbe * 1000;
    tcp_info info{};
    socklen_t size = sizeof info;
    getsockopt(socket_.native_handle(), IPPROTO_TCP, TCP_INFO, &info, &size);
    return info.tcpi_last_ack_recv > kSilenceMs && info.tcpi_last_data_recv > kSilenceMs &&
           (info.tcpi_retransmits >= kProbes || info.tcpi_probes >= kProbes);
  }

  void close() {
    Error ignored;
    socket_.close(ignored);
    session_.reset();
  }

 private:
  using Error = boost::system::error_code;

  static constexpr int kReadBytes = 16 << 10;
  static constexpr int kKernelSendBytes = 64 << 10;
  static constexpr int kSecondsToProbe = 5;
  static constexpr int kProbes = 3;

  void set_option(int level, int name, int value) {
    setsockopt(socket_.native_handle(), level, name, &value, sizeof value);
  }

  void on_read(Error error, std::size_t count) {
    if (!is_open()) {
      return;
    }
    const auto cause = session_->receive(std::span(incoming_).first(count));
    after_read_(cause);
    // A client that has shut only its sending side still gets its replies.
    client_has_finished_ = error == boost::asio::error::eof;
    flush();
    if (cause || (error && !client_has_finished_)) {
      close();
    } else if (!error) {
      read();
    }
  }

  Socket socket_;
  std::optional<Session> session_;
  AfterRead after_read_;
  std::array<std::uint8_t, kReadBytes> incoming_{};
  std::vector<std::uint8_t> outgoing_;
  bool is_writing_ = false;
  bool client_has_finished_ = false;
};

}  // namespace sigmix::server
