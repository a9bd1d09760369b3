// What releases have stored and said. Each folder of tests/released is as its release left it: add
// folders, and never change one.
#include <filesystem>
#include <sstream>

#include "tests/programs/matchers.h"
#include "tests/reference/signals.h"

namespace sigmix::tests {
namespace {

class Released : public testing::TestWithParam<std::string> {
 protected:
  Released() {
    std::filesystem::copy(SIGMIX_SOURCE_DIR "/tests/released/" + GetParam(), folder.path(),
                          std::filesystem::copy_options::recursive);
  }

  // Later releases may add lines.
  void expect_lines(const std::string& text, const std::string& kept_name) const {
    std::istringstream kept(read_text(folder / kept_name));
    std::size_t place = 0;
    for (std::string line; std::getline(kept, line);) {
      place = text.find(line + "\n", place);
      ASSERT_NE(place, std::string::npos) << kept_name << ": " << line;
    }
    EXPECT_GT(place, 0) << kept_name;
  }

  // Instruction sets round differently.
  void expect_sound(const std::string& name, const std::string& kept_name) const {
    const reference::Signals got = read_sound(folder / name).channels;
    const reference::Signals kept = read_sound(folder / kept_name).channels;
    ASSERT_EQ(got.size(), kept.size());
    for (std::size_t side = 0; side < kept.size(); ++side) {
      ASSERT_EQ(got[side].size(), kept[side].size());
      EXPECT_LT(reference::peak_db(reference::difference(got[side], kept[side])), -80) << kept_name;
    }
  }

  ScratchFolder folder;
};
INSTANTIATE_TEST_SUITE_P(Files, Released,
                         testing::ValuesIn(names_in(SIGMIX_SOURCE_DIR "/tests/released")));

TEST_P(Released, ItsSceneMovesAndEditListSoundTheSame) {
  ASSERT_THAT(run_sigmix({"render", "--list", folder / "list.toml", "--sources",
                          folder / "show/sources", "--scene", folder / "scene.toml", "--moves",
                          folder / "moves.txt", "--out", folder / "mix"}),
              succeeds());
  expect_sound("mix/master.wav", "master.wav");
}

TEST_P(Released, ItsShowOpensWhole) {
  ASSERT_THAT(run_sigmix({"render", "--show", folder / "show", "--out", folder / "mix"}),
              succeeds());
  expect_sound("mix/master.wav", "master.wav");
  const Server server({"--show", folder / "show"});
  expect_lines(work(server, {"scene export Verse"}), "scene.toml");
  expect_lines(work(server, {"take export"}), "moves.txt");
  expect_lines(work(server, {"edit export"}), "list.toml");
  EXPECT_THAT(work(server, {"directory list"}), testing::HasSubstr("The keeper"));
}

TEST_P(Released, ItsCaptureReadsTheSame) {
  expect_lines(run_sigmix({"analyse", folder / "analyser.spectra"}).out, "analyser.txt");
}

// A line is "> " and a message that is sent, or "< " and one that must come back.
TEST_P(Released, ItsWireExchangeGoesTheSame) {
  const Server server({"--config", write_text(folder / "large.toml", "channels = 200")});
  const auto client = server.connect();
  std::istringstream lines(read_text(folder / "wire.txt"));
  int replies = 0;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with('#')) {
      continue;
    }
    const auto word = static_cast<std::uint32_t>(std::stoul(line.substr(2), nullptr, 16));
    const protocol::Message message{static_cast<std::uint8_t>(word >> 24),
                                    static_cast<std::uint8_t>(word >> 16),
                                    static_cast<protocol::Value>(word)};
    if (line.starts_with('>')) {
      client->send(message);
    } else {
      ASSERT_TRUE(client->receive(kPatience) == message) << line;
      ++replies;
    }
  }
  EXPECT_GT(replies, 100);
}

}  // namespace
}  // namespace sigmix::tests
