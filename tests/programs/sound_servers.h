// Real sound servers of a test's own, which need no hardware, and clients that listen through them.
#pragma once

#include <jack/types.h>

#include <atomic>
#include <memory>
#include <optional>
#include <string>

#include "tests/programs/programs.h"

namespace sigmix::tests {

// An environment in which a program finds these servers, and none of the user's devices.
class SoundServers {
 public:
  SoundServers();
  ~SoundServers();

  Arguments environment() const;

  // Waits until no other test is using JACK.
  void reserve_jack();
  // It waits for a late client, so that a busy machine drops no buffers.
  void start_jack(int buffer_frames, int rate_hz = 48000);
  // As on stage, it goes on without one.
  void start_impatient_jack(int buffer_frames);
  void stop_jack(int signal);
  // Runs one of JACK's own tools, and returns what it prints.
  std::string jack_tool(const Arguments& command) const;

  // It has one card, "stage", which plays to nowhere. Its input hears its output.
  void start_pulse_audio();
  void stop_pulse_audio() { pulse_audio_.reset(); }

 private:
  void start_jackd(const Arguments& mode, int buffer_frames, int rate_hz);

  ScratchFolder folder_;
  std::optional<Process> jack_;
  std::optional<Process> pulse_audio_;
  int jack_lock_ = -1;
};

using TestClient = std::unique_ptr<jack_client_t, void (*)(jack_client_t*)>;
// Of the server that SoundServers has started.
TestClient open_test_client(const char* name);

// Two JACK clients. "source:out" plays a rising count. "probe:in" compares what reaches it with
// that.
class DelayProbe {
 public:
  static constexpr int kCountModulus = 1 << 14;
  static constexpr float kCountStep = 1.0f / kCountModulus;

  DelayProbe();

  // Waits for a long run of samples that are all late by the same number, and exact but for that.
  std::optional<int> delay_samples();

 private:
  void play(jack_nframes_t frames);
  void listen(jack_nframes_t frames);

  jack_port_t* out_;
  jack_port_t* direct_;
  jack_port_t* in_;
  int count_ = 0;
  std::atomic<int> delay_samples_ = 0;
  std::atomic<int> run_samples_ = 0;
  TestClient source_;
  TestClient probe_;
};

}  // namespace sigmix::tests
