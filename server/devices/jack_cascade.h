// The cascade's inputs, on a JACK client of their own. When a far machine vanishes, NetJACK2 holds
// up everything downstream of it for two seconds. So the mix is not downstream: it takes what this
// client heard in the cycle before, or else silence. Built and destroyed with its device.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "server/devices/jack_client.h"

namespace sigmix::server {

class JackCascade {
 public:
  explicit JackCascade(int inputs);

  // Each of these throws on failure.
  jack_port_t* add_port(int index, const std::string& name);
  void start();

  // The mix's audio thread, in the cycle that begins at the frame `now`.
  void take(jack_nframes_t now, jack_nframes_t frames, std::span<const float*> inputs) const;

 private:
  static constexpr jack_nframes_t kMostFrames = 8192;

  struct Cycle {
    std::atomic<std::int64_t> end = -1;  // the frame after its last
    std::vector<float> samples;
  };

  void listen(jack_nframes_t frames);

  std::vector<jack_port_t*> ports_;
  std::array<Cycle, 4> cycles_;
  std::size_t next_cycle_ = 0;
  std::vector<float> silence_;
  JackClient client_;  // last, so that its callbacks have ended before the rest goes
};

}  // namespace sigmix::server
