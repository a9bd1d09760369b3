// The OSC port's conversations: datagrams in, datagrams out, and no socket. For the control thread.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <string_view>

#include "server/base/log.h"
#include "server/console/console.h"
#include "server/surfaces/osc_feed.h"
#include "server/surfaces/osc_queue.h"

namespace sigmix::server {

class OscServer {
 public:
  struct Endpoint {
    std::string address;
    std::uint16_t port = 0;

    bool operator==(const Endpoint&) const = default;
    bool operator<(const Endpoint& other) const {
      return std::tie(address, port) < std::tie(other.address, other.port);
    }
  };
  using Send = std::function<void(const Endpoint& to, const std::string& datagram)>;

  OscServer(Console& console, Send send);

  void receive(const Endpoint& from, std::string_view datagram);

  // Call this often, for as long as it has clients.
  static constexpr std::chrono::milliseconds kTick{20};
  void tick();
  bool has_clients() const { return !clients_.empty(); }

 private:
  struct Client {
    desk::Author author;
    rt::Instant last_heard = {};
    std::uint16_t listening_port = 0;  // where its last subscription goes
    std::unique_ptr<OscFeed> feed = {};
    std::shared_ptr<OscQueue> queue;
  };

  OscStep plan(const Endpoint& from, const OscMessage& message, std::size_t& controls_named);
  OscStep plan_subscription(const Endpoint& from, const OscMessage& message,
                            std::size_t& controls_named);
  OscStep plan_setting(const Endpoint& from, const OscAddress& address,
                       const OscMessage::Argument& argument);
  void answer(const Endpoint& to, const OscAddress& address);
  void set(const Endpoint& from, const std::vector<desk::Setting>& settings,
           const std::vector<desk::Label>& labels, const Done& done);
  void note_own(const Endpoint& from, desk::Control control, std::optional<desk::Value> value);
  void complain(const Endpoint& to, std::string cause);
  Client& client_at(const Endpoint& endpoint);
  OscFeed& feed_of(const Endpoint& endpoint);

  Console& console_;
  Send send_;
  desk::PendingChanges changed_;
  std::map<Endpoint, Client> clients_;
  ThrottledWarnings warnings_;
};

}  // namespace sigmix::server
