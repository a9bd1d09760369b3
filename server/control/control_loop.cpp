#include "server/control/control_loop.h"

#include "server/control/connection.h"

#include <fmt/core.h>

#include <algorithm>
#include <boost/asio/io_context.hpp>
#include <boost/asio/signal_set.hpp>
#include <boost/asio/steady_timer.hpp>
#include <csignal>
#include <stdexcept>

#include "server/log.h"

namespace sigmix::server {
namespace {

namespace asio = boost::asio;
using asio::ip::tcp;
using Error = boost::system::error_code;
using namespace std::chrono_literals;

// The audio thread may not wake this one, so while anything waits on the audio, it looks this
// often.
constexpr auto kPollInterval = 250us;
// Subscribers hear of a first change at once, and of further ones this often.
constexpr auto kReportInterval = 10ms;
constexpr auto kChoreInterval = 100ms;
constexpr int kChoresBetweenReapings = 20;

IpAddress to_ip_address(const asio::ip::address& address) {
  return {address.is_v6() ? address.to_v6().to_bytes()
                          : make_address_v6(asio::ip::v4_mapped, address.to_v4()).to_bytes()};
}

}  // namespace

class ControlLoop::Server {
 public:
  Server(Access access, std::uint16_t port) : access_(std::move(access)) {
    try {
      acceptor_ = tcp::acceptor(context_, {asio::ip::make_address(access_.listen_address), port});
    } catch (const boost::system::system_error& error) {
      const bool is_taken = error.code() == asio::error::address_in_use;
      throw std::runtime_error(fmt::format(
          "cannot listen on {} port {}: {}{}", access_.listen_address, port, error.code().message(),
          is_taken ? "; stop the other server, or choose another --port" : ""));
    }
  }

  std::uint16_t port() const { return acceptor_.local_endpoint().port(); }

  void run(Host& host) {
    host_ = &host;
    signals_.async_wait([this](Error /*error*/, int /*signal*/) { context_.stop(); });
    accept();
    do_chores(0);
    try {
      context_.run();
    } catch (...) {
      close_all();
      throw;
    }
    close_all();
  }

 private:
  void close_all() {
    acceptor_.close();
    for (const auto& connection : connections_) {
      connection->close();
    }
  }

  void accept() {
    acceptor_.async_accept(peer_, [this](Error error, tcp::socket socket) {
      if (!error) {
        admit(std::move(socket));
        accept();
        return;
      }
      // Out of descriptors, most likely, and trying again at once would spin.
      turned_away_.log(fmt::format("cannot accept a connection: {}", error.message()));
      accept_timer_.expires_after(kChoreInterval);
      accept_timer_.async_wait([this](Error /*error*/) { accept(); });
    });
  }

  void admit(tcp::socket socket) {
    const std::string peer = peer_.address().to_string();
    if (!access_.admits(to_ip_address(peer_.address()))) {
      turned_away_.log(fmt::format("dropped {}: no --allow covers it", peer));
      return;
    }
    forget_closed();
    if (std::ssize(connections_) >= access_.most_clients) {
      turned_away_.log(fmt::format("dropped {}: there are {} clients already; see --max-clients",
                                   peer, access_.most_clients));
      return;
    }
    const auto after_read = [this, peer](std::optional<std::string_view> cause) {
      if (cause) {
        turned_out_.log(fmt::format("closed the connection from {}: {}", peer, *cause));
      }
      host_->hand_over();
      keep_polling();
    };
    connections_.push_back(std::make_shared<Connection>(std::move(socket), *host_, after_read));
    connections_.back()->read();
  }

  void forget_closed() {
    std::erase_if(connections_, [](const auto& connection) { return !connection->is_open(); });
  }

  void keep_polling() {
    if (!std::exchange(is_polling_, true)) {
      poll_timer_.expires_after(kPollInterval);
      poll_timer_.async_wait([this](Error /*error*/) { poll(); });
    }
  }

  void poll() {
    is_polling_ = false;
    host_->hand_over();
    if (const auto now = std::chrono::steady_clock::now(); now >= next_report_) {
      host_->publish();
      next_report_ = now + kReportInterval;
    }
    // Asked first: the audio may take a batch just after a connection has looked.
    if (host_->is_busy()) {
      keep_polling();
    }
    for (const auto& connection : connections_) {
      connection->flush();
    }
  }

  void do_chores(int round) {
    host_->do_chores();
    if (host_->is_busy()) {
      keep_polling();
    }
    if (round == 0) {
      reap();
    }
    chore_timer_.expires_after(kChoreInterval);
    chore_timer_.async_wait(
        [this, round](Error /*error*/) { do_chores((round + 1) % kChoresBetweenReapings); });
  }

  void reap() {
    for (const auto& connection : connections_) {
      if (connection->is_open() && connection->peer_is_dead()) {
        connection->close();
      }
    }
    forget_closed();
  }

  const Access access_;
  Host* host_ = nullptr;
  asio::io_context context_{1};
  asio::signal_set signals_{context_, SIGINT, SIGTERM, SIGHUP};
  tcp::acceptor acceptor_{context_};
  tcp::endpoint peer_;
  std::vector<std::shared_ptr<Connection>> connections_;

  asio::steady_timer accept_timer_{context_};
  asio::steady_timer chore_timer_{context_};
  asio::steady_timer poll_timer_{context_};
  bool is_polling_ = false;
  std::chrono::steady_clock::time_point next_report_;

  ThrottledWarnings turned_away_;
  ThrottledWarnings turned_out_;
};

ControlLoop::ControlLoop(const Access& access, std::uint16_t port)
    : server_(std::make_unique<Server>(access, port)) {}

ControlLoop::~ControlLoop() = default;

std::uint16_t ControlLoop::port() const { return server_->port(); }

void ControlLoop::run(Host& host) { server_->run(host); }

}  // namespace sigmix::server
