// Turns blocks of the console into the frames that clients watch and hear, and into captures. For
// the analysis thread.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "desk/controls/buses.h"
#include "dsp/meters/spectrum.h"
#include "server/analysis/captures.h"
#include "server/engine/meter_feed.h"

namespace sigmix::server {

// The sound of a bus, or the spectrum of a channel or of the analyser.
using Topic = protocol::Target;

struct AnalysisSettings {
  dsp::Side source = dsp::Side::kSum;
  int top_hz = 20000;
  // Each new number starts a file, in this slot, and 0 ends it.
  int capture_number = 0;
  char capture_slot = 'a';
  std::vector<Topic> topics;  // with no more than kWatchedChannels channels
};

struct AnalysisResults {
  struct Frame {
    Topic topic;
    std::string bytes;
  };
  std::vector<Frame> frames;
  std::optional<int> ended_capture;  // its number
  std::vector<std::string> problems;
};

class Analyser {
 public:
  Analyser(const nodes::Machine& machine, MeterFeed& meter_feed,
           std::filesystem::path captures_folder);

  void follow(const AnalysisSettings& settings, AnalysisResults& results);
  void add(const MeterBlock& block, AnalysisResults& results);

 private:
  bool is_wanted(Topic topic) const;
  void choose_channels();
  void add_monitor(const MeterBlock& block, AnalysisResults& results);
  void capture(const dsp::SpectrumFrame& frame, AnalysisResults& results);
  void end_capture(const std::string& problem, AnalysisResults& results);

  const nodes::Machine machine_;
  MeterFeed& meter_feed_;
  const std::filesystem::path captures_folder_;
  AnalysisSettings settings_;
  int rate_hz_ = 0;
  std::array<int, kWatchedChannels> watched_{};
  std::map<int, dsp::Spectrum> channel_spectra_;
  std::optional<dsp::Spectrum> monitor_spectrum_;
  std::optional<CaptureWriter> capture_;
};

}  // namespace sigmix::server
