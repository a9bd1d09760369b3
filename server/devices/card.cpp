// Runs the audio on a sound card, through RtAudio 5.
#include <RtAudio.h>
#include <alsa/asoundlib.h>
#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <stdexcept>
#include <thread>

#include "protocol/values.h"
#include "server/base/log.h"
#include "server/devices/device.h"
#include "server/engine/live_engine.h"

namespace sigmix::server {
namespace {

using namespace std::chrono_literals;

struct CardInfo : RtAudio::DeviceInfo {
  RtAudio::Api api;
  unsigned id;
  unsigned input_id;
};

void ignore_alsa_error(const char* /*file*/, int /*line*/, const char* /*function*/, int /*error*/,
                       const char* /*format*/, ...) {}

// Those that can play. A desktop's sound server holds the hardware, so it comes first.
std::vector<CardInfo> find_cards() {
  // ALSA would print a line for each device that it does not have.
  snd_lib_error_set_handler(ignore_alsa_error);
  std::vector<RtAudio::Api> built_in;
  RtAudio::getCompiledApi(built_in);
  std::vector<CardInfo> cards;
  for (const RtAudio::Api api : {RtAudio::LINUX_PULSE, RtAudio::LINUX_ALSA}) {
    if (std::ranges::count(built_in, api) == 0) {
      continue;
    }
    RtAudio audio(api);
    audio.showWarnings(false);
    std::vector<CardInfo> all;
    for (unsigned id = 0, count = audio.getDeviceCount(); id < count; ++id) {
      all.push_back({audio.getDeviceInfo(id), api, id, id});
    }
    const auto usual_input = std::ranges::find(all, true, &CardInfo::isDefaultInput);
    for (CardInfo card : all) {
      // A sound server may list the two halves of a card apart.
      if (api == RtAudio::LINUX_PULSE && card.inputChannels == 0 && usual_input != all.end()) {
        card.input_id = usual_input->id;
        card.inputChannels = usual_input->inputChannels;
      }
      if (card.probed && card.outputChannels > 0) {
        cards.push_back(card);
      }
    }
  }
  return cards;
}

CardInfo choose_card(const std::string& name) {
  const std::vector<CardInfo> cards = find_cards();
  const auto fitness = [&](const CardInfo& card) {
    const bool matches = tidied(card.name).find(tidied(name)) != std::string::npos;
    return std::tuple(matches, card.name == name, card.api == cards.front().api,
                      card.isDefaultOutput);
  };
  const auto best = std::ranges::max_element(cards, {}, fitness);
  if (best == cards.end() || !std::get<0>(fitness(*best))) {
    throw std::runtime_error(fmt::format("there is no sound card{}; see `sigmix devices`",
                                         name.empty() ? "" : fmt::format(" named \"{}\"", name)));
  }
  return *best;
}

// RtAudio's error callback carries no pointer, and a process has one card at a time.
std::atomic<bool> card_has_failed = false;
std::atomic<bool> card_has_warned = false;

void note_card_error(RtAudioError::Type type, const std::string& /*text*/) {
  (type == RtAudioError::WARNING ? card_has_warned : card_has_failed) = true;
}

class Card : public Device {
 public:
  Card(const CardInfo& card, DeviceRequest& request)
      : name_(card.name),
        frames_(request.card_buffer_frames),
        inputs_(request.machine.inputs()),
        outputs_(request.machine.outputs()),
        audio_(card.api) {
    RtAudio::StreamParameters playing{card.id, std::min(card.outputChannels, 2U)};
    RtAudio::StreamParameters capturing{card.input_id, 0};
    plug(request, card, playing.nChannels, capturing.nChannels);
    sockets_ = playing.nChannels;

    const auto wish_hz = static_cast<unsigned>(request.machine.rate_hz);
    const bool has_rate = std::ranges::count(card.sampleRates, wish_hz) > 0;
    RtAudio::StreamOptions options{RTAUDIO_NONINTERLEAVED, 3, "sigmix"};
    card_has_failed = false;
    audio_.showWarnings(false);
    audio_.openStream(&playing, capturing.nChannels > 0 ? &capturing : nullptr, RTAUDIO_FLOAT32,
                      has_rate ? wish_hz : card.preferredSampleRate, &frames_, call_process, this,
                      &options, note_card_error);
    card_has_warned = false;
    rate_hz_ = static_cast<int>(audio_.getStreamSampleRate());
    mixes_.resize(outputs_.size() * frames_);
    for (const auto [output, socket] : played_) {
      outputs_[output] = &mixes_[output * frames_];
    }
    // If it goes, we wait for this card, and do not jump to the laptop's speakers.
    request.card = card.name;
  }

  std::string describe() const override {
    return fmt::format("the card \"{}\", with buffers of {}", name_, frames_);
  }

  int rate_hz() const override { return rate_hz_; }

  void start(LiveEngine& engine) override {
    engine_ = &engine;
    last_buffer_ = std::chrono::steady_clock::now();
    audio_.startStream();
  }

  bool maintain() override {
    constexpr auto kLongestSilence = 3s;
    return !card_has_failed &&
           std::chrono::steady_clock::now() < last_buffer_.load() + kLongestSilence;
  }

 private:
  // Both count from 0.
  struct Plug {
    int index;
    unsigned socket;
  };

  // Raises the counts of sockets to those in use.
  void plug(const DeviceRequest& request, const CardInfo& card, unsigned& outputs,
            unsigned& inputs) {
    const std::vector<Port> ports = ports_of(request.machine);
    for (const Wire& wire : request.wires) {
      const Port& port = ports[wire.port];
      const auto socket = static_cast<unsigned>(wire.socket);
      const unsigned sockets = port.is_input ? card.inputChannels : card.outputChannels;
      if (socket > 0 && socket <= sockets) {
        (port.is_input ? captured_ : played_).push_back({port.index, socket - 1});
        unsigned& in_use = port.is_input ? inputs : outputs;
        in_use = std::max(in_use, socket);
      } else if (!wire.is_default || (port.is_input && socket == 1)) {
        log_warning(fmt::format("{} is not connected: \"{}\" has {} {}, which go by number",
                                port.name, card.name, sockets,
                                port.is_input ? "inputs" : "outputs"));
      }
    }
  }

  static int call_process(void* played, void* captured, unsigned frames, double /*time*/,
                          RtAudioStreamStatus status, void* self) {
    static_cast<Card*>(self)->process(static_cast<const float*>(captured),
                                      static_cast<float*>(played), frames, status != 0);
    return 0;
  }

  void process(const float* captured, float* played, unsigned frames, bool had_xrun) {
    std::fill_n(played, sockets_ * frames, 0.0f);
    // RtAudio gives the same warning for a buffer that was late as for a card that has gone, but
    // for that it gives one with every buffer.
    constexpr int kMostWarningsInARow = 8;
    warnings_in_a_row_ = card_has_warned.exchange(false) && !had_xrun ? warnings_in_a_row_ + 1 : 0;
    if (warnings_in_a_row_ > kMostWarningsInARow) {
      card_has_failed = true;
    }
    if (card_has_failed) {
      // With no card to wait for, RtAudio would call again at once.
      std::this_thread::sleep_for(20ms);
      return;
    }
    last_buffer_ = std::chrono::steady_clock::now();
    if (had_xrun) {
      engine_->note_xrun();
    }
    for (const auto [input, socket] : captured_) {
      inputs_[input] = captured + socket * frames;
    }
    engine_->process({inputs_, outputs_, static_cast<int>(frames), rate_hz_});
    for (const auto [output, socket] : played_) {
      // RtAudio would wrap a float past full scale as it makes it an integer.
      const auto add = [](float one, float other) {
        return std::clamp(one + other, -1.0f, kHighest);
      };
      float* const sum = played + socket * frames;
      std::transform(sum, sum + frames, outputs_[output], sum, add);
    }
  }

  static constexpr float kHighest = 1 - 0x1p-23f;

  std::string name_;
  unsigned frames_;
  unsigned sockets_ = 0;
  int rate_hz_ = 0;
  int warnings_in_a_row_ = 0;
  LiveEngine* engine_ = nullptr;
  std::atomic<std::chrono::steady_clock::time_point> last_buffer_;
  std::vector<Plug> captured_;
  std::vector<Plug> played_;
  std::vector<float> mixes_;
  std::vector<const float*> inputs_;
  std::vector<float*> outputs_;
  RtAudio audio_;  // last, so that its thread has ended before the rest goes
};

}  // namespace

std::unique_ptr<Device> open_card(DeviceRequest& request) {
  return std::make_unique<Card>(choose_card(request.card), request);
}

std::vector<std::string> describe_cards() {
  std::vector<std::string> lines = {"Cards:"};
  for (const CardInfo& card : find_cards()) {
    lines.push_back(fmt::format("  \"{}\" ({}{}): {} inputs, {} outputs, {} Hz", card.name,
                                RtAudio::getApiDisplayName(card.api),
                                card.isDefaultOutput ? ", default" : "", card.inputChannels,
                                card.outputChannels, fmt::join(card.sampleRates, " ")));
  }
  return lines.size() > 1 ? lines : std::vector<std::string>{"Cards: none"};
}

}  // namespace sigmix::server
