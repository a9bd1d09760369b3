// The BBC's kinds of edit, to the sample.
#include <cmath>
#include <numbers>
#include <random>

#include "tests/tape/cutting_bench.h"

namespace sigmix::tape {
namespace {

using tests::count_up;
using tests::slice;

class Editing : public tests::CuttingBench {
 protected:
  void mark(const Mark& mark) {
    EditList list = editor.list();
    list.add(mark);
    editor.change(list);
  }
};

TEST_F(Editing, AssemblyIsItsSourcesBitForBitOutsideACrossfadeThatIsCentred) {
  make("append", {{"source", "a"}, {"to", "2"}});
  make("append", {{"source", "B.WAV"}, {"from", "5"}});
  const tests::Samples sound = track();
  ASSERT_EQ(sound.size(), 7000);
  EXPECT_EQ(slice(sound, 0, 1996), count_up(0, 1996));
  EXPECT_EQ(slice(sound, 2004, 4996), count_up(105'004, 4996));
  for (int step = 0; step < 8; ++step) {
    EXPECT_NEAR(sound[1996 + step], std::lerp(1996 + step, 104'996 + step, (step + 0.5) / 8), 0.01);
  }
}

TEST_F(Editing, ASourceIsFoundHoweverItsAccentsAreStoredOrCased) {
  std::filesystem::rename(folder / "a.wav", folder / "Cafe\u0301.wav");
  std::filesystem::rename(folder / "b.wav", folder / "\u00E9t\u00E9.wav");
  editor.rescan();
  make("append", {{"source", "caf\u00E9"}, {"to", "2"}});
  make("append", {{"source", "E\u0301T\u00C9.WAV"}, {"from", "5"}});
  EXPECT_EQ(slice(track(), 0, 1000), count_up(0, 1000));
  EXPECT_EQ(slice(track(), 3000, 1000), count_up(106'000, 1000));
  for (const char* other : {"cafe", "caf\xE9"}) {
    EXPECT_THAT([&] { make("append", {{"source", other}}); }, refuses_with("there is no source"));
  }
}

TEST_F(Editing, EachLawHasItsShape) {
  make("append", {{"source", "a"}, {"to", "2"}});
  make("append", {{"source", "b"}, {"from", "5"}, {"crossfade", "1000"}});
  const double quarter = 250.5 / 1000;
  const double one_pole = (1 - std::exp(-std::log(1000) * quarter)) / 0.999;
  const std::map<std::string, std::pair<double, double>> gains = {
      {"linear", {1 - quarter, quarter}},
      {"equal power",
       {std::cos(std::numbers::pi / 2 * quarter), std::sin(std::numbers::pi / 2 * quarter)}},
      {"exponential", {1 - one_pole, one_pole}}};
  for (const auto& [law, pair] : gains) {
    make("splice", {{"edit", "2"}, {"law", law}});
    EXPECT_NEAR(track()[1750], pair.first * 1750 + pair.second * 104'750, 0.05) << law;
  }
}

TEST_F(Editing, AnOffsetReturnsToUnityEvenlyInDecibels) {
  make("append", {{"source", "a"}, {"to", "1"}});
  make("append", {{"source", "b"}, {"from", "1"}, {"offset", "-6 dB"}, {"return", "2 s"}});
  const tests::Samples sound = track();
  EXPECT_NEAR(20 * std::log10(sound[1010] / 101'010), -5.97, 0.01);
  EXPECT_NEAR(20 * std::log10(sound[2000] / 102'000), -3, 0.01);
  EXPECT_EQ(slice(sound, 3000, 7000), count_up(103'000, 7000));
}

TEST_F(Editing, TighteningClosesTheGapOnEveryTrackAndMarksFollow) {
  make("load", {{"source", "band"}});
  mark({500, 0, "before"});
  mark({1500, 0, "gone"});
  mark({6000, 0, "after"});
  mark({800, 3000, "across"});
  make("cut", {{"from", "1"}, {"to", "3001 samples"}});
  EXPECT_EQ(slice(track(1), 1004, 6995), count_up(303'005, 6995));
  EXPECT_EQ(editor.list().markers, (std::vector<Mark>{{500, 0, "before"}, {3999, 0, "after"}}));
  EXPECT_EQ(editor.list().labels, (std::vector<Mark>{{800, 999, "across"}}));
}

TEST_F(Editing, AnInsertReplacesOrPushes) {
  make("load", {{"source", "a"}});
  make("insert", {{"source", "b"}, {"from", "1"}, {"to", "2"}, {"at", "4"}, {"crossfade", "100"}});
  EXPECT_EQ(slice(track(), 4050, 900), count_up(101'050, 900));
  EXPECT_EQ(slice(track(), 5050, 4950), count_up(5050, 4950));
  EXPECT_NE(track()[5049], 5049);
  editor.undo();
  make("insert", {{"source", "b"}, {"from", "1"}, {"to", "2"}, {"at", "4"}, {"push", "true"}});
  EXPECT_EQ(slice(track(), 5004, 5996), count_up(4004, 5996));
}

TEST_F(Editing, CompilingChangesOneTrackAndKeepsItsTime) {
  make("load", {{"source", "band"}});
  editor.points = {2.0, 3.0};
  make("compile", {{"source", "a"}, {"track", "2"}});
  make("compile", {{"source", "b"}, {"track", "2"}, {"from", "3"}, {"to", "5"}});
  make("trim", {{"edit", "3"}, {"out", "-0.5"}});
  EXPECT_EQ(track(0), count_up(200'000, 10'000));
  EXPECT_EQ(slice(track(1), 2004, 492), count_up(2004, 492));
  EXPECT_EQ(slice(track(1), 2504, 2492), count_up(102'504, 2492));
  EXPECT_EQ(slice(track(1), 5004, 4996), count_up(305'004, 4996));
}

TEST_F(Editing, AnAlbumKeepsItsGapsAndMarkersWhenItsOrderChanges) {
  make("append", {{"source", "a"}, {"gap", "0"}});
  make("append", {{"source", "b"}, {"gap", "2"}});
  const tests::Samples album = track();
  EXPECT_EQ(slice(album, 10'000, 2000), tests::Samples(2000));
  EXPECT_EQ(slice(album, 12'000, 10'000), count_up(100'000, 10'000));
  make("move", {{"edit", "2"}, {"before", "1"}});
  EXPECT_EQ(editor.list().markers, (std::vector<Mark>{{0, 0, "b"}, {12'000, 0, "a"}}));
  EXPECT_EQ(slice(track(), 12'000, 10'000), count_up(0, 10'000));
  make("move", {{"edit", "1"}});
  EXPECT_EQ(track(), album);
  make("splice", {{"edit", "2"}, {"gap", "0.5"}});
  EXPECT_EQ(editor.list().markers[1].at, 10'500);
  make("remove", {{"edit", "1"}});
  EXPECT_EQ(track(), count_up(100'000, 10'000));
  EXPECT_EQ(editor.list().markers, (std::vector<Mark>{{0, 0, "b"}}));
}

TEST_F(Editing, SlippingMovesOneTrackAndItsOwnMarks) {
  make("load", {{"source", "band"}});
  mark({1000, 0, "all"});
  mark({2000, 100, "its own", 1});
  make("slip", {{"track", "2"}, {"by", "7 samples"}});
  EXPECT_EQ(slice(track(0), 0, 10'000), count_up(200'000, 10'000));
  EXPECT_EQ(slice(track(1), 7, 10'000), count_up(300'000, 10'000));
  EXPECT_EQ(editor.list().markers[0].at, 1000);
  EXPECT_EQ(editor.list().labels[0].at, 2007);
}

TEST_F(Editing, TrimmingMovesWhatFollows) {
  make("load", {{"source", "a"}});
  make("cut", {{"from", "2"}, {"to", "5"}});
  mark({3000, 0, "at 6 s of the take"});
  make("trim", {{"edit", "1"}, {"out", "0.25"}});
  make("trim", {{"edit", "2"}, {"in", "-0.5"}});
  EXPECT_EQ(slice(track(), 0, 2246), count_up(0, 2246));
  EXPECT_EQ(slice(track(), 2254, 5496), count_up(4504, 5496));
  EXPECT_EQ(track()[editor.list().markers[0].at], 6000);
}

TEST_F(Editing, AFaultNamesItsEditAndChangesNothing) {
  make("load", {{"source", "a"}});
  make("cut", {{"from", "0.1"}, {"to", "0.2"}});
  const EditList before = editor.list();
  EXPECT_THAT([&] { make("append", {{"source", "c"}}); }, refuses_with("there is no source \"c\""));
  EXPECT_THAT(
      [&] {
        make("append", {{"source", "b"}, {"to", "11"}});
      },
      refuses_with("edit 3: it takes 0.000 s to 11.000 s of b.wav, which ends at 10.000 s"));
  EXPECT_THAT(
      [&] {
        make("splice", {{"edit", "2"}, {"crossfade", "500"}});
      },
      refuses_with("edit 2: its crossfade is 500 ms, and there is sound for only 401 ms"));
  EXPECT_THAT(
      [&] {
        make("splice", {{"edit", "2"}, {"crossfade", "300"}});
      },
      refuses_with("edit 2: a crossfade is too long"));
  EXPECT_THAT(
      [&] {
        make("append", {{"source", "band"}, {"track", "8"}});
      },
      refuses_with("9 tracks"));
  EXPECT_EQ(editor.list(), before);
  EXPECT_EQ(editor.history().undoable(), 2);
}

TEST_F(Editing, AListWhoseSourceHasGoneIsKeptAndCanStillBeWorkedOn) {
  make("append", {{"source", "a"}});
  make("append", {{"source", "b"}});
  std::filesystem::rename(folder / "b.wav", folder / "away");
  editor.rescan();
  EXPECT_THAT(editor.layout().faults,
              testing::ElementsAre(
                  testing::Field(&Fault::text, testing::HasSubstr("edit 2: there is no source"))));
  make("erase", {{"from", "12"}, {"to", "13"}});
  editor.undo();
  make("cut", {{"from", "1"}, {"to", "2"}});
  std::filesystem::rename(folder / "away", folder / "b.wav");
  editor.rescan();
  EXPECT_EQ(slice(track(), 9000, 10'000), count_up(100'000, 10'000));
}

TEST_F(Editing, AnyRunOfEditsLeavesASoundListThatUndoesAndRedoesExactly) {
  std::mt19937 random(7);
  const auto number = [&](int lowest, int highest) {
    return std::to_string(std::uniform_int_distribution(lowest, highest)(random));
  };
  make("load", {{"source", "band"}});
  std::vector<EditList> lists = {editor.list()};
  while (lists.size() < 400) {
    const auto kind = std::next(edit_kinds().begin(), std::stoi(number(0, 10)))->first;
    const int from = std::stoi(number(0, 9000));
    const int edits = static_cast<int>(editor.list().edits.size());
    try {
      make(kind == "load" ? "append" : kind, {{"source", "a"},
                                              {"from", std::to_string(from) + "ms"},
                                              {"to", number(from + 1, from + 900) + "ms"},
                                              {"at", number(0, 9)},
                                              {"track", number(1, 2)},
                                              {"edit", number(1, std::max(edits, 1))},
                                              {"by", number(-300, 300) + "ms"},
                                              {"in", number(-50, 50) + "ms"},
                                              {"out", number(-50, 50) + "ms"}});
    } catch (const std::runtime_error& error) {
      ASSERT_THAT(error.what(), testing::Not(testing::HasSubstr("crossfade"))) << kind;
    }
    if (editor.history().undoable() > lists.size()) {
      lists.push_back(editor.list());
      std::array<Frames, 2> ends{};
      for (const Edit& edit : editor.list().edits) {
        for (int track = edit.tracks.first; track < edit.tracks.end(); ++track) {
          ASSERT_GE(edit.at, std::exchange(ends.at(track), edit.span().to)) << kind;
          ASSERT_GT(edit.length, 0) << kind;
        }
      }
    }
  }
  for (auto list = lists.rbegin(); list != lists.rend(); ++list, editor.undo()) {
    ASSERT_EQ(editor.list(), *list);
  }
  for (const EditList& list : lists) {
    editor.redo();
    ASSERT_EQ(editor.list(), list);
  }
}

TEST_F(Editing, ACutKeepsTheLevelOfWhatFollowsIt) {
  for (const char* const returns : {"0", "8 s"}) {
    make("load", {{"source", "b"}});
    make("splice", {{"edit", "1"}, {"offset", "-6"}, {"return", returns}});
    const float before = track()[5000];
    make("cut", {{"from", "1"}, {"to", "2"}});
    EXPECT_FLOAT_EQ(track()[4000], before) << returns;
  }
}

TEST_F(Editing, NoChangeMakesAListThatCouldNotBeOpenedAgain) {
  make("load", {{"source", "a"}});
  mark({86'399'000, 0, "late"});
  EXPECT_THAT([&] { make("slip", {{"by", "2"}}); }, refuses_with("24 hours"));
  editor.undo();
  std::filesystem::remove(folder / "a.wav");
  editor.rescan();
  EXPECT_THAT([&] { make("trim", {{"edit", "1"}, {"in", "-1"}}); }, refuses_with("outside a.wav"));
  EXPECT_THAT(
      [&] {
        make("insert", {{"source", "b"}, {"to", "11"}, {"at", "0"}});
      },
      refuses_with("which ends at 10.000 s"));
}

TEST_F(Editing, ATakeThatWasSeenHalfMadeIsReadAfresh) {
  tests::write_sound(folder / "take/01.wav", {{count_up(0, 10)}, tests::kBenchRateHz});
  editor.rescan();
  std::filesystem::remove(folder / "take/01.wav");
  tests::write_sound(folder / "take/01.wav", {{count_up(0, 500)}, tests::kBenchRateHz});
  editor.rescan(folder / "take");
  make("load", {{"source", "Take"}});
  EXPECT_EQ(track(), count_up(0, 500));
}

TEST_F(Editing, AFolderOfMoreTracksThanATapeHasIsRefusedWithBothCounts) {
  for (const char* const name : {"crowd/1.wav", "crowd/2.wav"}) {
    tests::write_sound(folder / name, {std::vector(1000, tests::Samples(1)), tests::kBenchRateHz});
  }
  editor.rescan();
  EXPECT_THAT(
      [&] {
        make("load", {{"source", "crowd"}});
      },
      refuses_with("needs 2000 channels, and the largest console has 1920"));
}

}  // namespace
}  // namespace sigmix::tape
