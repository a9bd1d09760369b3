#include "dsp/vector/pcm.h"

#include <algorithm>
#include <array>

#include "dsp/vector/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sigmix::dsp::HWY_NAMESPACE {

constexpr float kHighestPcm24 = 1 - 0x1p-23f;

HWY_INLINE float unpack_word(const std::uint8_t* word) {
  return static_cast<float>(word[0] << 8 | word[1] << 16 | word[2] << 24) * 0x1p-31f;
}

// unpack_vector() reads a whole vector of bytes, and uses three quarters of them. pack_fours()
// returns how many words it did, and stops short of the end for a like reason.
#if HWY_TARGET == HWY_SCALAR

HWY_INLINE Vec unpack_vector(const std::uint8_t* bytes) { return all(unpack_word(bytes)); }
HWY_INLINE std::array<Vec, 2> sides_of(Vec first, Vec second) { return {first, second}; }
std::size_t pack_fours(std::span<const float> /*samples*/, std::uint8_t* /*bytes*/) { return 0; }

#else

HWY_INLINE Vec unpack_vector(const std::uint8_t* bytes) {
  // Bytes cannot be shuffled between blocks of four lanes, so each block is first dealt its twelve.
  static constexpr std::array<std::int32_t, kBoardLanes> kDeal = {0, 1, 2, 0, 3, 4,  5,  0,
                                                                  6, 7, 8, 0, 9, 10, 11, 0};
  alignas(16) static constexpr std::array<std::uint8_t, 16> kSpread = {0, 0, 1, 2, 3, 3, 4,  5,
                                                                       6, 6, 7, 8, 9, 9, 10, 11};
  const hn::Repartition<std::uint8_t, Floats> in_bytes;
  const auto packed = hn::BitCast(Ints(), hn::LoadU(in_bytes, bytes));
  const auto dealt = hn::TableLookupLanes(packed, hn::SetTableIndices(Ints(), kDeal.data()));
  const auto spread =
      hn::TableLookupBytes(hn::BitCast(in_bytes, dealt), hn::LoadDup128(in_bytes, kSpread.data()));
  return hn::ConvertTo(Floats(), hn::ShiftRight<8>(hn::BitCast(Ints(), spread))) * all(0x1p-23f);
}

HWY_INLINE std::array<Vec, 2> sides_of(Vec first, Vec second) {
  return {hn::ConcatEven(Floats(), second, first), hn::ConcatOdd(Floats(), second, first)};
}

std::size_t pack_fours(std::span<const float> samples, std::uint8_t* bytes) {
  constexpr hn::Full128<std::uint8_t> kFourBytes;
  constexpr hn::Full128<std::int32_t> kFourInts;
  constexpr hn::Full128<float> kFourFloats;
  constexpr std::size_t kWordsTouched = 6;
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
  std::size_t done = 0;
  for (; kPcm24Bytes * done + sizeof(Vec) <= kPcm24Bytes * samples.size(); done += kLanes) {
    hn::StoreU(unpack_vector(bytes + kPcm24Bytes * done), Floats(), &samples[done]);
  }
  for (; done < samples.size(); ++done) {
    samples[done] = unpack_word(bytes + kPcm24Bytes * done);
  }
}

void run_unpack_pcm24_packets(const std::uint8_t* bytes, std::span<Packet> packets) {
  const auto vector_at = [&](int word)
                             HWY_ATTR { return unpack_vector(bytes + kPcm24Bytes * word); };
  if (packets.size() == 1) {
    for (int sample = 0; sample < kPacketSamples; sample += kLanes) {
      store(vector_at(sample), packets[0], sample);
    }
    return;
  }
  for (int sample = 0; sample < kPacketSamples; sample += kLanes) {
    const auto [left, right] = sides_of(vector_at(2 * sample), vector_at(2 * sample + kLanes));
    store(left, packets[0], sample);
    store(right, packets[1], sample);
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
HWY_EXPORT(run_unpack_pcm24_packets);
HWY_EXPORT(run_pack_pcm24);

void unpack_pcm24(const std::uint8_t* bytes, std::span<float> samples) {
  HWY_DYNAMIC_DISPATCH(run_unpack_pcm24)(bytes, samples);
}

void unpack_pcm24_packets(const std::uint8_t* bytes, std::span<Packet> packets) {
  HWY_DYNAMIC_DISPATCH(run_unpack_pcm24_packets)(bytes, packets);
}

void pack_pcm24(std::span<const float> samples, std::uint8_t* bytes) {
  HWY_DYNAMIC_DISPATCH(run_pack_pcm24)(samples, bytes);
}

}  // namespace sigmix::dsp
#endif
