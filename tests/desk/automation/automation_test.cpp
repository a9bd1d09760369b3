// The automation's modes and takes.
#include <fmt/core.h>

#include "desk/automation/take_moves.h"
#include "tests/desk/live_desk_fixture.h"
#include "tests/support/complaint.h"

namespace sigmix::desk {
namespace {

class Passes : public LiveDeskTest {
 protected:
  void locate(double to, bool is_running) { live.automation().locate(seconds = to, is_running); }
  void stop() { locate(seconds, false); }

  void import_take(const std::string& text) {
    live.automation().add_take(read_take({"moves", text}, *desk.draft()), "");
  }

  // In steps of 1/8 s, which are exact in binary.
  void run_to(double end) {
    while (seconds < end) {
      seconds += 0.125;
      live.automation().play_until(seconds);
      wait(125);
      live.automation().hear(seconds, now);
    }
  }

  void start_with_a_ride(const std::string& mode) {
    import_take("0 ch.1.fader -10\n1 ch.1.fader -20\n3 ch.1.fader -30\n5 ch.1.fader -40");
    locate(0, false);
    set("ch.1.auto", mode);
    locate(0, true);
  }

  // A finger comes down at 2 s, moves the fader to -15, and leaves at 2.5 s. The tape stops at 4 s.
  Events after_a_pass_in(const std::string& mode) {
    start_with_a_ride(mode);
    run_to(2);
    touch("ch.1.fader", true);
    set("ch.1.fader", "-15");
    run_to(2.5);
    touch("ch.1.fader", false);
    run_to(4);
    stop();
    return lane();
  }

  Events lane() const {
    return *live.automation().takes().at(live.automation().takes().current()).lanes.at(0).events;
  }

  const Events ride = {{0, -1000}, {1, -2000}, {3, -3000}, {5, -4000}};
  double seconds = 0;
};

TEST_F(Passes, OffNeitherPlaysNorWrites) {
  EXPECT_EQ(after_a_pass_in("off"), ride);
  EXPECT_EQ(get("ch.1.fader"), "-15");
}

TEST_F(Passes, ReadPlaysAndWritesNothing) {
  EXPECT_EQ(after_a_pass_in("read"), ride);
  EXPECT_EQ(get("ch.1.fader"), "-30");
  EXPECT_EQ(live.automation().takes().all().size(), 1);
}

TEST_F(Passes, WriteReplacesAllThatItPassesOverAndThenBecomesTouch) {
  EXPECT_EQ(after_a_pass_in("write"), (Events{{0, -1000}, {2, -1500}, {4, -3000}, {5, -4000}}));
  EXPECT_EQ(get("ch.1.auto"), "touch");
}

TEST_F(Passes, TouchWritesUntilItIsLetGo) {
  EXPECT_EQ(after_a_pass_in("touch"),
            (Events{{0, -1000}, {1, -2000}, {2, -1500}, {2.5, -2000}, {3, -3000}, {5, -4000}}));
}

TEST_F(Passes, LatchWritesUntilTheTapeStops) {
  EXPECT_EQ(after_a_pass_in("latch"),
            (Events{{0, -1000}, {1, -2000}, {2, -1500}, {4, -3000}, {5, -4000}}));
}

TEST_F(Passes, UpdateTrimsTheLastPass) {
  EXPECT_EQ(after_a_pass_in("update"),
            (Events{{0, -1000}, {1, -2000}, {2, -1500}, {3, -2500}, {4, -3000}, {5, -4000}}));
}

TEST_F(Passes, AControlWithNoTouchSenseIsLetGoAfterASecond) {
  start_with_a_ride("touch");
  run_to(1.5);
  set("ch.1.fader", "-5");
  run_to(4);
  stop();
  EXPECT_EQ(lane(),
            (Events{{0, -1000}, {1, -2000}, {1.5, -500}, {2.625, -2000}, {3, -3000}, {5, -4000}}));
}

TEST_F(Passes, ALinkedPairIsHeldUntilTheFingersOnBothFadersHaveLifted) {
  set("ch.1.link", "on");
  start_with_a_ride("touch");
  for (const auto& [lifted, held] :
       {std::pair{"ch.1.fader", "ch.2.fader"}, {"ch.2.fader", "ch.1.fader"}}) {
    live.automation().select_take(1);
    locate(0, true);
    run_to(1.5);
    touch("ch.1.fader", true);
    touch("ch.2.fader", true);
    set(held, "-15");
    run_to(2);
    touch(lifted, false);
    EXPECT_EQ(get(held), "-15") << held;
    run_to(3.5);
    EXPECT_EQ(get(held) + get(lifted), "-15-15") << held;
    touch(held, false);
    EXPECT_EQ(get(held) + get(lifted), "-30-30") << held;
    stop();
    EXPECT_EQ(lane(), (Events{{0, -1000}, {1, -2000}, {1.5, -1500}, {3.5, -3000}, {5, -4000}}))
        << held;
  }
}

TEST_F(Passes, TwentyUpdatesMoveNoEventByASample) {
  std::string moves = "0 ch.1.fader -30\n";
  for (int move = 1; move < 200; ++move) {
    moves += fmt::format("{} ch.1.fader {}\n", move * 1009.0 / 44100, -30 - move % 7);
  }
  import_take(moves);
  Events expected = lane();
  set("ch.1.auto", "update");
  for (int pass = 0; pass < 20; ++pass) {
    locate(0, false);
    set("ch.1.fader", fmt::format("{}", -30 + 0.5 * (pass + 1)));
    locate(0, true);
    run_to(5);
    live.automation().locate(0, false, true);
  }
  std::ranges::for_each(expected, [](Event& event) { event.value += 1000; });
  EXPECT_EQ(live.automation().takes().current(), 21);
  EXPECT_EQ(lane(), expected);
}

TEST_F(Passes, AnUpdateOfAFrequencyIsARatio) {
  import_take("0 ch.1.eq.mid1.freq 200\n1 ch.1.eq.mid1.freq 600");
  set("ch.1.auto", "update");
  set("ch.1.eq.mid1.freq", "400");
  locate(0, true);
  run_to(1);
  EXPECT_EQ(get("ch.1.eq.mid1.freq"), "1200");
}

TEST_F(Passes, LocatingChasesEveryValueBothWays) {
  import_take("1 ch.1.fader -6\n2 ch.2.comp.on true\n3 group.1.on false\n4 ch.1.fader 2");
  const auto state = [&] {
    return get("ch.1.fader") + " " + get("ch.2.comp.on") + " " + get("group.1.on");
  };
  locate(3.5, false);
  EXPECT_EQ(state(), "-6 true false");
  locate(1.5, true);
  EXPECT_EQ(state(), "-6 false true");
  locate(0, false);
  EXPECT_EQ(state(), "0 false true");
}

TEST_F(Passes, ATakeCanBeComparedWithTheOneBeforeAndDropped) {
  after_a_pass_in("latch");
  locate(2, false);
  EXPECT_EQ(get("ch.1.fader"), "-15");
  live.automation().compare(true);
  EXPECT_EQ(get("ch.1.fader"), "-20");
  live.automation().compare(false);
  EXPECT_EQ(get("ch.1.fader"), "-15");
  live.automation().drop_take(2);
  EXPECT_EQ(get("ch.1.fader"), "-20");
  EXPECT_EQ(get("automation.take"), "1");
}

TEST_F(Passes, OnlyChangesAreStoredAndAnExportImportsAsTheSameTake) {
  import_take("0.1 ch.1.link on\n0.2 ch.2.fader -6\n0.3 ch.1.fader -6\n0.4 ch.3-4.pan 0.5");
  const auto exported = [&] {
    return write_moves(
        moves_of(live.automation().takes().at(live.automation().takes().current()).lanes),
        desk.library());
  };
  const std::string first = exported();
  EXPECT_EQ(first,
            "0           ch.1.link false\n0           ch.1.fader 0\n0           ch.3.pan 0\n0      "
            "     ch.4.pan 0\n"
            "0.1         ch.1.link true\n0.2         ch.1.fader -6\n0.4         ch.3.pan 0.5\n0.4  "
            "       ch.4.pan 0.5\n");
  import_take(first);
  EXPECT_EQ(exported(), first);
}

TEST_F(Passes, ARefusedImportLeavesTheTapLibraryAsItWas) {
  import_take("1 ch.1.fir.taps [1 0]");
  const std::string taps = "1 ch.2.fir.taps [0.5 0.5]\n";
  EXPECT_THAT(complaint([&] { import_take(taps + "2 ch.1.pan 2"); }),
              testing::StartsWith("moves:2: "));
  EXPECT_THAT(complaint([&] { import_take(taps + "2 ch.3.aux.1.level 0\n3 ch.3.source fx.1"); }),
              testing::HasSubstr("ch.3 would return fx.1"));
  EXPECT_EQ(desk.library().size(), 1);
  EXPECT_EQ(live.automation().takes().all().size(), 1);

  import_take(taps);
  locate(1, false);
  EXPECT_EQ(get("ch.2.fir.taps"), "2");
  EXPECT_THAT(desk.library().at(2).taps, testing::ElementsAre(0.5, 0.5));
}

}  // namespace
}  // namespace sigmix::desk
