// `sigmix generate` and `sigmix response`.
#include <sstream>

#include "tests/programs/matchers.h"
#include "tests/reference/signals.h"

namespace sigmix::tests {
namespace {

TEST(Generate, WritesTheSignalAsFloatOrSaysWhatIsWrong) {
  const ScratchFolder folder;
  const std::string out = folder / "signal.wav";
  const auto generated = [&](const Arguments& arguments) {
    EXPECT_THAT(run_sigmix(Arguments{"generate", "--out", out, "--seconds", "1", "--rate", "8000"} +
                           arguments),
                succeeds());
    return read_sound(out).channels.at(0);
  };
  EXPECT_LT(reference::peak_db(
                reference::difference(generated({"sine", "--freq", "997.25", "--level", "-6"}),
                                      reference::tone(997.25, -6, 8000, 8000))),
            -140);
  EXPECT_EQ(generated({"impulse", "--level", "0"}), reference::impulse(0, 8000));
  EXPECT_NEAR(reference::to_db(reference::rms(generated({"white"}))), -21.01, 0.2);
  const std::vector<float> notes = generated({"notes", "--notes", "rest,-12", "--period", "0.5"});
  EXPECT_EQ(reference::peak(reference::part(notes, 0, 4000)), 0);
  EXPECT_NEAR(reference::peak_db(notes), -18, 0.1);
  EXPECT_THAT(run_sigmix({"generate", "square", "--out", out}), fails(2, "sine, white, pink"));
  EXPECT_THAT(run_sigmix({"generate", "sine", "--freq", "30kHz", "--out", out}),
              fails(2, "under half the rate"));
}

TEST(Response, IsWhatARenderDoesToAnImpulse) {
  const ScratchFolder folder;
  const std::string scene =
      write_text(folder / "mix.toml",
                 "[ch.1]\npan = -1\nfir.taps = [0.7, 0.3]\nlowcut.on = true\neq = {design = 'bbc', "
                 "high.gain = 10, mid1.gain = -8}");
  const std::string click =
      write_sound(folder / "click.wav", {{reference::impulse(0, 16000)}, 32000});
  ASSERT_THAT(
      run_sigmix({"render", click, "--scene", scene, "--bits", "float", "--out", folder / "mix"}),
      succeeds());
  const std::vector<float> rendered = read_sound(folder / "mix/master.wav").channels[0];

  std::istringstream table(run_sigmix({"response", "--scene", scene, "--rate", "32000"}).out);
  std::string heading;
  std::getline(table, heading);
  int rows = 0;
  double widest_db = 0;
  for (double freq_hz = 0, level_db = 0, analogue_db = 0;
       table >> freq_hz >> level_db >> analogue_db; ++rows) {
    EXPECT_NEAR(level_db,
                reference::to_db(reference::spectrum(rendered, std::array{freq_hz}, 32000)[0]),
                0.01)
        << freq_hz;
    widest_db = std::max(widest_db, std::abs(level_db - analogue_db));
  }
  EXPECT_EQ(rows, 495);
  EXPECT_THAT(widest_db, testing::AllOf(testing::Gt(0.5), testing::Lt(3)))
      << "the mapping's aliasing";
  ASSERT_THAT(run_sigmix({"response", "master", "--svg", folder / "curve.svg"}), succeeds());
  EXPECT_THAT(read_text(folder / "curve.svg"), testing::HasSubstr("Analogue"));
  EXPECT_THAT(run_sigmix({"response", "tape"}), fails(2, "has no filters"));
}

}  // namespace
}  // namespace sigmix::tests
