// Runs the audio as a client of JACK, whether jackd or PipeWire provides it.
#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <optional>
#include <stdexcept>

#include "server/base/log.h"
#include "server/devices/device.h"
#include "server/devices/jack_cascade.h"
#include "server/devices/jack_client.h"
#include "server/devices/jack_wires.h"
#include "server/engine/live_engine.h"

namespace sigmix::server {
namespace {

class Jack : public Device {
 public:
  explicit Jack(DeviceRequest& request)
      : delay_samples_(request.machine.delay_samples()),
        output_ports_(request.machine.outputs()),
        client_(connect_to_jack("sigmix")) {
    if (!client_) {
      throw std::runtime_error("JACK is not running");
    }
    rate_hz_ = static_cast<int>(jack_get_sample_rate(client_.get()));
    if (request.machine.has_cascade) {
      cascade_.emplace(request.machine.outputs());
    }
    wires_.emplace(client_.get(), register_ports(request.machine), request.wires);
    inputs_.resize(request.machine.inputs());
    outputs_.resize(output_ports_.size());
  }

  std::string describe() const override {
    return fmt::format("JACK as {}, with buffers of {}", jack_get_client_name(client_.get()),
                       jack_get_buffer_size(client_.get()));
  }

  int rate_hz() const override { return rate_hz_; }

  void start(LiveEngine& engine) override {
    engine_ = &engine;
    jack_client_t* const client = client_.get();
    jack_set_process_callback(client, jack_callback<Jack, &Jack::process, int, jack_nframes_t>,
                              this);
    jack_set_sample_rate_callback(
        client, jack_callback<Jack, &Jack::change_rate, int, jack_nframes_t>, this);
    jack_set_xrun_callback(client, jack_callback<Jack, &Jack::note_xrun, int>, this);
    jack_set_latency_callback(
        client, jack_callback<Jack, &Jack::report_latency, void, jack_latency_callback_mode_t>,
        this);
    jack_on_shutdown(client, jack_callback<Jack, &Jack::note_shutdown, void>, this);
    if (jack_activate(client) != 0) {
      throw std::runtime_error("JACK would not start the client");
    }
    if (cascade_) {
      cascade_->start();
    }
    wires_->maintain();
  }

  bool maintain() override {
    if (!has_gone_) {
      wires_->maintain();
    }
    return !has_gone_;
  }

 private:
  std::vector<jack_port_t*> register_ports(const nodes::Machine& machine) {
    std::vector<jack_port_t*> all;
    for (const auto& [is_input, index, name] : ports_of(machine)) {
      if (is_input && index >= machine.channels) {
        all.push_back(cascade_->add_port(index - machine.channels, name));
        continue;
      }
      jack_port_t* const port =
          jack_port_register(client_.get(), name.c_str(), JACK_DEFAULT_AUDIO_TYPE,
                             is_input ? JackPortIsInput : JackPortIsOutput, 0);
      if (port == nullptr && !is_input) {
        throw std::runtime_error("JACK has no room for the outputs; raise its --port-max");
      }
      if (port == nullptr) {
        log_warning(fmt::format("JACK has room for only {} inputs", index));
        break;
      }
      (is_input ? input_ports_.emplace_back() : output_ports_[index]) = port;
      all.push_back(port);
    }
    return all;
  }

  void process(jack_nframes_t frames) {
    const auto buffer_of = [&](jack_port_t* port) {
      return static_cast<float*>(jack_port_get_buffer(port, frames));
    };
    std::ranges::transform(input_ports_, inputs_.begin(), buffer_of);
    std::ranges::transform(output_ports_, outputs_.begin(), buffer_of);
    if (cascade_) {
      cascade_->take(jack_last_frame_time(client_.get()), frames,
                     std::span(inputs_).last(outputs_.size()));
    }
    engine_->process({inputs_, outputs_, static_cast<int>(frames), rate_hz_});
  }

  // Any input may reach any output, so each side has the other's whole range, plus our delay.
  void report_latency(jack_latency_callback_mode_t mode) {
    const bool is_capture = mode == JackCaptureLatency;
    std::optional<jack_latency_range_t> beyond;
    for (jack_port_t* const port : is_capture ? input_ports_ : output_ports_) {
      if (jack_port_connected(port) > 0) {
        jack_latency_range_t range{};
        jack_port_get_latency_range(port, mode, &range);
        beyond = {std::min(range.min, beyond.value_or(range).min),
                  std::max(range.max, beyond.value_or(range).max)};
      }
    }
    jack_latency_range_t total = beyond.value_or(jack_latency_range_t{});
    total.min += delay_samples_;
    total.max += delay_samples_;
    for (jack_port_t* const port : is_capture ? output_ports_ : input_ports_) {
      jack_port_set_latency_range(port, mode, &total);
    }
  }

  void change_rate(jack_nframes_t rate_hz) { rate_hz_ = static_cast<int>(rate_hz); }
  void note_xrun() { engine_->note_xrun(); }
  void note_shutdown() { has_gone_ = true; }

  const jack_nframes_t delay_samples_;
  LiveEngine* engine_ = nullptr;
  std::atomic<int> rate_hz_ = 0;
  std::atomic<bool> has_gone_ = false;
  std::vector<jack_port_t*> input_ports_;
  std::vector<jack_port_t*> output_ports_;
  std::vector<const float*> inputs_;
  std::vector<float*> outputs_;
  std::optional<JackCascade> cascade_;
  std::optional<JackWires> wires_;
  JackClient client_;  // last, so that its callbacks have ended before the rest goes
};

}  // namespace

std::unique_ptr<Device> open_jack(DeviceRequest& request) {
  return std::make_unique<Jack>(request);
}

std::vector<std::string> describe_jack() {
  const JackClient client = connect_to_jack("sigmix-devices");
  if (!client) {
    return {"JACK: not running"};
  }
  std::vector<std::string> lines = {fmt::format("JACK: {} Hz, buffers of {}",
                                                jack_get_sample_rate(client.get()),
                                                jack_get_buffer_size(client.get()))};
  for (const bool capture : {true, false}) {
    int socket = 0;
    for (const std::string& name : physical_ports(client.get(), capture)) {
      lines.push_back(
          fmt::format("  {:<6} {:>2}  {}", capture ? "input" : "output", ++socket, name));
    }
  }
  return lines;
}

}  // namespace sigmix::server
