// Particular places where features meet. The model test looks for more of them.
#include <gmock/gmock.h>

#include "cli/render/render.h"
#include "desk/state/routing.h"
#include "tests/server/in_process/model_walk.h"

namespace sigmix::tests {
namespace {

class Crossroads : public testing::Test {
 protected:
  Crossroads() {
    const Sound steady{{std::vector<float>(RunningConsole::kRateHz, 0.125f)}};
    options.console.tracks = {write_sound(folder / "1.wav", steady)};
    stage.emplace(options);
  }

  void ask(const Json& request) { EXPECT_FALSE(stage->asker.ask(request).contains("error")); }
  std::string get(const std::string& name) { return stage->running.get(name); }

  // As a gesture of its own.
  void set(const std::string& name, const std::string& value) {
    stage->running.play(0.6);
    ask({{"do", "set"}, {"name", name}, {"value", value}});
  }

  // Stops the console, and returns the last sample of its show's mix.
  float render_the_show() {
    stage.reset();
    cli::RenderOptions render;
    render.show = options.show;
    render.out = folder / "mix";
    cli::render(render);
    return read_sound(folder / "mix/master.wav").channels[0].at(RunningConsole::kRateHz - 1);
  }

  ScratchFolder folder;
  cli::ServeOptions options = options_in(folder);
  std::optional<Stage> stage;
};

TEST_F(Crossroads, AnUndoInUpdateIsNoTrim) {
  ask({{"do", "import_take"}, {"text", "0 ch.1.fader -6"}});
  set("ch.1.fader", "off");
  set("ch.1.fader", "-3");
  set("ch.1.auto", "update");
  ask({{"do", "undo"}});
  EXPECT_EQ(get("ch.1.fader"), "off");
  set("ch.1.fader", "-20");
  EXPECT_EQ(get("ch.1.fader"), "-20");
}

TEST_F(Crossroads, UndoingALinkBringsBackAFaderThatHadLeftItsLane) {
  ask({{"do", "import_take"}, {"text", "0 ch.2.fader -20"}});
  set("ch.2.auto", "read");
  set("ch.2.fader", "-3");
  set("ch.1.link", "true");
  ask({{"do", "undo"}});
  EXPECT_EQ(get("ch.2.auto"), "read");
  EXPECT_EQ(get("ch.2.fader"), "-3");
}

TEST_F(Crossroads, UndoingARecalledLinkLeavesTheSourcesOfALaterLoad) {
  const std::vector<float> side(1000);
  write_sound(folder / "show/sources/keys.wav", {{side, side}});
  ask({{"do", "directory"}, {"rescan", true}});
  ask({{"do", "import_scene"}, {"scene", 1}, {"text", "ch.1.link = true"}});
  ask({{"do", "recall_scene"}, {"scene", 1}});
  ask({{"do", "edit_load"}, {"source", "keys.wav"}});
  ask({{"do", "undo"}});
  EXPECT_EQ(get("ch.1.link"), "false");
  EXPECT_EQ(get("ch.2.source"), "tape");
}

TEST_F(Crossroads, ARenderPlaysNoLaneOfAnEvenChannelWhileALaneLinksIt) {
  set("ch.1.pan", "-1");
  ask({{"do", "import_take"}, {"text", "0.1 ch.2.fader -40"}});
  set("ch.1.auto", "latch");
  set("ch.1.link", "true");
  stage->roll(0.05);
  EXPECT_THAT(stage->asker.ask({{"do", "export_take"}}).dump(),
              testing::AllOf(testing::HasSubstr("ch.1.link"), testing::HasSubstr("ch.2.fader")));
  EXPECT_NEAR(render_the_show(), 0.125, 0.001);
}

TEST_F(Crossroads, AShowInWhichARecallHasClosedALoopStillRenders) {
  ask({{"do", "import_scene"},
       {"scene", 1},
       {"text", "ch.1.pan = -1\nch.2.source = 'fx.1'\nch.2.aux.2.level = -60"}});
  set("fx.1.aux", "2");
  set("fx.1.safe", "true");
  ask({{"do", "recall_scene"}, {"scene", 1}});
  EXPECT_TRUE(find_howl(stage->running.desk()));
  EXPECT_NEAR(render_the_show(), 0.125, 0.001);
}

}  // namespace
}  // namespace sigmix::tests
