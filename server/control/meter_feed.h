// Which meters one client wants, and what it has been told of them. For the control thread.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "protocol/message.h"
#include "server/analysis/audience.h"

namespace sigmix::server {

struct MeterChoice {
  int kinds = protocol::kAllMeterKinds;
  int first_channel = 1;
  int last_channel = protocol::kMostChannels;

  bool includes(protocol::Control meter) const {
    const auto [target, code] = meter;
    if (target.kind == protocol::Target::kTape) {
      return true;
    }
    const auto side =
        std::ranges::find_if(protocol::kSideMeters, [&](int first) { return meter.code >= first; });
    const int bit = std::min(code - *side, protocol::kLoudnessBit);
    return (kinds & 1 << bit) != 0 &&
           (target.kind != protocol::Target::kChannel ||
            (target.number >= first_channel && target.number <= last_channel));
  }
};

class MeterReports {
 public:
  // Calls `tell(reading)` for each that is news. If it returns false, that one stays news.
  template <typename Tell>
  void report(Audience& audience, const MeterChoice& choice, Tell tell) {
    if (std::exchange(round_, audience.meter_round()) == audience.meter_round()) {
      return;
    }
    const std::vector<MeterReading>& readings = audience.meters();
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
