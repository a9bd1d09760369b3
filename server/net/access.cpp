#include "server/net/access.h"

#include <arpa/inet.h>

#include <algorithm>
#include <charconv>

namespace sigmix::server {
namespace {

constexpr int kIpv6Bits = 128;
constexpr int kIpv4Bits = 32;

bool is_ipv6(const std::string& text) { return text.find(':') != std::string::npos; }

}  // namespace

std::optional<IpAddress> IpAddress::parse(const std::string& text) {
  IpAddress address;
  const std::string mapped = is_ipv6(text) ? text : "::ffff:" + text;
  const bool is_address = (is_ipv6(text) || text.find('.') != std::string::npos) &&
                          inet_pton(AF_INET6, mapped.c_str(), address.bytes.data()) == 1;
  return is_address ? std::optional(address) : std::nullopt;
}

bool IpAddress::is_loopback() const {
  static const std::array loopbacks = {*Network::parse("127.0.0.0/8"), *Network::parse("::1")};
  return loopbacks[0].contains(*this) || loopbacks[1].contains(*this);
}

std::optional<Network> Network::parse(const std::string& text) {
  const std::size_t slash = text.find('/');
  const std::optional<IpAddress> address = IpAddress::parse(text.substr(0, slash));
  const int all_bits = is_ipv6(text) ? kIpv6Bits : kIpv4Bits;
  int bits = all_bits;
  if (slash != std::string::npos) {
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data() + slash + 1, end, bits);
    if (error != std::errc() || stop != end) {
      return std::nullopt;
    }
  }
  if (!address || bits < 0 || bits > all_bits) {
    return std::nullopt;
  }
  return Network{*address, kIpv6Bits - all_bits + bits};
}

bool Network::contains(const IpAddress& other) const {
  for (int bit = 0; bit < prefix_bits; ++bit) {
    const int differences = address.bytes[bit / 8] ^ other.bytes[bit / 8];
    if ((differences & (0x80 >> bit % 8)) != 0) {
      return false;
    }
  }
  return true;
}

bool Access::admits(const IpAddress& peer) const {
  if (allowed.empty()) {
    return peer.is_loopback();
  }
  return std::any_of(allowed.begin(), allowed.end(),
                     [&](const Network& each) { return each.contains(peer); });
}

}  // namespace sigmix::server
