#include "tape/record/overdub.h"

#include <algorithm>
#include <cmath>
#include <thread>
#include <utility>

namespace sigmix::tape {
namespace {

constexpr int kSwitchPackets = 5;

const dsp::Packet& input_or_silence(std::span<const dsp::Packet> inputs, int input) {
  return input < std::ssize(inputs) ? inputs[input] : dsp::kSilence;
}

}  // namespace

template <typename Change>
void Overdub::between_packets(Change change) {
  while (is_taken_.test_and_set()) {
    std::this_thread::yield();
  }
  change();
  is_recording_ = recorded_.recorder != nullptr;
  is_taken_.clear();
}

void Overdub::begin(std::vector<Armed> armed, Punch punch, std::unique_ptr<Recorder> recorder) {
  between_packets([&] {
    armed_.swap(armed);
    punch_ = punch;
    recorded_ = {std::move(recorder)};
    is_on_ = true;
  });
}

Overdub::Recorded Overdub::end() {
  Recorded recorded;
  between_packets([&] {
    std::swap(recorded, recorded_);
    is_on_ = false;
  });
  return recorded;
}

int Overdub::step(std::span<const dsp::Packet> inputs, std::optional<Frames> frame, bool is_steady,
                  std::span<dsp::Packet> tape, int tracks) {
  if (is_taken_.test_and_set(std::memory_order_acquire)) {
    return tracks;
  }
  recorded_.first_frame = recorded_.frames == 0 ? frame.value_or(0) : recorded_.first_frame;
  // A tape that jumps or stops has ended the take.
  const bool goes_on = frame == recorded_.first_frame + recorded_.frames;
  const bool may_begin = is_steady && frame >= punch_.earliest;
  if (recorded_.recorder && (recorded_.frames == 0 ? may_begin : goes_on)) {
    recorded_.frames += dsp::kPacketSamples;
    recorded_.recorder->record([&](std::span<dsp::Packet> packets) {
      for (std::size_t index = 0; index < armed_.size(); ++index) {
        packets[index] = input_or_silence(inputs, armed_[index].input);
      }
    });
  }
  last_frame_ = frame.value_or(last_frame_);
  share_.set(is_on_ && frame ? 1 : 0, kSwitchPackets);
  if (share_.target > 0 || share_.value() > 0) {
    tracks = monitor(inputs, last_frame_, tape, tracks);
  }
  is_taken_.clear(std::memory_order_release);
  return tracks;
}

int Overdub::monitor(std::span<const dsp::Packet> inputs, Frames frame, std::span<dsp::Packet> tape,
                     int tracks) {
  const float share_before = share_.value();
  share_.advance();
  dsp::Packet shares;
  for (int sample = 0; sample < dsp::kPacketSamples; ++sample) {
    const double middle = static_cast<double>(frame + sample) + 0.5;
    const double inside =
        std::min(middle - static_cast<double>(punch_.in), static_cast<double>(punch_.out) - middle);
    const double punched = std::clamp(0.5 + inside / static_cast<double>(punch_.crossfade), 0., 1.);
    const float along = static_cast<float>(sample + 1) / dsp::kPacketSamples;
    shares[sample] = static_cast<float>(punched) * std::lerp(share_before, share_.value(), along);
  }
  for (const auto [track, input] : armed_) {
    for (; tracks <= track; ++tracks) {
      tape[tracks] = dsp::kSilence;
    }
    for (int sample = 0; sample < dsp::kPacketSamples; ++sample) {
      tape[track][sample] =
          std::lerp(tape[track][sample], input_or_silence(inputs, input)[sample], shares[sample]);
    }
  }
  return tracks;
}

}  // namespace sigmix::tape
