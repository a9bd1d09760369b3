#include "tape/files/rate_converter.h"

#include <fmt/core.h>
#include <soxr.h>

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace sigmix::tape {
namespace {

constexpr int kInputFrames = 4096;

void check(soxr_error_t error) {
  if (error != nullptr) {
    throw std::runtime_error(fmt::format("cannot convert the sample rate: {}", error));
  }
}

}  // namespace

RateConverter::RateConverter(const SoundReader& reader, int rate_hz)
    : rate_hz_(rate_hz),
      converter_(nullptr, soxr_delete),
      input_(kInputFrames * reader.channels()) {
  const soxr_quality_spec_t quality = soxr_quality_spec(SOXR_VHQ, 0);
  soxr_error_t error = nullptr;
  converter_.reset(soxr_create(reader.rate_hz(), rate_hz, reader.channels(), &error, nullptr,
                               &quality, nullptr));
  check(error);
}

// It starts early, to fill the filter, and at a moment when both rates have a sample.
void RateConverter::start_at(std::int64_t frame, SoundReader& reader) {
  const int meetings_a_second = std::gcd(rate_hz_, reader.rate_hz());
  const int frames_a_meeting = rate_hz_ / meetings_a_second;
  const std::int64_t meeting = std::max<std::int64_t>(frame - rate_hz_ / 10, 0) / frames_a_meeting;
  reader.seek(meeting * (reader.rate_hz() / meetings_a_second));
  std::vector<float> unwanted((frame - meeting * frames_a_meeting) * reader.channels());
  read(reader, unwanted);
}

int RateConverter::read(SoundReader& reader, std::span<float> interleaved) {
  const std::size_t channels = reader.channels();
  std::span<float> room = interleaved;
  while (!room.empty()) {
    if (unused_input_.empty() && !input_has_ended_) {
      unused_input_ = std::span(input_).first(reader.read(input_) * channels);
      input_has_ended_ = unused_input_.empty();
    }
    // A null input asks for what is left inside the filter.
    std::size_t used = 0;
    std::size_t made = 0;
    check(soxr_process(converter_.get(), input_has_ended_ ? nullptr : unused_input_.data(),
                       unused_input_.size() / channels, &used, room.data(), room.size() / channels,
                       &made));
    unused_input_ = unused_input_.subspan(used * channels);
    room = room.subspan(made * channels);
    if (input_has_ended_ && made == 0) {
      break;
    }
  }
  return static_cast<int>((interleaved.size() - room.size()) / channels);
}

}  // namespace sigmix::tape
