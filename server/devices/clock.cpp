// Runs the audio on the system clock, with no sound device.
#include <pthread.h>

#include <chrono>
#include <cstdint>
#include <thread>

#include "dsp/audio_scope.h"
#include "server/devices/device.h"
#include "server/engine/live_engine.h"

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
  bool was_late = false;
  for (std::int64_t packets = 1; !stop.stop_requested(); ++packets) {
    engine.process({.frames = dsp::kPacketSamples, .rate_hz = rate_hz});
    const auto due = start + std::chrono::round<steady_clock::duration>(packets * period);
    const auto now = steady_clock::now();
    if (now > due && !was_late) {
      engine.note_xrun();
    }
    was_late = now > due;
    if (now > due + kLongestCatchUp) {
      start = now;
      packets = 0;
    }
    std::this_thread::sleep_until(due);
  }
}

class Clock : public Device {
 public:
  explicit Clock(int rate_hz) : rate_hz_(rate_hz) {}

  std::string describe() const override { return "the system clock, with no sound device"; }
  int rate_hz() const override { return rate_hz_; }
  void start(LiveEngine& engine) override {
    thread_ = std::jthread(keep_time, std::ref(engine), rate_hz_);
  }
  bool maintain() override { return true; }

 private:
  int rate_hz_;
  std::jthread thread_;
};

}  // namespace

std::unique_ptr<Device> open_clock(DeviceRequest& request) {
  return std::make_unique<Clock>(request.machine.rate_hz);
}

}  // namespace sigmix::server
