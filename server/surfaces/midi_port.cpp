#include "server/surfaces/midi_port.h"

#include <fmt/core.h>
#include <pthread.h>

#include <atomic>
#include <chrono>
#include <mutex>
#include <thread>
#include <utility>

#include "server/base/log.h"

namespace sigmix::server {
namespace {

constexpr std::chrono::milliseconds kMidiPollInterval{2};
constexpr std::chrono::milliseconds kSearchInterval{250};
constexpr std::size_t kMostWaitingMidi = 16384;

}  // namespace

class MidiPort::Worker {
 public:
  void run(const MidiCable::Spec& spec) {
    pthread_setname_np(pthread_self(), "sigmix-midi");
    MidiCable cable(spec);
    for (bool has_warned = false; !must_stop; std::this_thread::sleep_for(kSearchInterval)) {
      if (const std::optional<std::string> name = cable.plug()) {
        log_info(fmt::format("the {} surface is on {}", spec.role, *name));
        carry(cable);
        has_warned = false;
      } else if (!std::exchange(has_warned, true)) {
        log_warning(fmt::format("no MIDI port has \"{}\" in its name; waiting for one", spec.port));
      }
    }
  }

  std::atomic<bool> must_stop{false};
  std::mutex mutex;
  Input incoming;
  std::vector<MidiMessage> outgoing;

 private:
  void carry(MidiCable& cable) {
    while (cable.receive()) {
      // What came before it was unplugged is stale.
    }
    start_afresh(true);
    while (!must_stop && cable.is_still_plugged()) {
      for (auto polls = kSearchInterval / kMidiPollInterval; polls > 0 && !must_stop; --polls) {
        exchange(cable);
        std::this_thread::sleep_for(kMidiPollInterval);
      }
    }
    start_afresh(false);
  }

  void exchange(MidiCable& cable) {
    std::unique_lock lock(mutex);
    for (std::optional<MidiMessage> message;
         incoming.messages.size() < kMostWaitingMidi && (message = cable.receive());) {
      incoming.messages.push_back(std::move(*message));
    }
    const std::vector<MidiMessage> messages = std::exchange(outgoing, {});
    lock.unlock();
    for (const MidiMessage& message : messages) {
      cable.send(message);
    }
  }

  void start_afresh(bool is_plugged) {
    const std::lock_guard lock(mutex);
    incoming.is_plugged = is_plugged;
    incoming.is_fresh = true;
    outgoing.clear();
  }
};

MidiPort::MidiPort(const MidiCable::Spec& spec) : worker_(std::make_shared<Worker>()) {
  std::packaged_task<void()> task([worker = worker_, spec] { worker->run(spec); });
  has_ended_ = task.get_future();
  std::thread(std::move(task)).detach();
}

// A sound server that has hung must not keep this one from ending.
MidiPort::~MidiPort() {
  worker_->must_stop = true;
  has_ended_.wait_for(std::chrono::seconds(5));
}

MidiPort::Input MidiPort::take() {
  const std::lock_guard lock(worker_->mutex);
  return std::exchange(worker_->incoming, {worker_->incoming.is_plugged, false, {}});
}

void MidiPort::send(std::vector<MidiMessage> messages) {
  const std::lock_guard lock(worker_->mutex);
  if (worker_->outgoing.size() > kMostWaitingMidi) {
    worker_->outgoing.clear();
    worker_->incoming.is_fresh = true;
  }
  std::ranges::move(messages, std::back_inserter(worker_->outgoing));
}

}  // namespace sigmix::server
