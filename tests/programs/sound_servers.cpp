#include "tests/programs/sound_servers.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <jack/jack.h>
#include <sys/file.h>
#include <unistd.h>

#include <filesystem>
#include <stdexcept>
#include <thread>

#include "server/devices/jack_client.h"

namespace sigmix::tests {
namespace {

// A machine has room for eight JACK servers, and one that is killed keeps its place until another
// of its name starts. So all the tests use one name, and take turns.
constexpr const char* kJackName = "sigmix-test";

jack_client_t* open_client(const char* name) {
  const auto options = static_cast<jack_options_t>(JackNoStartServer | JackServerName);
  jack_client_t* const client = jack_client_open(name, options, nullptr, kJackName);
  if (client == nullptr) {
    throw std::runtime_error("cannot connect to the test's JACK server");
  }
  return client;
}

// JACK's library can deadlock if a client closes while it is hearing that another has.
void close_client(jack_client_t* client) {
  jack_deactivate(client);
  std::this_thread::sleep_for(std::chrono::milliseconds(200));
  jack_client_close(client);
}

jack_port_t* add_port(jack_client_t* client, const char* name, JackPortFlags way) {
  return jack_port_register(client, name, JACK_DEFAULT_AUDIO_TYPE, way, 0);
}

std::span<float> buffer_of(jack_port_t* port, jack_nframes_t frames) {
  return {static_cast<float*>(jack_port_get_buffer(port, frames)), frames};
}

}  // namespace

TestClient open_test_client(const char* name) { return {open_client(name), close_client}; }

SoundServers::SoundServers() { write_text(folder_ / "alsa.conf", ""); }

SoundServers::~SoundServers() {
  if (jack_) {
    stop_jack(SIGTERM);
  }
  close(jack_lock_);
}

Arguments SoundServers::environment() const {
  return {fmt::format("JACK_DEFAULT_SERVER={}", jack_lock_ >= 0 ? kJackName : "sigmix-absent"),
          "JACK_NO_AUDIO_RESERVATION=1",
          "JACK_NO_START_SERVER=1",
          "PULSE_SERVER=unix:" + folder_ / "pulse-socket",
          "ALSA_CONFIG_PATH=" + folder_ / "alsa.conf",
          "DBUS_SESSION_BUS_ADDRESS=disabled:",
          "HOME=" + folder_.path(),
          "XDG_CONFIG_HOME=" + folder_.path(),
          "XDG_RUNTIME_DIR=" + folder_.path()};
}

void SoundServers::reserve_jack() {
  const auto lock =
      std::filesystem::temp_directory_path() / fmt::format("{}-{}.lock", kJackName, getuid());
  jack_lock_ = open(lock.c_str(), O_RDONLY | O_CREAT | O_CLOEXEC, S_IRUSR);
  if (flock(jack_lock_, LOCK_EX) != 0) {
    throw std::runtime_error("cannot lock " + lock.string());
  }
}

void SoundServers::start_jack(int buffer_frames, int rate_hz) {
  start_jackd({"--sync", "--timeout", "5000"}, buffer_frames, rate_hz);
}

void SoundServers::start_impatient_jack(int buffer_frames) {
  start_jackd({}, buffer_frames, 48000);
}

void SoundServers::start_jackd(const Arguments& mode, int buffer_frames, int rate_hz) {
  jack_.emplace(Arguments{"jackd", "--no-realtime", "--port-max", "256"} + mode +
                    Arguments{"-d", "dummy", "--rate", std::to_string(rate_hz), "--period",
                              std::to_string(buffer_frames)},
                environment());
  const auto is_up = [&] {
    return jack_tool({"jack_lsp"}).find("playback_2") != std::string::npos;
  };
  if (!eventually([&] { return is_up() || !jack_->is_running(); }) || !jack_->is_running()) {
    throw std::runtime_error("jackd did not start: " + jack_->err());
  }
}

void SoundServers::stop_jack(int signal) {
  kill(jack_->pid(), signal);
  // It would wait a minute for a client that was killed.
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(3);
  eventually([&] { return !jack_->is_running() || std::chrono::steady_clock::now() > deadline; });
  jack_.reset();
}

std::string SoundServers::jack_tool(const Arguments& command) const {
  // One that arrives just as another client leaves can hang.
  return Process(Arguments{"timeout", "--signal=KILL", "10"} + command, environment()).wait().out;
}

void SoundServers::start_pulse_audio() {
  const std::string socket = folder_ / "pulse-socket";
  const std::string card =
      "module-null-sink sink_name=stage format=float32le rate=48000 "
      "sink_properties=device.description=stage";
  std::filesystem::remove(socket);
  pulse_audio_.emplace(
      Arguments{"pulseaudio", "-n", "--exit-idle-time=-1", "--use-pid-file=no", "--realtime=no",
                "--disable-shm", "--load=" + card,
                "--load=module-native-protocol-unix auth-anonymous=1 socket=" + socket},
      environment());
  if (!eventually([&] { return std::filesystem::exists(socket) || !pulse_audio_->is_running(); }) ||
      !pulse_audio_->is_running()) {
    throw std::runtime_error("PulseAudio did not start: " + pulse_audio_->err());
  }
}

DelayProbe::DelayProbe() : source_(open_test_client("source")), probe_(open_test_client("probe")) {
  out_ = add_port(source_.get(), "out", JackPortIsOutput);
  direct_ = add_port(probe_.get(), "direct", JackPortIsInput);
  in_ = add_port(probe_.get(), "in", JackPortIsInput);
  const auto call_play = server::jack_callback<DelayProbe, &DelayProbe::play, int, jack_nframes_t>;
  const auto call_listen =
      server::jack_callback<DelayProbe, &DelayProbe::listen, int, jack_nframes_t>;
  jack_set_process_callback(source_.get(), call_play, this);
  jack_set_process_callback(probe_.get(), call_listen, this);
  jack_activate(source_.get());
  jack_activate(probe_.get());
  jack_connect(probe_.get(), "source:out", "probe:direct");
}

std::optional<int> DelayProbe::delay_samples() {
  run_samples_ = 0;
  // Silence would seem later with each sample, and a wrong level would wander too.
  const bool is_steady = eventually([&] { return run_samples_ > kCountModulus / 2; });
  return is_steady ? std::optional(delay_samples_.load()) : std::nullopt;
}

void DelayProbe::play(jack_nframes_t frames) {
  for (float& sample : buffer_of(out_, frames)) {
    count_ = (count_ + 1) % kCountModulus;
    sample = static_cast<float>(count_) * kCountStep;
  }
}

void DelayProbe::listen(jack_nframes_t frames) {
  const std::span<const float> direct = buffer_of(direct_, frames);
  const std::span<const float> heard = buffer_of(in_, frames);
  for (jack_nframes_t frame = 0; frame < frames; ++frame) {
    const float counts = (direct[frame] - heard[frame]) / kCountStep;
    const int delay = (static_cast<int>(counts) + kCountModulus) % kCountModulus;
    const bool is_exact =
        counts == static_cast<float>(static_cast<int>(counts)) && direct[frame] != heard[frame];
    if (delay_samples_.exchange(delay) == delay && is_exact) {
      ++run_samples_;
    } else {
      run_samples_ = 0;
    }
  }
}

}  // namespace sigmix::tests
