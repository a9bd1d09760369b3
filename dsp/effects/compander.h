// The companding systems that the BBC compared, for an Insert: pre-emphasis, a protective limiter,
// codecs in tandem, and de-emphasis. It looks a packet ahead, for the ends of its blocks. Owned by
// one audio job at a time.
#pragma once

#include <array>

#include "dsp/effects/insert.h"

namespace sigmix::dsp {

class Compander {
 public:
  static constexpr int kPastSamples = kPacketSamples;
  static constexpr bool kLooksAhead = true;
  static constexpr int kMostPasses = 8;

  enum class System { kOff, kNicam1, kNicam2, kNicam3, kTdf, kRai, kJ41 };

  // (b0 + b1 / z) / (1 + a1 / z)
  struct Emphasis {
    float b0 = 1;
    float b1 = 0;
    float a1 = 0;

    bool operator==(const Emphasis&) const = default;
  };

  struct Settings {
    System system = System::kOff;
    int passes = 0;
    Emphasis emphasis = {};
    float limiter_release = 0;  // each sample, and 0 for no limiter

    bool operator==(const Settings&) const = default;
  };

  // For the control side.
  static Settings design(System system, bool has_emphasis, int passes, double rate_hz);

  void start(const Settings& settings, const InsertInput& input);
  void process(const InsertInput& input, Packet& out);

 private:
  void limit();
  void run_codecs(std::int64_t packet);

  Settings settings_;
  // The packet before, and this one. Each stage works in place, a little behind the last.
  std::array<double, 2 * kPacketSamples> work_{};
  double emphasis_state_ = 0;
  double de_emphasis_state_ = 0;
  double limiter_cut_ = 0;  // 1 less its gain
};

}  // namespace sigmix::dsp
