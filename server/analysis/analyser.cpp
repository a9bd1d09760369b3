#include "server/analysis/analyser.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace sigmix::server {
namespace {

constexpr int kAudibleTopHz = 20000;

std::string encode_sound(const MeterBlock& block, nodes::Outputs outputs) {
  const std::array<std::int32_t, 2> head = {block.rate_hz, outputs.count};
  const std::vector<float> samples = block.samples({outputs.first, outputs.count});
  std::string bytes(reinterpret_cast<const char*>(head.data()), sizeof head);
  return bytes.append(reinterpret_cast<const char*>(samples.data()),
                      samples.size() * sizeof(float));
}

// With their times made the console's.
std::vector<dsp::SpectrumFrame> analyse(dsp::Spectrum& spectrum, std::span<const double> samples,
                                        const MeterBlock& block) {
  std::vector<dsp::SpectrumFrame> frames = spectrum.add(samples);
  for (dsp::SpectrumFrame& frame : frames) {
    frame.seconds = std::max(frame.seconds - spectrum.seconds() + block.seconds, 0.0);
  }
  return frames;
}

}  // namespace

Analyser::Analyser(const nodes::Machine& machine, MeterFeed& meter_feed,
                   std::filesystem::path captures_folder)
    : machine_(machine), meter_feed_(meter_feed), captures_folder_(std::move(captures_folder)) {
  watched_.fill(kNoChannel);
}

void Analyser::follow(const AnalysisSettings& settings, AnalysisResults& results) {
  const bool capture_changes = settings.capture_number != settings_.capture_number;
  if (capture_changes && capture_) {
    end_capture("", results);
  }
  if (settings.source != settings_.source || settings.top_hz != settings_.top_hz) {
    monitor_spectrum_.reset();
  }
  settings_ = settings;
  choose_channels();
  if (capture_changes && settings.capture_number != 0) {
    try {
      capture_.emplace(captures_folder_, settings.capture_slot);
    } catch (const std::exception& error) {
      end_capture(error.what(), results);
    }
  }
}

bool Analyser::is_wanted(Topic topic) const {
  return std::find(settings_.topics.begin(), settings_.topics.end(), topic) !=
         settings_.topics.end();
}

// A channel keeps its place for as long as it is watched.
void Analyser::choose_channels() {
  for (int& channel : watched_) {
    channel = is_wanted(Topic::channel(channel + 1)) ? channel : kNoChannel;
  }
  for (const Topic topic : settings_.topics) {
    if (topic.kind == Topic::kChannel && std::ranges::count(watched_, topic.number - 1) == 0) {
      *std::ranges::find(watched_, kNoChannel) = topic.number - 1;
    }
  }
  for (int place = 0; place < kWatchedChannels; ++place) {
    meter_feed_.choose(place, watched_[place]);
  }
}

void Analyser::add(const MeterBlock& block, AnalysisResults& results) {
  // A window across a gap would show a click that was never heard.
  if (std::exchange(rate_hz_, block.rate_hz) != block.rate_hz || block.follows_gap) {
    channel_spectra_.clear();
    monitor_spectrum_.reset();
  }
  std::erase_if(channel_spectra_, [&](const auto& each) {
    return std::ranges::count(block.channels, each.first) == 0;
  });

  for (const desk::Bus& bus : desk::buses_of(machine_)) {
    if (is_wanted(bus.target)) {
      results.frames.push_back({bus.target, encode_sound(block, bus.outputs)});
    }
  }
  for (int place = 0; place < kWatchedChannels; ++place) {
    const int channel = block.channels[place];
    if (channel == kNoChannel) {
      continue;
    }
    const std::vector<float> heard = block.samples({machine_.outputs() + place, 1});
    dsp::Spectrum& spectrum =
        channel_spectra_.try_emplace(channel, rate_hz_, kAudibleTopHz).first->second;
    for (const auto& frame :
         analyse(spectrum, std::vector<double>(heard.begin(), heard.end()), block)) {
      results.frames.push_back({Topic::channel(channel + 1), encode(frame)});
    }
  }
  if (capture_ || is_wanted(Topic::analyser())) {
    add_monitor(block, results);
  } else {
    monitor_spectrum_.reset();
  }
}

void Analyser::add_monitor(const MeterBlock& block, AnalysisResults& results) {
  if (!monitor_spectrum_) {
    monitor_spectrum_.emplace(rate_hz_, settings_.top_hz);
  }
  const auto [first, count] = machine_.monitor();
  const std::vector<double> samples =
      dsp::choose_side(block.samples({first, count}), count, settings_.source);
  for (const dsp::SpectrumFrame& frame : analyse(*monitor_spectrum_, samples, block)) {
    results.frames.push_back({Topic::analyser(), encode(frame)});
    if (capture_) {
      capture(frame, results);
    }
  }
}

void Analyser::capture(const dsp::SpectrumFrame& frame, AnalysisResults& results) {
  try {
    capture_->add(frame);
    if (capture_->is_full()) {
      end_capture("it is an hour long", results);
    }
  } catch (const std::exception& error) {
    end_capture(error.what(), results);
  }
}

void Analyser::end_capture(const std::string& problem, AnalysisResults& results) {
  capture_.reset();
  results.ended_capture = settings_.capture_number;
  if (!problem.empty()) {
    results.problems.push_back(fmt::format("the capture has stopped: {}", problem));
  }
}

}  // namespace sigmix::server
