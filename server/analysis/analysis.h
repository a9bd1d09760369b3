// The paper's analysis subsystem: a thread that drains the meter feed into the meters and the
// analyser. These calls are for the control thread.
#pragma once

#include <chrono>
#include <filesystem>
#include <functional>
#include <mutex>
#include <optional>

#include "rt/polling_thread.h"
#include "server/analysis/analyser.h"
#include "server/analysis/meter_bridge.h"
#include "server/engine/meter_feed.h"

namespace sigmix::server {

class Analysis {
 public:
  Analysis(const nodes::Machine& machine, MeterFeed& meter_feed,
           std::filesystem::path captures_folder);

  const std::filesystem::path& captures_folder() const { return captures_folder_; }

  void configure(AnalysisSettings settings);

  // The analysis thread calls this when the meters have moved or there are results, and not again
  // until those have been taken.
  void on_news(std::function<void()> notify);
  AnalysisResults take_results();

  template <typename Use>
  auto with_meters(Use use) {
    const std::lock_guard lock(mutex_);
    return use(bridge_);
  }

 private:
  void work();

  MeterFeed& meter_feed_;
  const std::filesystem::path captures_folder_;
  Analyser analyser_;
  std::optional<std::chrono::steady_clock::time_point> silent_after_;

  std::mutex mutex_;
  MeterBridge bridge_;
  std::optional<AnalysisSettings> new_settings_;
  AnalysisResults results_;
  std::function<void()> notify_;
  bool has_notified_ = false;

  rt::PollingThread thread_;
};

}  // namespace sigmix::server
