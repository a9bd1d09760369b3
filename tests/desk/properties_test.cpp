// What must hold for any control and any value. The seed is fixed, unless RC_PARAMS gives another.
#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <cstdlib>

#include "desk/automation/take_moves.h"
#include "desk/automation/takes.h"
#include "desk/scenes/scene.h"
#include "protocol/message.h"
#include "protocol/values.h"
#include "tests/desk/positions.h"

namespace sigmix::desk {
namespace {

class Properties : public testing::Test {
 protected:
  Properties() { setenv("RC_PARAMS", "seed=1991 max_success=300", 0); }

  Control any_control() const { return *rc::gen::elementOf(controls); }
  static int any_position() {
    return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, protocol::kTopPosition + 1));
  }

  const protocol::ConsoleSize size{182, 16, true};
  const std::vector<Control> controls = Desk(size).controls();
};

TEST_F(Properties, AValueSurvivesTheWireAsItselfOrAsAPositionAndSurvivesText) {
  EXPECT_TRUE(rc::check([&] {
    const Control control = any_control();
    const protocol::Parameter& parameter = control.parameter();
    const Value value = value_at(parameter, static_cast<protocol::Position>(any_position()));
    RC_ASSERT(parameter.allows(value));
    for (const protocol::Form form : {protocol::Form::kValue, protocol::Form::kPosition}) {
      const auto sent =
          protocol::Message::from_bytes(protocol::set_message(control, value, form).bytes());
      const protocol::Registers registers{page_of(control.target).value_or(0),
                                          parameter.code->bank};
      const auto decoded =
          decode_control(sent.target, sent.function, registers, rows().table, size);
      RC_ASSERT(std::get<protocol::CodedControl>(decoded).control == control);
      RC_ASSERT(protocol::decode_value(control, sent).value() == value);
    }
    RC_ASSERT(parse_value(parameter, format_value(parameter, value), "") == value);
  }));
}

TEST_F(Properties, MovesAndTheSceneThatTheyLeaveReadBackAsTheyWereWritten) {
  EXPECT_TRUE(rc::check([&] {
    Desk played({4, 16, true});
    const Desk bare = played.copy();
    const std::vector<Control> few = played.controls();
    std::string moves;
    for (int count = *rc::gen::inRange(0, 60), packet = 0; count > 0; --count) {
      if (const Control control = *rc::gen::elementOf(few);
          control.parameter().role == protocol::Role::kMix) {
        set_position(control, any_position(), played);
        packet += any_position();
        write_move(seconds_of_packet(70 * packet, 44100), {control, played.get(control)},
                   played.library(), moves);
      }
    }
    Desk other(played.size());
    RC_ASSERT(write_moves(parse_moves({"moves", moves}, other), other.library()) == moves);
    apply_scene({"scene", write_scene(played, bare)}, other);
    for (const Control control : few) {
      RC_ASSERT(write_setting({control, other.get(control)}, other.library()) ==
                write_setting({control, played.get(control)}, played.library()));
    }
  }));
}

}  // namespace
}  // namespace sigmix::desk
