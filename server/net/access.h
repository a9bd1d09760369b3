// Who may connect. Console firmware cannot log in, so its address is all there is to go by. Plain
// data, for any thread.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace sigmix::server {

// An IPv6 address, or an IPv4 one mapped into ::ffff:0:0/96.
struct IpAddress {
  std::array<std::uint8_t, 16> bytes{};

  static std::optional<IpAddress> parse(const std::string& text);
  bool is_loopback() const;
};

struct Network {
  IpAddress address;
  int prefix_bits = 0;

  // "192.168.1.0/24", "fd00::/8", or one address.
  static std::optional<Network> parse(const std::string& text);
  bool contains(const IpAddress& other) const;
};

constexpr int kDefaultMostClients = 1024;

struct Access {
  std::string listen_address = "127.0.0.1";
  std::vector<Network> allowed;
  int most_clients = kDefaultMostClients;

  // With no networks allowed, loopback alone is let in.
  bool admits(const IpAddress& peer) const;
};

}  // namespace sigmix::server
