// Taps as people write them, and routings that cannot work.
#include <gmock/gmock.h>

#include <numeric>

#include "desk/automation/moves.h"
#include "desk/scenes/scene.h"
#include "tests/support/complaint.h"
#include "tests/support/files.h"

namespace sigmix::desk {
namespace {

using testing::HasSubstr;

TEST(Taps, AreReadHoweverTheyAreSeparated) {
  for (const char* const text :
       {"0.25\n-0.5\n1\n", "# low-pass\n0.25, -0.5, 1,", "{2.5e-1,-.5,+1}", "[0.25 -0.5 1]",
        "0,25\r\n\u22120,5\r\n1", "0,25;-0,5;1", "\"0,25\"\t\"-0,5\"\t1"}) {
    EXPECT_THAT(parse_taps(TextFile::of("taps", text)), testing::ElementsAre(0.25, -0.5, 1))
        << text;
  }
  EXPECT_THAT(parse_taps({"taps", "0,1,0"}), testing::ElementsAre(0, 1, 0));
}

TEST(Taps, ABadFileIsRefusedWithItsCause) {
  std::string too_many;
  for (int tap = 0; tap <= 1024; ++tap) {
    too_many += "0\n";
  }
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"# none", "fir.txt has no taps"},
      {"0.5\nnan", "fir.txt:2: \"nan\" is not a tap"},
      {"0.5\n0,25", "fir.txt:2: \"0,25\" could be one tap or two"},
      {"1,5", "fir.txt:1: \"1,5\" could be one tap or two"},
      {"32767", "fir.txt:1: tap 1 is 32767; the range is -100 to 100"},
      {"1,0.5\n2,0.25\n3,0.1", "has its taps numbered"},
      {too_many, "fir.txt:1025: a filter may have 1024 taps"}};
  for (const auto& [text, cause] : cases) {
    EXPECT_THAT(complaint([&, bytes = text] { parse_taps({"fir.txt", bytes}); }), HasSubstr(cause));
  }
}

TEST(Taps, ASceneOnDiskMayNameAFileBesideItAndIsWrittenWithTheNumbers) {
  const tests::ScratchFolder folder;
  tests::write_text(folder / "Soft.txt", "0.1 0.9");
  const std::string text = "ch.1.fir.taps = 'Soft.txt'\nch.2.fir.taps = [0.1, 0.9]";
  Desk desk({2, 0});
  EXPECT_THAT(complaint([&] {
                apply_scene({"sent", text}, desk);
              }),
              HasSubstr("reads no file for a client"));
  apply_scene(TextFile::read(tests::write_text(folder / "mix.toml", text)), desk);
  EXPECT_EQ(desk.library().size(), 1);
  EXPECT_EQ(write_scene(desk, Desk(desk.size())),
            "\n[ch.1]\nfir.taps = \"[0.1 0.9]\"\n\n[ch.2]\nfir.taps = \"[0.1 0.9]\"\n");
}

TEST(Routing, WhatCannotWorkIsRefusedWithItsCauseAndChangesNothing) {
  Desk desk({.channels = 4, .auxes = 2, .low_latency = true});
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"ch.1.frontback = 0", "put quad = true in its config"},
      {"ch.1.compander.system = 'nicam3'", "cannot in low latency"},
      {"ch.1.fir.taps = 1", "0 sets of taps have been loaded"},
      {"fx.1.aux = 3", "2 auxes"},
      {"ch.3.source = 'fx.1'\n'ch.*'.aux.1.level = 0",
       "ch.3 would return fx.1 and send to aux.1, which feeds"},
      {"ch.3 = {source = 'fx.1', aux.2.level = 0}\nch.4 = {source = 'aux.2', aux.1.level = 0}",
       "aux.2, which leads back"}};
  for (const auto& [text, cause] : cases) {
    EXPECT_THAT(complaint([&, scene = text] {
                  apply_scene({"mix.toml", scene}, desk);
                }),
                HasSubstr(cause));
    EXPECT_EQ(write_scene(desk, Desk(desk.size())), "");
  }
  const std::string moves = "1 ch.3.aux.1.level 0\n2 ch.3.source fx.1\n";
  EXPECT_THAT(complaint([&] {
                parse_moves({"ride", moves}, desk);
              }),
              HasSubstr("ride: at 2 s, ch.3 would return"));
  EXPECT_EQ(parse_moves({"ride", moves + "2 ch.3.aux.1.level off"}, desk).moves.size(), 3);
}

TEST(Taps, ASceneWithTheLongestFilterIsReadBack) {
  std::vector<float> taps(1024);
  std::iota(taps.begin(), taps.end(), 0.0f);
  std::ranges::transform(taps, taps.begin(), [](float place) { return place / 1000; });
  Desk desk({2, 0});
  apply_scene(TextFile::of("mix", "ch.1.fir.taps = '" + write_taps(taps) + "'"), desk);
  Desk again(desk.size());
  apply_scene(TextFile::of("again", write_scene(desk, again)), again);
  EXPECT_EQ(again.library().at(1).taps, taps);
}

}  // namespace
}  // namespace sigmix::desk
