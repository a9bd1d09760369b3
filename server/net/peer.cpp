#include "server/net/peer.h"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>

namespace sigmix::server {
namespace {

constexpr int kKernelSendBytes = 64 << 10;
constexpr int kSecondsToProbe = 5;
constexpr int kProbes = 3;

}  // namespace

Peer::Peer(int socket) : descriptor_(socket) {
  const auto set_option = [&](int level, int name, int value) {
    setsockopt(socket, level, name, &value, sizeof value);
  };
  set_option(IPPROTO_TCP, TCP_NODELAY, 1);
  // Reports merge only while they wait in the session, so the kernel should hold few.
  set_option(SOL_SOCKET, SO_SNDBUF, kKernelSendBytes);
  set_option(SOL_SOCKET, SO_KEEPALIVE, 1);
  set_option(IPPROTO_TCP, TCP_KEEPIDLE, kSecondsToProbe);
  set_option(IPPROTO_TCP, TCP_KEEPINTVL, kSecondsToProbe);
  set_option(IPPROTO_TCP, TCP_KEEPCNT, kProbes);
}

// Keep-alive finds a peer that vanished while all was quiet. This finds one that vanished with
// output on its way. One that merely does not read still answers the kernel's probes.
bool Peer::is_dead() const {
  constexpr unsigned kSilenceMs = (kProbes + 1) * kSecondsToProbe * 1000;
  tcp_info info{};
  socklen_t size = sizeof info;
  getsockopt(descriptor_, IPPROTO_TCP, TCP_INFO, &info, &size);
  return info.tcpi_last_ack_recv > kSilenceMs && info.tcpi_last_data_recv > kSilenceMs &&
         (info.tcpi_retransmits >= kProbes || info.tcpi_probes >= kProbes);
}

}  // namespace sigmix::server
