#include "server/audio/clock.h"

#include <pthread.h>

#include <chrono>
#include <cstdint>

#include "dsp/audio_scope.h"

namespace sigmix::server {
namespace {

// A short stall is caught up, so that a recording is as long as the time it took. After a longer
// one, such as a suspended machine, the clock starts afresh.
constexpr std::chrono::seconds kLongestCatchUp{1};

void keep_time(const std::stop_token& stop, LiveEngine& engine, int rate_hz) {
  using std::chrono::steady_clock;
  pthread_setname_np(pthread_self(), "sigmix-audio");
  const dsp::AudioScope scope;
  const std::chrono::duration<double> period(double{dsp::kPacketSamples} / rate_hz);
  steady_clock::time_point start = steady_clock::now();
  for (std::int64_t packets = 1; !stop.stop_requested(); ++packets) {
    engine.process({}, {}, dsp::kPacketSamples);
    const auto due = start + std::chrono::round<steady_clock::duration>(packets * period);
    if (steady_clock::now() > due + kLongestCatchUp) {
      start = steady_clock::now();
      packets = 0;
    }
    std::this_thread::sleep_until(due);
  }
}

}  // namespace

Clock::Clock(LiveEngine& engine, int rate_hz) : thread_(keep_time, std::ref(engine), rate_hz) {}

}  // namespace sigmix::server
