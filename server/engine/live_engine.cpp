#include "server/engine/live_engine.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <ctime>
#include <thread>
#include <utility>

#include "desk/config/config.h"
#include "dsp/audio_scope.h"
#include "nodes/engine.h"
#include "nodes/serial_port.h"
#include "rt/priority.h"
#include "server/base/log.h"
#include "server/engine/recording.h"

namespace sigmix::server {
namespace {

using namespace std::chrono_literals;
using protocol::Figure;

// For the end of the fade to leave the device's buffers.
constexpr int kTailMs = 50;

// With no buffer for this much longer than the last one lasted, no audio is running.
constexpr auto kIdleTime = 200ms;

std::chrono::nanoseconds thread_cpu_time() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

LiveSetup with_meters(LiveSetup setup) {
  setup.machine.has_meters = true;
  return setup;
}

}  // namespace

// All that is built afresh when the rate changes.
struct LiveEngine::AtOneRate {
  struct FadeBegun {
    std::int64_t packet;
    bool is_in;
  };
  static constexpr int kMostUnloggedFades = 16;

  nodes::Engine engine;
  nodes::SerialPort port;
  Dispatcher dispatcher;
  tape::Deck deck;
  std::optional<Recording> recording;
  rt::Ring<FadeBegun> fades{kMostUnloggedFades, {}};
  // What the engine had counted at the last step.
  std::uint64_t bad_samples = 0;
  std::uint64_t bus_faults = 0;

  AtOneRate(const desk::Desk& desk, const LiveSetup& setup, const nodes::Machine& machine)
      : engine(machine, setup.workers),
        port(machine.inputs()),
        dispatcher(desk, engine),
        deck(setup.load_tape(machine.rate_hz), machine.channels, machine.rate_hz, log_error) {}

  int rate_hz() const { return engine.machine().rate_hz; }

  // Audio thread.
  void fade(bool is_in) {
    engine.apply({0, nodes::Fade{is_in}});
    if (FadeBegun* const note = fades.to_fill()) {
      *note = {engine.steps() - engine.machine().mix_lag(), is_in};
      fades.filled();
    }
  }

  void hand_over() {
    if (!recording) {
      dispatcher.hand_over(nullptr);
      return;
    }
    const std::int64_t next_to_mix = deck.time().packet - engine.machine().mix_lag();
    dispatcher.hand_over(&recording->moves());
    for (; fades.to_drain() != nullptr; fades.drained()) {
      recording->moves().add_fade(fades.to_drain()->packet, fades.to_drain()->is_in);
    }
    recording->moves().settle(next_to_mix);
  }
};

LiveEngine::LiveEngine(const desk::Desk& desk, LiveSetup setup)
    : desk_(desk),
      setup_(with_meters(std::move(setup))),
      meter_feed_(setup_.machine),
      running_(std::make_unique<AtOneRate>(desk, setup_, setup_.machine)),
      device_rate_hz_(setup_.machine.rate_hz),
      followed_rate_hz_(setup_.machine.rate_hz) {
  start_recording(*running_);
}

LiveEngine::~LiveEngine() = default;

void LiveEngine::process(const Buffers& buffers) {
  const dsp::AudioScope scope;
  const rt::Instant start = setup_.clock->now();
  const auto length = std::chrono::nanoseconds(1s) * buffers.frames / buffers.rate_hz;
  thread_local const pid_t this_thread = gettid();
  audio_thread_.store(this_thread, std::memory_order_relaxed);
  device_rate_hz_.store(buffers.rate_hz, std::memory_order_relaxed);
  buffer_frames_.store(buffers.frames, std::memory_order_relaxed);

  const bool has_engine = !is_taken_.test_and_set(std::memory_order_acquire);
  if (has_engine && buffers.rate_hz == running_->rate_hz()) {
    if (wants_fade_in_ && wants_fade_in_.exchange(false)) {
      running_->port.clear();
      running_->engine.apply({0, nodes::Fade{true}});  // silences what was left from before
      is_about_to_fade_in_ = true;
    }
    is_silent_.store(packets_to_silence_.value_or(1) <= 0, std::memory_order_relaxed);
    idle_after_.store(start + length + kIdleTime, std::memory_order_relaxed);
    running_->port.exchange(running_->engine, buffers.inputs, buffers.outputs, buffers.frames,
                            [this](std::span<const dsp::Packet> inputs) { step(inputs); });
  } else {
    for (float* const output : buffers.outputs) {
      std::fill_n(output, output != nullptr ? buffers.frames : 0, 0.0f);
    }
  }
  if (has_engine) {
    is_taken_.clear(std::memory_order_release);
  }
  if (setup_.clock->now() > start + length) {
    ++missed_deadlines_;
  }
}

void LiveEngine::step(std::span<const dsp::Packet> inputs) {
  const std::chrono::nanoseconds start = thread_cpu_time();
  AtOneRate& running = *running_;
  nodes::Engine& engine = running.engine;
  run_fades();
  running.dispatcher.collect(engine);
  engine.step(inputs, running.deck.step(inputs));
  if (running.recording) {
    running.recording->record(engine);
  }
  meter_feed_.take(engine, running.deck.seconds(engine.machine().mix_lag()));

  const auto add_news = [](std::atomic<std::uint64_t>& total, std::uint64_t& seen, auto count) {
    if (count != seen) {
      total += count - std::exchange(seen, count);
    }
  };
  add_news(bad_samples_, running.bad_samples, engine.bad_samples());
  add_news(bus_faults_, running.bus_faults, engine.bus_faults());
  ++packets_;
  step_times_.add(thread_cpu_time() - start);
}

// A fade waits for the first packet to reach the mix, as one in a render does.
void LiveEngine::run_fades() {
  const nodes::Machine& machine = running_->engine.machine();
  if (running_->engine.steps() < machine.mix_lag()) {
    return;
  }
  if (std::exchange(is_about_to_fade_in_, false)) {
    running_->fade(true);
  }
  if (packets_to_silence_) {
    --*packets_to_silence_;
  } else if (wants_fade_out_) {
    running_->fade(false);
    packets_to_silence_ = machine.packets_in(nodes::Fade::kOutMs + kTailMs);
  }
}

void LiveEngine::hand_over() { running_->hand_over(); }

bool LiveEngine::has_reached_audio(Ticket ticket) const {
  return running_->dispatcher.has_reached_audio(ticket) || is_idle();
}

Dispatcher& LiveEngine::dispatcher() { return running_->dispatcher; }

tape::Deck& LiveEngine::deck() { return running_->deck; }

bool LiveEngine::allows(const desk::Setting& setting) const {
  return !running_->recording || running_->recording->allows(setting);
}

void LiveEngine::maintain() {
  if (const int rate_hz = device_rate_hz_; std::exchange(followed_rate_hz_, rate_hz) != rate_hz) {
    try {
      change_rate(rate_hz);
    } catch (const std::exception& error) {
      log_error(fmt::format("there is no sound at {} Hz: {}", rate_hz, error.what()));
    }
  }
  if (audio_thread_ != raised_thread_) {
    ask_for_real_time();
  }
}

void LiveEngine::change_rate(int rate_hz) {
  desk::check_rate(rate_hz);
  nodes::Machine machine = setup_.machine;
  machine.rate_hz = rate_hz;
  auto other = std::make_unique<AtOneRate>(desk_, setup_, machine);
  other->deck.set({.is_playing = desk_.get({desk::Target::tape(), desk::rows().tape.play})});
  log_info(fmt::format("the rate is now {} Hz", rate_hz));
  try {
    start_recording(*other);
  } catch (const std::exception& error) {
    recording_has_failed_ = true;
    log_error(fmt::format("recording has stopped: {}", error.what()));
  }

  while (is_taken_.test_and_set()) {
    std::this_thread::yield();
  }
  std::swap(running_, other);
  fade_in();
  is_taken_.clear();
  retire(*other);
  raised_thread_ = 0;
}

void LiveEngine::start_recording(AtOneRate& running) {
  if (setup_.record_folder) {
    running.recording.emplace(*setup_.record_folder, desk_, running.engine.machine());
    log_info(fmt::format("recording in {}", running.recording->recorder().folder().string()));
  }
}

void LiveEngine::retire(AtOneRate& running) {
  running.hand_over();
  earlier_designs_ += running.dispatcher.filter_designs();
  earlier_underruns_ += running.deck.underruns();
  if (running.recording) {
    running.recording->finish();
    earlier_packets_lost_ += running.recording->recorder().packets_lost();
    recording_has_failed_ = recording_has_failed_ || running.recording->has_failed();
  }
}

void LiveEngine::ask_for_real_time() {
  raised_thread_ = audio_thread_;
  const bool has_priority = rt::raise_priority(raised_thread_, running_->engine.helpers());
  const bool is_locked = rt::lock_memory();
  if (setup_.has_listeners && !(has_priority && is_locked) && !std::exchange(has_advised_, true)) {
    log_warning(
        "without real-time priority and locked memory the sound may drop out; allow this user "
        "\"rtprio 95\" and \"memlock unlimited\" in /etc/security/limits.d, and log in again");
  }
}

const nodes::Machine& LiveEngine::machine() const { return running_->engine.machine(); }

std::uint64_t LiveEngine::figure(Figure figure) const {
  const std::optional<Recording>& recording = running_->recording;
  switch (figure) {
    case Figure::kRate:
      return running_->rate_hz();
    case Figure::kPackets:
      return packets_;
    case Figure::kBadSamples:
      return bad_samples_;
    case Figure::kBusFaults:
      return bus_faults_;
    case Figure::kTapeUnderruns:
      return earlier_underruns_ + running_->deck.underruns();
    case Figure::kFilterDesigns:
      return earlier_designs_ + running_->dispatcher.filter_designs();
    case Figure::kBuffer:
      return is_idle() ? 0 : buffer_frames_.load();
    case Figure::kLatency:
      return setup_.machine.delay_samples();
    case Figure::kXruns:
      return xruns_;
    case Figure::kMissedDeadlines:
      return missed_deadlines_;
    case Figure::kPeriod:
      return dsp::kPacketSamples * std::nano::den / running_->rate_hz();
    case Figure::kRecordingLost:
      return earlier_packets_lost_ + (recording ? recording->recorder().packets_lost() : 0);
    case Figure::kRecordingFailed:
      return recording_has_failed_ || (recording && recording->has_failed()) ? 1 : 0;
    default:
      return 0;
  }
}

void LiveEngine::fade_out() {
  wants_fade_out_ = true;
  while (!is_silent_ && !is_idle()) {
    std::this_thread::sleep_for(5ms);
  }
}

bool LiveEngine::finish() {
  retire(*running_);
  return !recording_has_failed_;
}

}  // namespace sigmix::server
