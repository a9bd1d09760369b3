// The show store: what it keeps, how it grows, and what it refuses.
#include "desk/show/show.h"

#include <gmock/gmock.h>

#include <atomic>
#include <thread>

#include "desk/live/live_desk.h"
#include "desk/scenes/scene.h"
#include "desk/scenes/scene_book.h"
#include "protocol/laws.h"
#include "tests/desk/positions.h"
#include "tests/support/controls.h"
#include "tests/support/files.h"

namespace sigmix::desk {
namespace {

using testing::HasSubstr;

class ShowTest : public testing::Test {
 protected:
  // Opens the show on the desk, does some work, and closes it. Returns how much did not fit.
  int night(
      Desk& desk, const std::function<void()>& work = [] {}) {
    ShowFile file(folder.path());
    const ShowContents stored = file.read();
    const int left_out = restore(stored, desk);
    Show show(file, stored, desk, "", [](const std::string& trouble) { ADD_FAILURE() << trouble; });
    work();
    EXPECT_TRUE(show.finish());
    return left_out;
  }

  void make_show() {
    Desk desk({8, 2});
    night(desk, [&] { desk.set(last_fader, -600); });
  }

  // Also checks that the store is left as it was.
  std::string refusal() {
    const std::string before = tests::read_text(path);
    try {
      ShowFile(folder.path()).read();
    } catch (const std::runtime_error& error) {
      EXPECT_TRUE(tests::read_text(path) == before);
      EXPECT_THAT(tests::names_in(folder.path()), testing::ElementsAre("show.db"));
      return error.what();
    }
    return "no refusal";
  }

  const Control last_fader = control_named("ch.8.fader");
  tests::ScratchFolder folder;
  std::string path = folder / "show.db";
};

TEST_F(ShowTest, KeepsEveryControlAndName) {
  Desk first({8, 2, true});
  first.set_label(Target::aux(2), "Zoë's \"wedge\"");
  night(first, [&] {
    int turn = 0;
    for (const Control control : first.controls()) {
      turn = (turn + 7919) % protocol::kTopPosition;
      set_position(control, turn, first);
    }
    apply_scene({"scene", "ch.3.source = 'aux.2'\ntape.ltc = 8\n'fx.*'.aux = 2"}, first);
  });
  Desk second({8, 2, true});
  EXPECT_EQ(night(second), 0);
  for (const Control control : first.controls()) {
    EXPECT_EQ(second.get(control), first.get(control)) << protocol::format_name(control);
  }
  EXPECT_EQ(second.library().at(3).taps, first.library().at(3).taps);
  EXPECT_EQ(second.label(Target::aux(2)), first.label(Target::aux(2)));
}

TEST_F(ShowTest, ANightOnASmallerConsoleLosesNothing) {
  make_show();
  Desk small({4, 1});
  EXPECT_EQ(night(small), 1);
  Desk large({8, 2});
  night(large);
  EXPECT_EQ(large.get(last_fader), -600);
}

TEST_F(ShowTest, AnOlderStoreIsMigratedWholeOrNotAtAll) {
  make_show();
  std::vector<std::string_view> later(show_migrations().begin(), show_migrations().end());
  later.insert(later.end(), {"UPDATE controls SET value = -700 WHERE value = -600", "nonsense"});
  EXPECT_THROW(ShowFile(folder.path(), later), std::runtime_error);
  EXPECT_EQ(ShowFile(folder.path()).read().controls.at("ch.8.fader"), -600);
  later.pop_back();
  EXPECT_EQ(ShowFile(folder.path(), later).read().controls.at("ch.8.fader"), -700);
}

TEST_F(ShowTest, AStoreOfTheFirstVersionOpensWholeAndCanBeReadWithoutBeingChanged) {
  Database(path).run(R"(
    CREATE TABLE controls (name TEXT PRIMARY KEY, value INTEGER NOT NULL) WITHOUT ROWID;
    CREATE TABLE labels (name TEXT PRIMARY KEY, text TEXT NOT NULL) WITHOUT ROWID;
    CREATE TABLE console (only INTEGER PRIMARY KEY CHECK (only = 1), channels INTEGER NOT NULL,
                          auxes INTEGER NOT NULL, opening TEXT NOT NULL);
    INSERT INTO controls VALUES ('ch.8.fader', -600);
    INSERT INTO labels VALUES ('ch.8.name', 'Bass');
    INSERT INTO console VALUES (1, 8, 2, '');
    PRAGMA application_id = 1399287160; PRAGMA user_version = 1)");
  const std::string before = tests::read_text(path);
  EXPECT_EQ(ShowFile::peek(folder.path()).controls.at("ch.8.fader"), -600);
  EXPECT_TRUE(tests::read_text(path) == before);
  Desk desk({8, 2});
  night(desk);
  EXPECT_EQ(desk.get(last_fader), -600);
  EXPECT_EQ(desk.label(last_fader.target), "Bass");
}

TEST_F(ShowTest, TakesShareTheirLanesAndADamagedLaneIsRefused) {
  make_show();
  const Lane lane{last_fader, std::make_shared<Events>(Events{{0, 0}, {0.1, protocol::kOff}}), 1};
  ShowFile(folder.path())
      .write({.takes = {{1, Take{0, "a", true, {lane}}}, {2, Take{1, "b", false, {lane}}}},
              .current_take = 2});
  const ShowContents read = ShowFile(folder.path()).read();
  EXPECT_EQ(read.current_take, 2);
  EXPECT_EQ(*read.takes.at(2).value().lanes.at(0).events, *lane.events);
  EXPECT_EQ(Database(path).number("SELECT count(*) FROM lanes"), 1);
  Database(path).run("UPDATE lanes SET events = substr(events, 11)");
  EXPECT_THAT(refusal(), HasSubstr("a lane of ch.8.fader has impossible moves"));
}

TEST_F(ShowTest, WhatALaterReleaseHasAddedIsKeptThroughANightOfChanges) {
  make_show();
  const std::string later_scene = "ch.1.fuzz = 3\nch.2.fader = -9\n";
  const Lane lane{control_named("ch.1.pan"), std::make_shared<Events>(Events{{0, 0}, {1, 77}}), 1};
  ShowFile(folder.path())
      .write({.controls = {{"ch.1.fuzz", 5}},
              .scenes = {{1, StoredScene{"Verse", later_scene}}},
              .takes = {{1, Take{0, "a", true, {lane}}}},
              .current_take = 1});
  Database(path).run("UPDATE lanes SET name = 'ch.1.wobble'");
  const auto unknown_lane_of = [&](int take) {
    return Database(path).query(
        "SELECT hex(events) FROM lanes JOIN take_lanes ON id = lane "
        "WHERE name = 'ch.1.wobble' AND take = ?",
        {take});
  };
  const auto later_lane = unknown_lane_of(1);
  ASSERT_EQ(later_lane.size(), 1);

  {
    Desk desk({8, 2});
    ShowFile file(folder.path());
    const ShowContents stored = file.read();
    EXPECT_THAT(stored.unknown_names, testing::ElementsAre("ch.1.fuzz", "ch.1.wobble"));
    restore(stored, desk);
    Show show(file, stored, desk, "", [](const std::string& trouble) { ADD_FAILURE() << trouble; });
    const Keep keep = [&](ShowContents changes) { show.add(std::move(changes)); };
    LiveDesk live(desk, stored, keep, [](Setting /*setting*/) { return std::nullopt; });
    SceneBook book(desk, stored, keep);

    book.keep_parsed(1, read_stored_scene(1, book.at(1).text, *desk.draft()));
    live.recall(*book.at(1).parsed, 0, {});
    book.rename(1, "Chorus");
    live.automation().name_take(1, "b");
    // A pass makes a second take from the first.
    const auto by_hand = [&](Setting setting) { live.submit({{}, Origin::kHand, {&setting, 1}}); };
    by_hand({control_named("ch.8.auto"), static_cast<Value>(Mode::kLatch)});
    live.automation().locate(1, true);
    by_hand({last_fader, -300});
    live.automation().locate(1, false);
    EXPECT_TRUE(show.finish());
  }

  const ShowContents saved = ShowFile(folder.path()).read();
  EXPECT_EQ(saved.controls.at("ch.2.fader"), -900);
  EXPECT_EQ(Database(path).number("SELECT value FROM controls WHERE name = 'ch.1.fuzz'"), 5);
  EXPECT_EQ(saved.scenes.at(1).value().name, "Chorus");
  EXPECT_EQ(saved.scenes.at(1).value().text, later_scene);
  EXPECT_EQ(saved.takes.at(1).value().name, "b");
  EXPECT_EQ(saved.takes.at(2).value().lanes.at(0).control, last_fader);
  EXPECT_EQ(unknown_lane_of(1), later_lane);
  EXPECT_EQ(unknown_lane_of(2), later_lane);
}

TEST_F(ShowTest, ANewerStoreIsRefusedByName) {
  make_show();
  Database(path).run("PRAGMA user_version = 1000");
  EXPECT_THAT(refusal(), HasSubstr(path + " is from a newer Sigmix"));
}

TEST_F(ShowTest, ADamagedStoreIsRefusedByName) {
  make_show();
  const std::string whole = tests::read_text(path);
  const std::string scribbled = whole.substr(0, 4096) + std::string(whole.size() - 4096, 'x');
  for (const std::string& bytes :
       {std::string(), std::string("notes"), whole.substr(0, 5000), scribbled}) {
    tests::write_text(path, bytes);
    EXPECT_THAT(refusal(), HasSubstr(path + " is damaged")) << bytes.size() << " bytes";
  }
  for (const char* const harm :
       {"DROP TABLE labels", "UPDATE controls SET value = 99999", "UPDATE controls SET value = 'x'",
        "INSERT INTO controls VALUES ('ch.*.fader', 0)", "UPDATE console SET channels = 0"}) {
    tests::write_text(path, whole);
    Database(path).run(harm);
    EXPECT_THAT(refusal(), HasSubstr(path + " is damaged")) << harm;
  }
}

TEST_F(ShowTest, ChangesThatTheDiskRefusesWaitAndAreSavedLater) {
  Desk desk({8, 2});
  ShowFile file(folder.path());
  std::atomic<int> reports = 0;
  Show show(file, {}, desk, "", [&](const std::string& /*news*/) { ++reports; });
  Database(path).run("ALTER TABLE controls RENAME TO hidden");
  desk.set(last_fader, -600);
  show.save();
  while (!show.has_failed()) {
    std::this_thread::yield();
  }
  Database(path).run("ALTER TABLE hidden RENAME TO controls");
  EXPECT_TRUE(show.finish());
  EXPECT_EQ(reports, 2);
  EXPECT_EQ(file.read().controls.at("ch.8.fader"), -600);
}

}  // namespace
}  // namespace sigmix::desk
