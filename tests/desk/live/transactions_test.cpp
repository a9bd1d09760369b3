// The one way in: a transaction is checked whole, applied whole, and numbered.
#include "tests/desk/commit_log.h"
#include "tests/desk/live_desk_fixture.h"

namespace sigmix::desk {
namespace {

using testing::ElementsAre;
using testing::FieldsAre;
using testing::IsEmpty;

class Transactions : public LiveDeskTest {
 protected:
  static constexpr Author kViewer{9, protocol::UserRole::kViewer};

  Transactions() : LiveDeskTest({.channels = 7, .auxes = 2}) {}

  static auto is_forbidden() {
    return testing::Throws<Error>(testing::Field(&Error::code, ErrorCode::kForbidden));
  }

  CommitLog log{desk};
};

TEST_F(Transactions, OneThatLinksAllOfSevenChannelsIsRefusedAndChangesNothing) {
  set("ch.2.fader", "-6");
  const Error objection = submit("ch.1-7.link", "on").value();
  EXPECT_EQ(objection.code, ErrorCode::kNotAllowed);
  EXPECT_EQ(objection.control, control_named("ch.7.link"));
  for (const Control link : controls_named("ch.1-7.link")) {
    EXPECT_EQ(desk.get(link), 0) << format_name(link);
  }
  EXPECT_EQ(get("ch.2.fader"), "-6");
  EXPECT_EQ(log.entries.size(), 1);
  EXPECT_EQ(live.history().undoable(), 1);

  set("ch.1-6.link", "on");
  EXPECT_EQ(get("ch.6.link"), "true");
}

TEST_F(Transactions, OneThatWouldHowlIsRefusedWhole) {
  set("ch.3.source", "fx.1");
  EXPECT_THAT(submit("ch.1-7.aux.1.level", "0").value().what(),
              testing::HasSubstr("ch.3 would return fx.1"));
  EXPECT_EQ(get("ch.1.aux.1.level"), "off");
  EXPECT_EQ(log.entries.size(), 1);
}

TEST_F(Transactions, AreNumberedWithTheirAuthorsUnlessTheyChangeNothing) {
  set("ch.1-2.fader", "-3", {5});
  set("ch.1.fader", "-3", {6});
  set("master.on", "off", {6});
  live.undo({7});
  const auto any = testing::_;
  EXPECT_THAT(
      log.entries,
      ElementsAre(FieldsAre(1, Author{5}, Origin::kHand,
                            ElementsAre("ch.1.fader 0 to -300", "ch.2.fader 0 to -300"), any),
                  FieldsAre(2, Author{6}, Origin::kHand, ElementsAre("master.on 1 to 0"), any),
                  FieldsAre(3, Author{7}, Origin::kUndo, ElementsAre("master.on 0 to 1"), any)));
  EXPECT_EQ(desk.sequence(), 3);
}

TEST_F(Transactions, AReaderHearsOfALinkAndAllThatItChangesInOneCommit) {
  set("ch.1.fader", "-3");
  set("ch.2.trim", "6");
  set("ch.2.pan", "1");
  set("ch.2.link", "on");
  ASSERT_EQ(log.entries.size(), 4);
  EXPECT_THAT(log.entries.back().changes,
              testing::UnorderedElementsAre("ch.2.link 0 to 1", "ch.1.link 0 to 1",
                                            "ch.2.fader 0 to -300", "ch.2.trim 600 to 0"));
  EXPECT_THAT(log.entries.back().as_asked, ElementsAre("ch.2.link"));
}

TEST_F(Transactions, AViewerMayNotSetRecallUndoOrRedo) {
  set("ch.1.fader", "-3");
  wait(1000);
  set("ch.1.fader", "-6");
  live.undo(kEngineer);
  log.entries.clear();

  EXPECT_EQ(submit("ch.1.fader", "-9", kViewer).value().code, ErrorCode::kForbidden);
  const Label label{Target::channel(1), "Kick"};
  EXPECT_EQ(live.submit({kViewer, Origin::kHand, {}, {&label, 1}}).value().code,
            ErrorCode::kForbidden);
  EXPECT_THAT([&] { live.recall({}, 0, kViewer); }, is_forbidden());
  EXPECT_THAT([&] { live.recall({}, 2, kViewer); }, is_forbidden());
  EXPECT_THAT([&] { live.undo(kViewer); }, is_forbidden());
  EXPECT_THAT([&] { live.redo(kViewer); }, is_forbidden());
  wait(2000);

  EXPECT_THAT(log.entries, IsEmpty());
  EXPECT_EQ(get("ch.1.fader"), "-3");
  EXPECT_EQ(live.history().undoable(), 1);
  EXPECT_EQ(live.history().redoable(), 1);
}

TEST_F(Transactions, AViewersTouchIsRefusedAndDoesNotHoldTheAutomation) {
  live.automation().add_take(read_take({"moves", "1 ch.1.fader -20"}, *desk.draft()), "");
  set("ch.1.auto", "touch");
  live.automation().locate(0, true);
  EXPECT_EQ(live.touch(control_named("ch.1.fader"), true, kViewer).value().code,
            ErrorCode::kForbidden);
  live.automation().play_until(1);
  EXPECT_EQ(get("ch.1.fader"), "-20");
}

}  // namespace
}  // namespace sigmix::desk
