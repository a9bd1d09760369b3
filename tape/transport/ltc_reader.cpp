#include "tape/transport/ltc_reader.h"

#include <ltc.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <utility>

#include "tape/time/timecode.h"

namespace sigmix::tape {
namespace {

constexpr int kQueuedFrames = 8;
constexpr int kMostSlipMs = 5;  // from one frame to the next
constexpr int kFreewheelMs = 200;

// The nearest to what the frame's length makes it.
FrameRate rate_of(const LTCFrameExt& frame, int rate_hz) {
  const double measured = rate_hz / static_cast<double>(frame.off_end - frame.off_start + 1);
  if (frame.ltc.dfbit != 0 || measured > 27.5) {
    return {30, frame.ltc.dfbit != 0};
  }
  return {measured > 24.5 ? 25 : 24};
}

}  // namespace

LtcReader::LtcReader(int rate_hz)
    : rate_hz_(rate_hz),
      decoder_(ltc_decoder_create(rate_hz / FrameRate().frames, kQueuedFrames), ltc_decoder_free) {}

std::optional<std::int64_t> LtcReader::read(const dsp::Packet& packet, int origin_minutes) {
  std::array<ltcsnd_sample_t, dsp::kPacketSamples> bytes;
  std::transform(packet.begin(), packet.begin() + bytes.size(), bytes.begin(), [](float sample) {
    const float within = std::isnan(sample) ? 0 : std::clamp(sample, -1.0f, 1.0f);
    return static_cast<ltcsnd_sample_t>(128 + 127 * within);
  });
  ltc_decoder_write(decoder_.get(), bytes.data(), bytes.size(), samples_);
  samples_ += dsp::kPacketSamples;

  for (LTCFrameExt frame; ltc_decoder_read(decoder_.get(), &frame) != 0;) {
    SMPTETimecode time;
    ltc_frame_to_time(&time, &frame.ltc, 0);
    const FrameRate rate = rate_of(frame, rate_hz_);
    const Timecode code{time.hours, time.mins, time.secs, time.frame};
    const Timecode origin{0, origin_minutes, 0, 0};
    if (frame.reverse == 0 && code.exists_at(rate)) {
      const double seconds = code.in_seconds(rate) - origin.in_seconds(rate);
      take(std::llround(seconds * rate_hz_) - frame.off_start);
    }
  }
  return offset_ && samples_ < trusted_until_ ? std::optional(*offset_ + samples_) : std::nullopt;
}

// LTC has no checksum, so a frame is believed only if it follows on from the last.
void LtcReader::take(std::int64_t offset) {
  const int tolerance = rate_hz_ * kMostSlipMs / 1000;
  if (std::abs(offset - std::exchange(last_offset_, offset)) > tolerance) {
    return;
  }
  // Within half a packet is jitter, which would move the automation to and fro.
  if (!offset_ || std::abs(offset - *offset_) > dsp::kPacketSamples / 2) {
    offset_ = offset;
  }
  trusted_until_ = samples_ + rate_hz_ * kFreewheelMs / 1000;
}

}  // namespace sigmix::tape
