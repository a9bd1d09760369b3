#include "dsp/pcm.h"

#include <gtest/gtest.h>

#include <cstdint>
#include <vector>

#include "dsp/instruction_set.h"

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
}

}  // namespace
}  // namespace sigmix::dsp
