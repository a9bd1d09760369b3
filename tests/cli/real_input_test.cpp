// The real program on a real multitrack: "Francium" by Software-Entwicklungskit (CC0), 26 stereo
// stems. These tests skip where the recording is not to be had.
#include <cmath>

#include "tests/programs/matchers.h"

namespace sigmix::tests {
namespace {

using Samples = std::vector<float>;

class RealInput : public testing::Test {
 protected:
  void SetUp() override {
    const std::string data = real_data_folder(SIGMIX_SOURCE_DIR);
    if (data.empty()) {
      GTEST_SKIP() << "there are no real recordings beside this checkout";
    }
    // Six seconds of the busiest part.
    ASSERT_THAT(Process({"bash", data + "/unpack-francium", stems, "230", "6"}).wait(), succeeds());
    ASSERT_EQ(names_in(stems).size(), 26);
  }

  ScratchFolder folder;
  std::string stems = folder / "stems";
  std::string mix = folder / "mix";
};

// What best scales `part` onto `whole` over some frames, by least squares.
double gain_of(const Samples& part, const Samples& whole, std::size_t first, std::size_t frames) {
  double product = 0;
  double power = 0;
  for (std::size_t frame = first; frame < first + frames; ++frame) {
    const double sample = part[frame % part.size()];
    product += sample * whole.at(frame);
    power += sample * sample;
  }
  return product / power;
}

TEST_F(RealInput, ARenderNullsAgainstFfmpegsSum) {
  Arguments ffmpeg = {"ffmpeg", "-v", "error"};
  for (const std::string& name : names_in(stems)) {
    ffmpeg = ffmpeg + Arguments{"-i", stems + "/" + name};
  }
  ffmpeg = ffmpeg + Arguments{"-filter_complex", "amix=inputs=26:normalize=0", "-c:a", "pcm_f32le",
                              folder / "sum.wav"};
  ASSERT_THAT(Process(ffmpeg).wait(), succeeds());
  const Outcome outcome = run_sigmix({"render", stems, "--out", mix, "--bits", "float"});
  ASSERT_THAT(outcome.out, testing::HasSubstr("ch.51-52  VOX LEAD.wav"));

  const Sound ours = read_sound(mix + "/master.wav");
  const Sound theirs = read_sound(folder / "sum.wav");
  constexpr float kMinus120Db = 1e-6f;
  for (const int side : {0, 1}) {
    EXPECT_THAT(ours.channels[side], testing::Contains(testing::Gt(0.25f)));
    EXPECT_THAT(ours.channels[side],
                testing::Pointwise(testing::FloatNear(kMinus120Db), theirs.channels[side]));
  }
}

TEST_F(RealInput, TheRecordingHasTheMovesThatCtlMade) {
  ASSERT_THAT(run_sigmix({"render", stems, "--out", mix, "--bits", "float"}), succeeds());
  const Samples unmoved = read_sound(mix + "/master.wav").channels[0];

  Server server({stems, "--record", folder / "take", "--set", "master.bits=float"});
  std::vector<std::pair<std::size_t, double>> levels_from_frame;
  for (const int level_db : {-6, -20, 3}) {
    ASSERT_THAT(server.ctl({"set", "ch.*.fader", std::to_string(level_db)}), succeeds());
    server.play_for(0.05);
    levels_from_frame.emplace_back(70 * server.figure(protocol::Figure::kPackets), level_db);
    server.play_for(0.2);
  }
  ASSERT_EQ(server.figure(protocol::Figure::kTapeUnderruns), 0);
  ASSERT_THAT(server.stop(), succeeds());

  const Samples live = read_sound(folder / "take/master.wav").channels[0];
  for (const auto& [frame, level_db] : levels_from_frame) {
    EXPECT_NEAR(20 * std::log10(gain_of(unmoved, live, frame, 4800)), level_db, 0.001);
  }
}

}  // namespace
}  // namespace sigmix::tests
