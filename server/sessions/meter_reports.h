// Which meters one client wants, and what it has been told of them. For the control thread.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "protocol/message.h"
#include "server/analysis/feeds.h"

namespace sigmix::server {

struct MeterChoice {
  int kinds = protocol::kAllMeterKinds;
  int first_channel = 1;
  int last_channel = protocol::kMostChannels;

  bool includes(protocol::Control meter) const {
    const protocol::Target target = meter.target;
    const int mask = meter.parameter().meter_mask();
    return (mask == 0 || (kinds & mask) != 0) &&
           (target.kind != protocol::Target::kChannel ||
            (target.number >= first_channel && target.number <= last_channel));
  }
};

class MeterReports {
 public:
  // Calls `tell(reading)` for each that is news. If it returns false, that one stays news.
  template <typename Tell>
  void report(AnalysisFeeds& feeds, const MeterChoice& choice, Tell tell) {
    if (std::exchange(round_, feeds.meter_round()) == feeds.meter_round()) {
      return;
    }
    const std::vector<MeterReading>& readings = feeds.meters();
    told_.resize(readings.size());
    for (std::size_t index = 0; index < readings.size(); ++index) {
      const MeterReading& reading = readings[index];
      if (!choice.includes(reading.meter)) {
        told_[index].reset();
      } else if (told_[index] != reading.value && tell(reading)) {
        told_[index] = reading.value;
      }
    }
  }

  // After a clip has been cleared: a client may have put it out for itself.
  void forget() { told_.clear(); }

 private:
  std::uint64_t round_ = 0;
  std::vector<std::optional<protocol::Value>> told_;
};

}  // namespace sigmix::server
