#include "server/net/control_loop.h"

#include "server/net/connection.h"

#include <fmt/core.h>

#include <algorithm>
#include <boost/asio/io_context.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/signal_set.hpp>
#include <boost/asio/steady_timer.hpp>
#include <csignal>
#include <stdexcept>

#include "server/base/log.h"
#include "server/net/osc_port.h"
#include "server/net/peer_maker.h"
#include "server/surfaces/surface.h"

namespace sigmix::server {
namespace {

namespace asio = boost::asio;
using asio::ip::tcp;
using AsioError = boost::system::error_code;
using namespace std::chrono_literals;

// The audio thread may not wake this one, so while anything waits on the audio, it looks this
// often.
constexpr auto kPollInterval = 250us;
// The automation and fades need less, once clients have been quiet for a while.
constexpr auto kTickInterval = 2ms;
constexpr auto kQuietTime = 50ms;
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
  explicit Server(Access access) : access_(std::move(access)) {}

  std::uint16_t listen(Service service, std::uint16_t port) {
    constexpr std::array kFlags = {"--port", "--web-port", "--osc-port"};
    try {
      const asio::ip::address address = asio::ip::make_address(access_.listen_address);
      if (service == kOsc) {
        osc_socket_ = OscPort::Socket(context_, {address, port});
        return osc_socket_.local_endpoint().port();
      }
      listeners_[service].acceptor = tcp::acceptor(context_, {address, port});
      return listeners_[service].acceptor.local_endpoint().port();
    } catch (const boost::system::system_error& error) {
      const std::string what = fmt::format("cannot listen on {} port {}: {}",
                                           access_.listen_address, port, error.code().message());
      if (error.code() == asio::error::address_in_use) {
        throw PortIsTaken(
            fmt::format("{}; stop the other server, or choose another {}", what, kFlags[service]));
      }
      throw std::runtime_error(what);
    }
  }

  void run(Console& console, PeerMaker& web_peers, const Surfaces& surfaces) {
    console_ = &console;
    web_peers_ = &web_peers;
    signals_.async_wait([this](AsioError /*error*/, int /*signal*/) { context_.stop(); });
    console.feeds().analysis().on_news(
        [this] { asio::post(context_, [this] { take_analysis(); }); });
    console.jobs().on_ready([this] { asio::post(context_, [this] { commit_job(); }); });
    console.turns().on_asked([this] { keep_giving_turns(); });
    for (const Service service : {kWire, kWeb}) {
      if (listeners_[service].acceptor.is_open()) {
        accept(service);
      }
    }
    std::optional<OscPort> osc;
    if (osc_socket_.is_open()) {
      osc.emplace(osc_socket_, console, [this](const auto& sender) { return admits(sender); });
    }
    if (!surfaces.empty()) {
      poll_surfaces(surfaces);
    }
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
  struct Listener {
    explicit Listener(asio::io_context& context) : acceptor(context), pause(context) {}

    tcp::acceptor acceptor;
    tcp::endpoint caller;
    asio::steady_timer pause;
  };

  void close_all() {
    console_->feeds().analysis().on_news(nullptr);
    console_->jobs().on_ready(nullptr);
    console_->turns().on_asked(nullptr);
    for (Listener& listener : listeners_) {
      listener.acceptor.close();
    }
    for (const auto& connection : connections_) {
      connection->close();
    }
  }

  void accept(Service service) {
    Listener& listener = listeners_[service];
    listener.acceptor.async_accept(
        listener.caller, [this, service, &listener](AsioError error, tcp::socket socket) {
          if (!error) {
            admit(service, listener.caller.address(), std::move(socket));
            accept(service);
            return;
          }
          // Out of descriptors, most likely, and trying again at once would spin.
          turned_away_.log(fmt::format("cannot accept a connection: {}", error.message()));
          listener.pause.expires_after(kChoreInterval);
          listener.pause.async_wait([this, service](AsioError /*error*/) { accept(service); });
        });
  }

  bool admits(const asio::ip::address& address) {
    const bool is_allowed = access_.admits(to_ip_address(address));
    if (!is_allowed) {
      turned_away_.log(fmt::format("dropped {}: no --allow covers it", address.to_string()));
    }
    return is_allowed;
  }

  void admit(Service service, const asio::ip::address& address, tcp::socket socket) {
    if (!admits(address)) {
      return;
    }
    const std::string peer = address.to_string();
    forget_closed();
    if (std::ssize(connections_) >= access_.most_clients) {
      turned_away_.log(fmt::format("dropped {}: there are {} clients already; see --max-clients",
                                   peer, access_.most_clients));
      return;
    }
    const auto turned_out = [this, peer](std::string_view cause) {
      turned_out_.log(fmt::format("closed the connection from {}: {}", peer, cause));
    };
    connections_.push_back(
        service == kWeb ? web_peers_->make(std::move(socket), turned_out)
                        : std::make_shared<Connection>(std::move(socket), *console_, turned_out));
    connections_.back()->start();
  }

  void forget_closed() {
    std::erase_if(connections_, [](const auto& connection) { return !connection->is_open(); });
  }

  // One at a time, so that the sockets are looked at between any two.
  void keep_giving_turns() {
    if (console_->turns().empty() || std::exchange(has_posted_turn_, true)) {
      return;
    }
    asio::post(context_, [this] {
      console_->turns().give_next();
      after_input();
      has_posted_turn_ = false;
      keep_giving_turns();
    });
  }

  void commit_job() {
    console_->keep_time();
    console_->jobs().commit_next();
    after_input();
  }

  void after_input() {
    console_->hand_over();
    quiet_after_ = std::chrono::steady_clock::now() + kQuietTime;
    keep_polling();
  }

  bool is_busy() const { return console_->has_changes_under_way() || console_->live().is_busy(); }

  void keep_polling() {
    if (!std::exchange(is_polling_, true)) {
      const bool is_quiet = std::chrono::steady_clock::now() > quiet_after_;
      poll_timer_.expires_after(is_quiet && console_->live().is_busy() ? kTickInterval
                                                                       : kPollInterval);
      poll_timer_.async_wait([this](AsioError /*error*/) { poll(); });
    }
  }

  void poll() {
    is_polling_ = false;
    const rt::Instant now = console_->keep_time();
    console_->hand_over();
    if (now >= next_report_) {
      console_->publish();
      next_report_ = now + kReportInterval;
    }
    // Asked first: the audio may take a batch just after a connection has looked.
    if (is_busy()) {
      keep_polling();
    }
    flush_all();
  }

  void take_analysis() {
    console_->take_analysis();
    flush_all();
  }

  void flush_all() {
    for (const auto& connection : connections_) {
      connection->flush();
    }
  }

  void poll_surfaces(const Surfaces& surfaces) {
    for (const auto& surface : surfaces) {
      if (surface->poll()) {
        after_input();
      }
    }
    surface_timer_.expires_after(Surface::kTick);
    surface_timer_.async_wait([this, &surfaces](AsioError /*error*/) { poll_surfaces(surfaces); });
  }

  void do_chores(int round) {
    console_->do_chores();
    if (is_busy()) {
      keep_polling();
    }
    flush_all();
    if (round == 0) {
      reap();
    }
    chore_timer_.expires_after(kChoreInterval);
    chore_timer_.async_wait(
        [this, round](AsioError /*error*/) { do_chores((round + 1) % kChoresBetweenReapings); });
  }

  void reap() {
    for (const auto& connection : connections_) {
      if (connection->is_open() && connection->is_dead()) {
        connection->close();
      }
    }
    forget_closed();
  }

  const Access access_;
  Console* console_ = nullptr;
  PeerMaker* web_peers_ = nullptr;
  asio::io_context context_{1};
  asio::signal_set signals_{context_, SIGINT, SIGTERM, SIGHUP};
  std::array<Listener, 2> listeners_ = {Listener(context_), Listener(context_)};  // by service
  std::vector<std::shared_ptr<Peer>> connections_;
  OscPort::Socket osc_socket_{context_};

  asio::steady_timer chore_timer_{context_};
  asio::steady_timer surface_timer_{context_};
  asio::steady_timer poll_timer_{context_};
  bool is_polling_ = false;
  bool has_posted_turn_ = false;
  std::chrono::steady_clock::time_point next_report_;
  std::chrono::steady_clock::time_point quiet_after_;

  ThrottledWarnings turned_away_;
  ThrottledWarnings turned_out_;
};

ControlLoop::ControlLoop(const Access& access) : server_(std::make_unique<Server>(access)) {}

ControlLoop::~ControlLoop() = default;

std::uint16_t ControlLoop::listen(Service service, std::uint16_t port) {
  return server_->listen(service, port);
}

void ControlLoop::run(Console& console, PeerMaker& web_peers, const Surfaces& surfaces) {
  server_->run(console, web_peers, surfaces);
}

}  // namespace sigmix::server
