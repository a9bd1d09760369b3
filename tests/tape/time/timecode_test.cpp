#include "tape/time/timecode.h"

#include <gtest/gtest.h>

namespace sigmix::tape {
namespace {

TEST(Timecode, DropFrameSkipsTwoLabelsInNineMinutesOfTen) {
  const FrameRate drop = FrameRate::of(29.97);
  EXPECT_EQ(Timecode::of_frame(1799, drop).text(drop), "00:00:59;29");
  EXPECT_EQ(Timecode::of_frame(1800, drop).text(drop), "00:01:00;02");
  EXPECT_EQ(Timecode::of_frame(17982, drop).text(drop), "00:10:00;00");
  EXPECT_EQ(Timecode::parse("01:00:00;00").value().frame_number(drop), 107892);
  EXPECT_FALSE(Timecode::parse("00:01:00;01").value().exists_at(drop));
  for (int number = 0; number < 40'000; ++number) {
    ASSERT_EQ(Timecode::of_frame(number, drop).frame_number(drop), number);
  }
}

}  // namespace
}  // namespace sigmix::tape
