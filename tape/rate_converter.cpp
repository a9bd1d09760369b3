#include "tape/rate_converter.h"

#include <fmt/core.h>
#include <soxr.h>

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
    : converter_(nullptr, soxr_delete), input_(kInputFrames * reader.channels()) {
  const soxr_quality_spec_t quality = soxr_quality_spec(SOXR_VHQ, 0);
  soxr_error_t error = nullptr;
  converter_.reset(soxr_create(reader.rate_hz(), rate_hz, reader.channels(), &error, nullptr,
                               &quality, nullptr));
  check(error);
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
