#include "server/analysis/audience.h"

#include <algorithm>
#include <utility>

namespace sigmix::server {

Audience::Audience(desk::Desk& desk, Analysis& analysis, ReadClock read_clock)
    : desk_(desk), analysis_(analysis), read_clock_(std::move(read_clock)) {
  follow_desk();
}

std::vector<Topic> Audience::topics() const {
  std::vector<Topic> topics;
  for (const Seat* const seat : seats_) {
    if (std::ranges::count(topics, seat->topic) == 0) {
      topics.push_back(seat->topic);
    }
  }
  return topics;
}

bool Audience::has_room_for(Topic topic) const {
  const auto is_another_channel = [&](Topic other) {
    return other.kind == Topic::kChannel && other != topic;
  };
  return topic.kind != Topic::kChannel ||
         std::ranges::count_if(topics(), is_another_channel) < kWatchedChannels;
}

void Audience::join(Seat& seat) {
  seats_.push_back(&seat);
  follow_desk();
}

void Audience::leave(Seat& seat) {
  std::erase(seats_, &seat);
  follow_desk();
}

bool Audience::allows(desk::Control control, desk::Value value) const {
  return capturing_ == 0 || value == desk_.get(control) ||
         (control.code != protocol::kAnalyserSource && control.code != protocol::kAnalyserTop);
}

void Audience::follow_desk() {
  const desk::Value slot = setting(protocol::kAnalyserCapture);
  if (std::exchange(capturing_, slot) != slot) {
    ++captures_begun_;
  }
  analysis_.configure({.source = static_cast<dsp::Side>(setting(protocol::kAnalyserSource)),
                       .top_hz = setting(protocol::kAnalyserTop),
                       .capture_number = slot == 0 ? 0 : captures_begun_,
                       .capture_slot = static_cast<char>('a' + slot - 1),
                       .topics = topics()});
}

Findings Audience::deal() {
  Findings findings = analysis_.take_findings();
  start_round();
  for (auto& [topic, bytes] : std::exchange(findings.frames, {})) {
    const bool is_sound = topic.scope() == protocol::Scope::kBus;
    const std::size_t most_waiting = (is_sound ? kMeterBlocksASecond : dsp::kFramesASecond) / 2;
    const auto frame = std::make_shared<const std::string>(std::move(bytes));
    for (Seat* const seat : seats_) {
      if (seat->topic == topic) {
        seat->frames.push_back(frame);
      }
      if (seat->topic == topic && seat->frames.size() > most_waiting) {
        seat->frames.pop_front();
      }
    }
  }
  if (findings.ended_capture == captures_begun_) {
    desk_.set({desk::Target::analyser(), protocol::kAnalyserCapture}, 0);
    follow_desk();
  }
  return findings;
}

const std::vector<MeterReading>& Audience::meters() {
  if (std::exchange(round_copied_, meter_round_) != meter_round_) {
    analysis_.with_meters([this](const MeterBridge& bridge) { meters_ = bridge.readings(); });
    std::ranges::copy(read_clock_(), std::back_inserter(meters_));
  }
  return meters_;
}

}  // namespace sigmix::server
