#include "server/analysis/analysis.h"

#include <utility>

namespace sigmix::server {

Analysis::Analysis(const nodes::Machine& machine, MeterFeed& meter_feed,
                   std::filesystem::path captures_folder)
    : meter_feed_(meter_feed),
      captures_folder_(std::move(captures_folder)),
      analyser_(machine, meter_feed, captures_folder_),
      bridge_(machine),
      thread_("sigmix-analysis", [this] { work(); }) {}

void Analysis::configure(AnalysisSettings settings) {
  const std::lock_guard lock(mutex_);
  new_settings_ = std::move(settings);
}

void Analysis::on_news(std::function<void()> notify) {
  const std::lock_guard lock(mutex_);
  notify_ = std::move(notify);
}

AnalysisResults Analysis::take_results() {
  const std::lock_guard lock(mutex_);
  has_notified_ = false;
  return std::exchange(results_, {});
}

void Analysis::work() {
  // Longer than any device's buffer.
  constexpr std::chrono::milliseconds kLongestPause{1500};
  const auto now = std::chrono::steady_clock::now();
  AnalysisResults found;
  std::unique_lock lock(mutex_);
  const std::optional<AnalysisSettings> settings = std::exchange(new_settings_, std::nullopt);
  lock.unlock();
  if (settings) {
    analyser_.follow(*settings, found);
  }

  bool has_news = found.ended_capture.has_value();
  rt::Ring<MeterBlock>& ring = meter_feed_.ring();
  for (int done = 0; done < ring.blocks() && ring.to_drain() != nullptr; ++done) {
    analyser_.add(*ring.to_drain(), found);
    with_meters([&](MeterBridge& bridge) { bridge.add(*ring.to_drain()); });
    ring.drained();
    silent_after_ = now + kLongestPause;
    has_news = true;
  }

  lock.lock();
  if (silent_after_ && now > *silent_after_) {
    silent_after_.reset();
    bridge_.fall_silent();
    has_news = true;
  }
  std::ranges::move(found.frames, std::back_inserter(results_.frames));
  std::ranges::move(found.problems, std::back_inserter(results_.problems));
  results_.ended_capture = found.ended_capture ? found.ended_capture : results_.ended_capture;
  if (has_news && notify_ && !std::exchange(has_notified_, true)) {
    notify_();
  }
}

}  // namespace sigmix::server
