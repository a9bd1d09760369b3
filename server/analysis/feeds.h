// The control thread's side of the analysis: who watches what, and what the analyser's controls ask
// for.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "desk/state/desk.h"
#include "server/analysis/analysis.h"

namespace sigmix::server {

struct FrameQueue {
  Topic topic;
  std::deque<std::shared_ptr<const std::string>> frames = {};  // the newest half second
};

class AnalysisFeeds {
 public:
  // Gives the readings of tape time, which go round with the meters.
  using ReadClock = std::function<std::array<MeterReading, 3>()>;

  AnalysisFeeds(const desk::Desk& desk, Analysis& analysis, ReadClock read_clock);

  Analysis& analysis() { return analysis_; }
  const std::filesystem::path& captures_folder() const { return analysis_.captures_folder(); }

  bool has_room_for(Topic topic) const;
  void join(FrameQueue& queue);
  void leave(FrameQueue& queue);

  // A capture holds one scale of one signal.
  bool allows(const desk::Setting& setting) const;
  // Call after a control of the analyser has been set.
  void follow_desk();

  // Gives the new frames to the queues, and returns the rest of the results.
  AnalysisResults distribute();
  // Whether they end the capture that the desk shows.
  bool is_of_this_capture(const AnalysisResults& results) const {
    return results.ended_capture == captures_begun_;
  }

  // Of a channel or a bus.
  desk::Value read(desk::Control meter);
  void clear_clip(desk::Control clip);
  // The mask is of protocol::MeterReset.
  void reset_meters(int mask);

  // The readings change only with the round.
  std::uint64_t meter_round() const { return meter_round_; }
  void start_round() { ++meter_round_; }
  const std::vector<MeterReading>& meters();

 private:
  desk::Value setting(const protocol::Parameter& row) const {
    return desk_.get({desk::Target::analyser(), row});
  }
  std::vector<Topic> topics() const;

  const desk::Desk& desk_;
  Analysis& analysis_;
  ReadClock read_clock_;
  std::vector<FrameQueue*> queues_;
  desk::Value capturing_ = 0;
  int captures_begun_ = 0;
  std::uint64_t meter_round_ = 1;
  std::uint64_t round_copied_ = 0;
  std::vector<MeterReading> meters_;
};

}  // namespace sigmix::server
