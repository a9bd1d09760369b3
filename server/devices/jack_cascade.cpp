#include "server/devices/jack_cascade.h"

#include <algorithm>
#include <stdexcept>

namespace sigmix::server {

JackCascade::JackCascade(int inputs)
    : ports_(inputs), silence_(kMostFrames), client_(connect_to_jack("sigmix-cascade")) {
  if (!client_) {
    throw std::runtime_error("JACK has no room for the cascade's client");
  }
  for (Cycle& cycle : cycles_) {
    cycle.samples.resize(inputs * kMostFrames);
  }
}

jack_port_t* JackCascade::add_port(int index, const std::string& name) {
  ports_[index] =
      jack_port_register(client_.get(), name.c_str(), JACK_DEFAULT_AUDIO_TYPE, JackPortIsInput, 0);
  if (ports_[index] == nullptr) {
    throw std::runtime_error("JACK has no room for the cascade; raise its --port-max");
  }
  return ports_[index];
}

void JackCascade::start() {
  jack_set_process_callback(
      client_.get(), jack_callback<JackCascade, &JackCascade::listen, int, jack_nframes_t>, this);
  if (jack_activate(client_.get()) != 0) {
    throw std::runtime_error("JACK would not start the cascade's client");
  }
}

void JackCascade::listen(jack_nframes_t frames) {
  Cycle& cycle = cycles_[next_cycle_++ % cycles_.size()];
  cycle.end = -1;
  for (std::size_t index = 0; index < ports_.size(); ++index) {
    const auto* const heard =
        static_cast<const float*>(jack_port_get_buffer(ports_[index], frames));
    std::copy_n(heard, std::min(frames, kMostFrames), &cycle.samples[index * kMostFrames]);
  }
  cycle.end = jack_last_frame_time(client_.get()) + frames;
}

void JackCascade::take(jack_nframes_t now, jack_nframes_t frames,
                       std::span<const float*> inputs) const {
  const auto last =
      std::ranges::find_if(cycles_, [&](const Cycle& cycle) { return cycle.end == now; });
  for (std::size_t index = 0; index < inputs.size(); ++index) {
    const float* const samples =
        last == cycles_.end() ? silence_.data() : &last->samples[index * kMostFrames];
    inputs[index] = frames <= kMostFrames ? samples : nullptr;
  }
}

}  // namespace sigmix::server
