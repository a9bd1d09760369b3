#include "dsp/vector/pcm.h"

#include <gtest/gtest.h>

#include <cstdint>
#include <vector>

#include "dsp/vector/instruction_set.h"

namespace sigmix::dsp {
namespace {

TEST(Pcm24, EveryInstructionSetPacksAndUnpacksExactlyAtEveryLength) {
  for (const std::string& set : instruction_sets()) {
    use_instruction_set(set);
    std::vector<float> samples;
    std::vector<std::uint8_t> bytes;
    for (int length = 1; length < 50; ++length) {
      const int steps = length * 0x2F1357 % 0x1000000 - 0x800000;
      samples.push_back(static_cast<float>(steps) / 0x800000);
      for (const int shift : {0, 8, 16}) {
        bytes.push_back(static_cast<std::uint8_t>(steps >> shift));
      }
      // Of exact sizes, so that AddressSanitizer sees a vector that goes too far.
      std::vector<std::uint8_t> packed(bytes.size());
      std::vector<float> unpacked(length);
      pack_pcm24(samples, packed.data());
      unpack_pcm24(packed.data(), unpacked);
      EXPECT_EQ(packed, bytes) << set;
      EXPECT_EQ(unpacked, samples) << set;
    }
  }
  use_instruction_set(instruction_sets().front());
}

TEST(Pcm24, EveryInstructionSetUnpacksMonoAndStereoIntoPackets) {
  const auto steps_of = [](int word) { return word * 0x2F1357 % 0x1000000 - 0x800000; };
  for (const std::string& set : instruction_sets()) {
    use_instruction_set(set);
    for (const int channels : {1, 2}) {
      std::vector<std::uint8_t> bytes(channels * kPacketSamples * kPcm24Bytes + kPcm24Overreach);
      for (int byte = 0; byte < channels * kPacketSamples * kPcm24Bytes; ++byte) {
        bytes[byte] = static_cast<std::uint8_t>(steps_of(byte / 3) >> (byte % 3 * 8));
      }
      std::vector<Packet> packets(channels);
      unpack_pcm24_packets(bytes.data(), packets);
      for (int word = 0; word < channels * kPacketSamples; ++word) {
        ASSERT_EQ(packets[word % channels][word / channels] * 0x800000, steps_of(word)) << set;
      }
    }
  }
  use_instruction_set(instruction_sets().front());
}

}  // namespace
}  // namespace sigmix::dsp
