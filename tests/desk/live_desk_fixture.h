// A live desk, worked by name against a clock that the test moves.
#pragma once

#include <gmock/gmock.h>

#include <string>

#include "desk/live/live_desk.h"
#include "desk/scenes/scene.h"
#include "protocol/values.h"
#include "tests/support/controls.h"

namespace sigmix::desk {

class LiveDeskTest : public testing::Test {
 protected:
  static constexpr Author kEngineer{1};

  explicit LiveDeskTest(protocol::ConsoleSize size = {.channels = 4, .auxes = 16, .is_quad = true})
      : desk(size) {}

  std::string get(std::string_view name) const {
    return format_value(control_named(name).parameter(), desk.get(control_named(name)));
  }

  // One transaction, for all the controls of that name.
  std::optional<Error> submit(std::string_view name, std::string_view text,
                              Author author = kEngineer) {
    std::vector<Setting> settings;
    for (const Control control : controls_named(name)) {
      settings.push_back({control, parse_value(control.parameter(), text, name)});
    }
    return live.submit({author, Origin::kHand, settings});
  }
  void set(std::string_view name, std::string_view text, Author author = kEngineer) {
    if (const std::optional<Error> objection = submit(name, text, author)) {
      ADD_FAILURE() << name << ": " << objection->what();
    }
  }
  void touch(std::string_view name, bool is_touched) {
    EXPECT_FALSE(live.touch(control_named(name), is_touched, kEngineer)) << name;
  }

  void wait(int time_ms) {
    now += std::chrono::milliseconds(time_ms);
    live.keep_time(now);
  }

  rt::Instant now;
  Desk desk;
  LiveDesk live{desk,
                {},
                [](const ShowContents& /*changes*/) {},
                [](Setting /*setting*/) { return std::nullopt; }};
};

}  // namespace sigmix::desk
