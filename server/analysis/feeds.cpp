#include "server/analysis/feeds.h"

#include <algorithm>
#include <utility>

#include "protocol/message.h"

namespace sigmix::server {

AnalysisFeeds::AnalysisFeeds(const desk::Desk& desk, Analysis& analysis, ReadClock read_clock)
    : desk_(desk), analysis_(analysis), read_clock_(std::move(read_clock)) {
  follow_desk();
}

std::vector<Topic> AnalysisFeeds::topics() const {
  std::vector<Topic> topics;
  for (const FrameQueue* const queue : queues_) {
    if (std::ranges::count(topics, queue->topic) == 0) {
      topics.push_back(queue->topic);
    }
  }
  return topics;
}

bool AnalysisFeeds::has_room_for(Topic topic) const {
  const auto is_another_channel = [&](Topic other) {
    return other.kind == Topic::kChannel && other != topic;
  };
  return topic.kind != Topic::kChannel ||
         std::ranges::count_if(topics(), is_another_channel) < kWatchedChannels;
}

void AnalysisFeeds::join(FrameQueue& queue) {
  queues_.push_back(&queue);
  follow_desk();
}

void AnalysisFeeds::leave(FrameQueue& queue) {
  std::erase(queues_, &queue);
  follow_desk();
}

bool AnalysisFeeds::allows(const desk::Setting& setting) const {
  const auto [control, value] = setting;
  return capturing_ == 0 || value == desk_.get(control) ||
         !(control.is(desk::rows().analyser.source) || control.is(desk::rows().analyser.top));
}

void AnalysisFeeds::follow_desk() {
  const desk::Value slot = setting(desk::rows().analyser.capture);
  if (std::exchange(capturing_, slot) != slot) {
    ++captures_begun_;
  }
  analysis_.configure({.source = static_cast<dsp::Side>(setting(desk::rows().analyser.source)),
                       .top_hz = setting(desk::rows().analyser.top),
                       .capture_number = slot == 0 ? 0 : captures_begun_,
                       .capture_slot = static_cast<char>('a' + slot - 1),
                       .topics = topics()});
}

AnalysisResults AnalysisFeeds::distribute() {
  AnalysisResults results = analysis_.take_results();
  start_round();
  for (auto& [topic, bytes] : std::exchange(results.frames, {})) {
    const bool is_sound = topic.scope() == protocol::Scope::kBus;
    const std::size_t most_waiting = (is_sound ? kMeterBlocksASecond : dsp::kFramesASecond) / 2;
    const auto frame = std::make_shared<const std::string>(std::move(bytes));
    for (FrameQueue* const queue : queues_) {
      if (queue->topic == topic) {
        queue->frames.push_back(frame);
      }
      if (queue->topic == topic && queue->frames.size() > most_waiting) {
        queue->frames.pop_front();
      }
    }
  }
  return results;
}

desk::Value AnalysisFeeds::read(desk::Control meter) {
  return analysis_.with_meters([&](const MeterBridge& bridge) { return bridge.get(meter); });
}

void AnalysisFeeds::clear_clip(desk::Control clip) {
  analysis_.with_meters([&](MeterBridge& bridge) { bridge.clear(clip); });
  start_round();
}

void AnalysisFeeds::reset_meters(int mask) {
  analysis_.with_meters([&](MeterBridge& bridge) {
    if ((mask & protocol::kResetClips) != 0) {
      bridge.clear_clips();
    }
    if ((mask & protocol::kResetLoudness) != 0) {
      bridge.reset_loudness();
    }
  });
  start_round();
}

const std::vector<MeterReading>& AnalysisFeeds::meters() {
  if (std::exchange(round_copied_, meter_round_) != meter_round_) {
    analysis_.with_meters([this](const MeterBridge& bridge) { meters_ = bridge.readings(); });
    std::ranges::copy(read_clock_(), std::back_inserter(meters_));
  }
  return meters_;
}

}  // namespace sigmix::server
