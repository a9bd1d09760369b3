// A transversal, or FIR, filter, for an Insert. Owned by one audio job at a time.
#pragma once

#include <span>

#include "dsp/effects/insert.h"

namespace sigmix::dsp {

constexpr int kMostTaps = 1024;

class Transversal {
 public:
  static constexpr int kPastSamples = kMostTaps - 1;
  static constexpr bool kLooksAhead = false;

  // The taps must never change, and must outlive the filter.
  struct Settings {
    const float* taps = nullptr;
    int count = 0;

    bool operator==(const Settings&) const = default;
  };

  void start(const Settings& settings, const InsertInput& /*input*/) {
    taps_ = std::span(settings.taps, settings.count);
  }
  void process(const InsertInput& input, Packet& out) const;

 private:
  std::span<const float> taps_;
};

}  // namespace sigmix::dsp
