// One client's TCP socket, carrying its session. For the control thread. This header brings in
// Boost.Asio, so control_loop.cpp alone includes it.
#pragma once

#include <utility>  // before Asio, which in Boost 1.74 forgets it

#include <array>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/write.hpp>
#include <memory>
#include <optional>
#include <vector>

#include "server/net/peer.h"
#include "server/sessions/session.h"

namespace sigmix::server {

class Connection : public Peer, public std::enable_shared_from_this<Connection> {
 public:
  using Socket = boost::asio::ip::tcp::socket;

  Connection(Socket socket, Console& console, TurnedOut turned_out)
      : Peer(socket.native_handle()),
        socket_(std::move(socket)),
        session_(std::in_place, console, Session::Carrier{[this] { flush(); }}),
        turned_out_(std::move(turned_out)) {}

  void start() override { flush(); }

  bool is_open() const override { return session_.has_value(); }

  void flush() override {
    if (!is_open()) {
      return;
    }
    if (!is_writing_) {
      write();
    }
    if (const auto cause = session_->cause_to_close()) {
      turned_out_(*cause);
      close();
    } else if (client_has_finished_ && !is_writing_ && !session_->owes_replies()) {
      close();
    } else if (!client_has_finished_ && !is_reading_ && session_->wants_input()) {
      read();
    }
  }

  void close() override {
    Error ignored;
    socket_.close(ignored);
    session_.reset();
  }

 private:
  using Error = boost::system::error_code;

  static constexpr int kReadBytes = 16 << 10;

  // A failed write closes nothing: the client's last messages may still be there to read. But Asio
  // might never finish another, since a dead socket has no more events.
  void write() {
    session_->take_output(outgoing_);
    if (!outgoing_.empty() && !has_failed_to_write_) {
      is_writing_ = true;
      boost::asio::async_write(socket_, boost::asio::buffer(outgoing_),
                               [self = shared_from_this()](Error error, std::size_t /*count*/) {
                                 self->has_failed_to_write_ = error.failed();
                                 self->is_writing_ = false;
                                 self->flush();
                               });
    }
  }

  void read() {
    is_reading_ = true;
    socket_.async_read_some(boost::asio::buffer(incoming_),
                            [self = shared_from_this()](Error error, std::size_t count) {
                              self->on_read(error, count);
                            });
  }

  void on_read(Error error, std::size_t count) {
    is_reading_ = false;
    if (error == boost::asio::error::eof) {
      client_has_finished_ = true;  // but it still gets its replies
      flush();
    } else if (error) {
      close();
    } else if (is_open()) {
      session_->receive(std::span(incoming_).first(count));
    }
  }

  Socket socket_;
  std::optional<Session> session_;
  TurnedOut turned_out_;
  std::array<std::uint8_t, kReadBytes> incoming_{};
  std::vector<std::uint8_t> outgoing_;
  bool is_reading_ = false;
  bool is_writing_ = false;
  bool has_failed_to_write_ = false;
  bool client_has_finished_ = false;
};

}  // namespace sigmix::server
