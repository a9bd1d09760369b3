// The engine as it runs live, with the tape that feeds it and the recorder that it feeds. It stays
// while devices come and go, and follows their rate. Built on the control side.
#pragma once

#include <sys/types.h>

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "desk/state/desk.h"
#include "protocol/figures.h"
#include "rt/clock.h"
#include "rt/histogram.h"
#include "server/engine/dispatcher.h"
#include "server/engine/meter_feed.h"
#include "tape/transport/deck.h"

namespace sigmix::server {

struct LiveSetup {
  nodes::Machine machine;
  int workers = 1;
  std::function<tape::Programme(int rate_hz)> load_tape;
  std::optional<std::string> record_folder;
  bool has_listeners = false;  // so a lack of real-time rights is worth a word
  const rt::Clock* clock = &rt::Clock::system();
};

// One call's audio. A device may have fewer inputs than the machine, and null ones are skipped.
struct Buffers {
  std::span<const float* const> inputs = {};
  std::span<float* const> outputs = {};
  int frames = 0;
  int rate_hz = 0;
};

class LiveEngine {
 public:
  LiveEngine(const desk::Desk& desk, LiveSetup setup);
  ~LiveEngine();

  // Audio thread. Gives silence while the rate is not yet the engine's.
  void process(const Buffers& buffers);

  // Any thread.
  void note_xrun() { ++xruns_; }
  // The next buffer starts from silence.
  void fade_in() { wants_fade_in_ = true; }

  // The rest is for the control thread.

  // Passes the desk's changes to the audio, if it has taken the last ones.
  void hand_over();
  // With no audio running, the desk is as far as anything gets.
  bool has_reached_audio(Ticket ticket) const;

  // Each lasts until the rate changes.
  Dispatcher& dispatcher();
  tape::Deck& deck();

  // False for a word length that the recording could not hold.
  bool allows(const desk::Setting& setting) const;

  // Call a few times a second.
  void maintain();

  std::uint64_t figure(protocol::Figure figure) const;
  const nodes::Machine& machine() const;
  MeterFeed& meter_feed() { return meter_feed_; }
  const rt::Histogram& step_times() const { return step_times_; }

  // Returns once the outputs are silent, or at once if no audio is running.
  void fade_out();
  // Once the audio has stopped. Returns whether the recording, if any, is whole.
  bool finish();

 private:
  struct AtOneRate;

  void step(std::span<const dsp::Packet> inputs);
  void run_fades();
  bool is_idle() const { return setup_.clock->now() > idle_after_.load(std::memory_order_relaxed); }
  void change_rate(int rate_hz);
  void start_recording(AtOneRate& running);
  void retire(AtOneRate& running);
  void ask_for_real_time();

  const desk::Desk& desk_;
  LiveSetup setup_;
  MeterFeed meter_feed_;

  // Whoever sets the flag has the engine. The audio thread never waits for it, and the control
  // thread takes it only when there is nothing to be heard.
  std::atomic_flag is_taken_;
  std::unique_ptr<AtOneRate> running_;
  std::optional<int> packets_to_silence_;
  bool is_about_to_fade_in_ = false;

  std::atomic<bool> wants_fade_in_{false};
  std::atomic<bool> wants_fade_out_{false};
  std::atomic<bool> is_silent_{false};
  std::atomic<rt::Instant> idle_after_;
  std::atomic<int> device_rate_hz_;
  std::atomic<int> buffer_frames_{0};
  std::atomic<pid_t> audio_thread_{0};

  std::atomic<std::uint64_t> packets_{0};
  std::atomic<std::uint64_t> bad_samples_{0};
  std::atomic<std::uint64_t> bus_faults_{0};
  std::atomic<std::uint64_t> xruns_{0};
  std::atomic<std::uint64_t> missed_deadlines_{0};
  rt::Histogram step_times_;

  // The control thread's.
  int followed_rate_hz_;
  pid_t raised_thread_ = 0;
  bool has_advised_ = false;
  bool recording_has_failed_ = false;
  std::uint64_t earlier_underruns_ = 0;
  std::uint64_t earlier_designs_ = 0;
  std::uint64_t earlier_packets_lost_ = 0;
};

}  // namespace sigmix::server
