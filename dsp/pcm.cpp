#include "dsp/pcm.h"

#include <algorithm>
#include <array>

#include "dsp/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sigmix::dsp::HWY_NAMESPACE {

constexpr float kHighestPcm24 = 1 - 0x1p-23f;

// Each of these moves four words at a time between 12 bytes and the top of four 32-bit lanes, and
// returns how many it did. It stops short of the end, since a vector is 16 bytes.
#if HWY_TARGET == HWY_SCALAR

std::size_t unpack_fours(const std::uint8_t* /*bytes*/, std::span<float> /*samples*/) { return 0; }
std::size_t pack_fours(std::span<const float> /*samples*/, std::uint8_t* /*bytes*/) { return 0; }

#else

constexpr hn::Full128<std::uint8_t> kFourBytes;
constexpr hn::Full128<std::int32_t> kFourInts;
constexpr hn::Full128<float> kFourFloats;
constexpr std::size_t kWordsTouched = 6;

std::size_t unpack_fours(const std::uint8_t* bytes, std::span<float> samples) {
  constexpr std::array<std::uint8_t, 16> kSpread = {0, 0, 1, 2, 3, 3, 4,  5,
                                                    6, 6, 7, 8, 9, 9, 10, 11};
  const auto spread = hn::LoadU(kFourBytes, kSpread.data());
  std::size_t done = 0;
#pragma GCC unroll 4
  for (; done + kWordsTouched <= samples.size(); done += 4) {
    const auto lanes =
        hn::TableLookupBytes(hn::LoadU(kFourBytes, bytes + kPcm24Bytes * done), spread);
    const auto steps = hn::ConvertTo(kFourFloats, hn::ShiftRight<8>(hn::BitCast(kFourInts, lanes)));
    hn::StoreU(steps * hn::Set(kFourFloats, 0x1p-23f), kFourFloats, &samples[done]);
  }
  return done;
}

std::size_t pack_fours(std::span<const float> samples, std::uint8_t* bytes) {
  constexpr std::array<std::uint8_t, 16> kGather = {1, 2, 3, 5, 6, 7, 9, 10, 11, 13, 14, 15};
  const auto gather = hn::LoadU(kFourBytes, kGather.data());
  std::size_t done = 0;
#pragma GCC unroll 4
  for (; done + kWordsTouched <= samples.size(); done += 4) {
    const auto held = hn::Clamp(hn::LoadU(kFourFloats, &samples[done]), hn::Set(kFourFloats, -1.0f),
                                hn::Set(kFourFloats, kHighestPcm24));
    const auto words = hn::ConvertTo(kFourInts, held * hn::Set(kFourFloats, 0x1p31f));
    hn::StoreU(hn::TableLookupBytes(hn::BitCast(kFourBytes, words), gather), kFourBytes,
               bytes + kPcm24Bytes * done);
  }
  return done;
}

#endif

void run_unpack_pcm24(const std::uint8_t* bytes, std::span<float> samples) {
  for (std::size_t index = unpack_fours(bytes, samples); index < samples.size(); ++index) {
    const std::uint8_t* const word = bytes + kPcm24Bytes * index;
    samples[index] = static_cast<float>(word[0] << 8 | word[1] << 16 | word[2] << 24) * 0x1p-31f;
  }
}

void run_pack_pcm24(std::span<const float> samples, std::uint8_t* bytes) {
  for (std::size_t index = pack_fours(samples, bytes); index < samples.size(); ++index) {
    const float held = std::min(std::max(-1.0f, samples[index]), kHighestPcm24);
    const auto word = static_cast<std::int32_t>(held * 0x1p31f);
    for (int byte = 0; byte < kPcm24Bytes; ++byte) {
      bytes[kPcm24Bytes * index + byte] = static_cast<std::uint8_t>(word >> (8 * byte + 8));
    }
  }
}

}  // namespace sigmix::dsp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sigmix::dsp {

HWY_EXPORT(run_unpack_pcm24);
HWY_EXPORT(run_pack_pcm24);

void unpack_pcm24(const std::uint8_t* bytes, std::span<float> samples) {
  HWY_DYNAMIC_DISPATCH(run_unpack_pcm24)(bytes, samples);
}

void pack_pcm24(std::span<const float> samples, std::uint8_t* bytes) {
  HWY_DYNAMIC_DISPATCH(run_pack_pcm24)(samples, bytes);
}

}  // namespace sigmix::dsp
#endif
