// Tells the time from linear timecode, through libltc. Built on the control side, then owned by the
// audio thread.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "dsp/packet.h"

struct LTCDecoder;

namespace sigmix::tape {

class LtcReader {
 public:
  explicit LtcReader(int rate_hz);

  // Returns the samples from the minute `origin` to the end of this packet. Nothing, if there has
  // been no timecode for a fifth of a second.
  std::optional<std::int64_t> read(const dsp::Packet& packet, int origin_minutes);

 private:
  void take(std::int64_t offset);

  int rate_hz_;
  std::unique_ptr<LTCDecoder, int (*)(LTCDecoder*)> decoder_;
  std::int64_t samples_ = 0;
  // The time less `samples_`: as it is trusted, and as the last frame had it.
  std::optional<std::int64_t> offset_;
  std::int64_t last_offset_ = INT32_MIN;
  std::int64_t trusted_until_ = 0;
};

}  // namespace sigmix::tape
