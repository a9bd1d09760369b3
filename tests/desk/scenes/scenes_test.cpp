// Storing and recalling scenes, and undo.
#include "desk/scenes/scene_book.h"
#include "desk/state/translator.h"
#include "protocol/laws.h"
#include "tests/desk/commit_log.h"
#include "tests/desk/live_desk_fixture.h"
#include "tests/desk/positions.h"
#include "tests/support/complaint.h"

namespace sigmix::desk {
namespace {

class Scenes : public LiveDeskTest {
 protected:
  void import(int number, const std::string& text) {
    book.put(number, "", import_scene({"mix.toml", text}, *desk.draft(), bare));
  }
  void store(int number, const std::string& name) {
    book.put(number, name, capture_scene(*desk.draft(), bare));
  }
  void recall(int number, double fade_seconds = 0) {
    live.recall(*book.at(number).parsed, fade_seconds, kEngineer);
  }

  std::vector<Value> mix() const {
    std::vector<Value> values;
    for (const Control each : desk.controls()) {
      if (each.parameter().role == protocol::Role::kMix) {
        values.push_back(desk.get(each));
      }
    }
    return values;
  }

  void scramble(int turn) {
    for (const Control each : desk.controls()) {
      turn = (turn * 31 + 7919) % protocol::kTopPosition;
      if (each.parameter().role == protocol::Role::kMix) {
        set_position(each, turn, desk);
      }
    }
  }

  const Desk bare{desk.size()};
  SceneBook book{desk, {}, [](const ShowContents& /*changes*/) {}};
};

TEST_F(Scenes, ARecallGivesEveryControlBackWhateverTheLinksAndUndoAndRedoDoToo) {
  for (int round = 0; round < 40; ++round) {
    scramble(2 * round);
    const std::vector<Value> stored = mix();
    store(1, "");
    scramble(2 * round + 1);
    const std::vector<Value> before = mix();
    CommitLog log(desk);
    recall(1);
    ASSERT_EQ(mix(), stored) << round;
    live.undo(kEngineer);
    ASSERT_EQ(mix(), before) << round;
    live.redo(kEngineer);
    ASSERT_EQ(mix(), stored) << round;
    ASSERT_EQ(log.entries.size(), 3) << round;
  }
}

TEST_F(Scenes, ARecallAnUndoAndARedoEachLandOnOnePacket) {
  import(1, "ch.1.trim = 3\nch.1.fader = -9");
  Translator translator(desk, {.channels = 4, .auxes = 16, .is_quad = true});
  const auto lands_whole = [&] {
    translator.sort();
    const bool is_tied = translator.ties_trays();
    Changes changes;
    translator.translate(changes);
    return is_tied;
  };
  recall(1);
  EXPECT_TRUE(lands_whole());
  live.undo(kEngineer);
  EXPECT_TRUE(lands_whole());
  live.redo(kEngineer);
  EXPECT_TRUE(lands_whole());
  set("ch.1.trim", "6");
  EXPECT_FALSE(lands_whole());
}

TEST_F(Scenes, AnExportIsTheTomlThatARenderReads) {
  scramble(5);
  desk.set_label(Target::group(2), "Zoë's \"horns\" \\");
  store(7, "Verse");
  Desk rendered(desk.size());
  apply_scene({"verse.toml", *book.at(book.find("verse")).text}, rendered);
  for (const Control each : desk.controls()) {
    EXPECT_EQ(write_setting({each, rendered.get(each)}, rendered.library()),
              write_setting({each, desk.get(each)}, desk.library()))
        << protocol::format_name(each);
  }
  EXPECT_EQ(rendered.label(Target::group(2)), desk.label(Target::group(2)));
}

TEST_F(Scenes, AMalformedImportLeavesTheOldSceneAndSaysWhere) {
  import(1, "ch.1.fader = -3");
  EXPECT_THAT(
      [&] { import(1, "ch.1.fader = -9\nch.1.pan = 2"); },
      testing::ThrowsMessage<std::runtime_error>(testing::StartsWith("mix.toml:2: ch.1.pan is 2")));
  recall(1);
  EXPECT_EQ(get("ch.1.fader"), "-3");
}

TEST_F(Scenes, ARefusedImportLeavesTheTapLibraryAsItWas) {
  import(1, "ch.1.fir.taps = [1, 0]");
  const std::string taps = "ch.2.fir.taps = [0.5, 0.5]\n";
  EXPECT_THAT(complaint([&] { import(2, taps + "ch.1.pan = 2"); }),
              testing::StartsWith("mix.toml:2: "));
  EXPECT_THAT(complaint([&] { import(2, taps + "ch.3 = {source = 'fx.1', aux.1.level = 0}"); }),
              testing::HasSubstr("ch.3 would return fx.1"));
  EXPECT_EQ(desk.library().size(), 1);
  EXPECT_EQ(book.scenes().size(), 1);

  import(2, taps);
  recall(2);
  EXPECT_EQ(get("ch.2.fir.taps"), "2");
  EXPECT_THAT(desk.library().at(2).taps, testing::ElementsAre(0.5, 0.5));
}

TEST_F(Scenes, ASafeChannelIsLeftAloneAndIsNotLinkedTo) {
  import(1, "ch.1.link = true\nch.1.fader = -3\nch.3.fader = -5");
  set("ch.2.safe", "on");
  set("ch.2.fader", "-20");
  recall(1);
  EXPECT_EQ(get("ch.1.fader") + get("ch.2.fader") + get("ch.3.fader"), "-3-20-5");
}

TEST_F(Scenes, AFadeFollowsTheLawsAndLeavesAControlToTheHandThatMovesIt) {
  import(1, "ch.1-2.fader = -30\nch.1.eq.mid1.freq = 2000\nch.3.on = false\nch.3.comp.on = true");
  recall(1, 2);
  wait(1000);
  // Half-way from 3/4 of the travel to 1/4, and from 500 Hz to 2000.
  EXPECT_EQ(get("ch.1.fader"), "-10");
  EXPECT_EQ(get("ch.1.eq.mid1.freq"), "1000");
  EXPECT_EQ(get("ch.3.on") + get("ch.3.comp.on"), "truetrue");
  set("ch.2.fader", "1");
  wait(1000);
  EXPECT_EQ(get("ch.1.fader"), "-30");
  EXPECT_EQ(get("ch.2.fader"), "1");
  EXPECT_EQ(get("ch.3.on"), "false");
  EXPECT_FALSE(live.is_busy());
}

TEST_F(Scenes, AFadeGoesOnThroughTheUndoOfAMoveThatWasNoPartOfIt) {
  import(1, "ch.1.fader = -30");
  recall(1, 2);
  wait(500);
  set("ch.2.pan", "0.5");
  wait(500);
  live.undo(kEngineer);
  EXPECT_EQ(get("ch.2.pan"), "0");
  EXPECT_EQ(get("ch.1.fader"), "-10");
  wait(500);
  EXPECT_EQ(get("ch.1.fader"), "-20");
  wait(500);
  EXPECT_EQ(get("ch.1.fader"), "-30");
  EXPECT_EQ(get("ch.2.pan"), "0");
  EXPECT_FALSE(live.is_busy());
}

TEST_F(Scenes, AFadeThatIsUndonePartWayIsRedoneAsTheWholeScene) {
  for (int round = 0; round < 20; ++round) {
    scramble(2 * round);
    const std::vector<Value> stored = mix();
    store(1, "");
    scramble(2 * round + 1);
    const std::vector<Value> before = mix();
    recall(1, 2);
    wait(100 * round);
    ASSERT_NE(mix(), stored) << round;
    live.undo(kEngineer);
    wait(2000);
    ASSERT_EQ(mix(), before) << round;
    live.redo(kEngineer);
    ASSERT_EQ(mix(), stored) << round;
    wait(2000);
    ASSERT_EQ(mix(), stored) << round;
  }
}

TEST_F(Scenes, OneUndoTakesBackAWholeGesture) {
  for (const char* const level : {"-1", "-2", "-3"}) {
    set("ch.1.fader", level);
    wait(300);
  }
  wait(300);
  touch("ch.1.fader", true);
  for (const char* const level : {"-4", "-5"}) {
    set("ch.1.fader", level);
    wait(5000);
  }
  touch("ch.1.fader", false);
  live.undo(kEngineer);
  EXPECT_EQ(get("ch.1.fader"), "-3");
  live.undo(kEngineer);
  EXPECT_EQ(get("ch.1.fader"), "0");
  EXPECT_THROW(live.undo(kEngineer), std::runtime_error);
  live.redo(kEngineer);
  set("ch.2.fader", "-9");
  EXPECT_THROW(live.redo(kEngineer), std::runtime_error);
}

}  // namespace
}  // namespace sigmix::desk
