#include "server/devices/device_keeper.h"

#include <fmt/core.h>
#include <pthread.h>

#include <chrono>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <utility>

#include "server/base/log.h"
#include "server/engine/live_engine.h"

namespace sigmix::server {
namespace {

constexpr std::chrono::milliseconds kTendInterval{250};
constexpr std::chrono::milliseconds kRetryInterval{500};

// Returns false, at once, when asked to stop.
bool rest(const std::stop_token& stop, std::chrono::milliseconds time) {
  std::mutex mutex;
  std::unique_lock lock(mutex);
  return !std::condition_variable_any().wait_for(lock, stop, time,
                                                 [&] { return stop.stop_requested(); });
}

}  // namespace

DeviceKeeper::DeviceKeeper(std::unique_ptr<Device> device, Open reopen, LiveEngine& engine)
    : device_(std::move(device)), reopen_(std::move(reopen)), engine_(engine) {
  device_->start(engine_);
  thread_ = std::jthread([this](const std::stop_token& stop) { keep(stop); });
}

void DeviceKeeper::keep(const std::stop_token& stop) {
  pthread_setname_np(pthread_self(), "sigmix-device");
  while (rest(stop, device_ ? kTendInterval : kRetryInterval)) {
    if (!device_) {
      try_to_reopen();
    } else if (!device_->maintain()) {
      log_error("the audio device has gone; control stays up, and the sound will return with it");
      rest(stop, kRetryInterval);  // a sound server that is closing is best left to finish
      device_.reset();
    }
  }
}

void DeviceKeeper::try_to_reopen() {
  try {
    device_ = reopen_();
    engine_.fade_in();
    device_->start(engine_);
    log_info(fmt::format("the sound is back, on {}", device_->describe()));
  } catch (const std::exception&) {
    device_.reset();
  }
}

}  // namespace sigmix::server
