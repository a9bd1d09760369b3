// The controls that are no part of a mix: those of the tape, the scenes, the automation and the
// analyser.
#pragma once

#include "desk/controls/descriptor.h"

namespace sigmix::desk {

enum Punch : Value { kNoPunch, kPunchIn, kRehearsePunch };

// clang-format off
struct TapeControls : Descriptor {
  static constexpr Scale kHundredths{protocol::Unit::kNone, 100, protocol::Law::kSteps};
  static constexpr Scale kTimesNormal{protocol::Unit::kNone, 1000, protocol::Law::kLinear, Style::kSpeed};
  static constexpr Scale kSignedMilliseconds{protocol::Unit::kMs, 10, protocol::Law::kLinear};
  using enum Role;

  explicit TapeControls(Registry& registry) : Descriptor(registry, Scope::kTape, {"tape", "Tape"}) {}

  const Parameter& play = add(toggle({0x01}, "play", true, "Runs the tracks, or with none, the clock").as(kAction));
  const Parameter& locate = add(trigger({0x02}, "locate", INT16_MAX, "Goes to that second"));
  const Parameter& fps = add(choice({0x03}, "fps", kHundredths, {{2400, "24"}, {2500, "25"}, {2997, "29.97"}, {3000, "30"}}, 2500,
                                    "Frames a second in timecode that is shown or typed; 29.97 drops frames").as(kSetup));
  const Parameter& ltc = add(knob({0x04}, "ltc", kCount, 0, protocol::kMostChannels, 0, "Time follows the LTC on that input; 0 for none").as(kSetup));
  const Parameter& origin = add(knob({0x05}, "origin", kCount, 0, 1439, 0, "The minute of LTC at which tape time is 0").as(kSetup));
  const Parameter& speed = add(knob({0x06}, "speed", kTimesNormal, -30, 30, 1, "Times normal, while it plays").as(kAction));
  const Parameter& jog = add(knob({0x07}, "jog", kSignedMilliseconds, -3000, 3000, 0, "Stops playing, and rolls the tape by that much").as(kTrigger));
  const Parameter& quality = add(one_of({0x08}, "quality", {"bandlimited", "linear"}, "Of other speeds").as(kSetup));
  const Parameter& record = add(toggle({0x09}, "record", false, "Records the armed channels into a new take").as(kAction));
  const Parameter& punch = add(one_of({0x0A}, "punch", {"off", "on", "rehearse"}, "Keeps recording between the in and out points, or only hears it so").as(kAction));
  const Parameter& repeat = add(toggle({0x0B}, "repeat", true, "At its end the tape goes round; or else it stops at the top").as(kSetup));
  const Parameter& mark = add(trigger({0x0C}, "mark", 1, "Drops a marker"));
  const Parameter& marker = add(trigger({0x0D}, "marker", INT16_MAX, "Goes to that marker"));
  const Parameter& skip = add(knob({0x0E}, "skip", kCount, -1, 1, 0, "Goes to the marker before, or the next").as(kTrigger));
  const Parameter& lag = add(knob({0x0F}, "lag", kSamples, 0, INT16_MAX, 0, "Recordings are laid this much early").as(kSetup));

  const Parameter& loop_on = add(toggle({0x20}, "loop.on", false, "Plays round the loop's points, or with none, in to out").as(kAction));
  const Parameter& loop_wrap = add(one_of({0x21}, "loop.wrap", {"crossfade", "pause"}, "What joins its end to its start").as(kSetup));
  const Parameter& loop_crossfade = add(knob({0x22}, "loop.crossfade", kMilliseconds, 0, 3000, 10, "Its length").as(kSetup));
  const Parameter& loop_pause = add(knob({0x23}, "loop.pause", kMilliseconds, 0, 3000, 500, "Its length").as(kSetup));
  const Parameter& loop_fade_in = add(knob({0x24}, "loop.fadein", kMilliseconds, 0, 3000, 5, "After a pause").as(kSetup).titled("Fade in"));
  const Parameter& loop_fade_out = add(knob({0x25}, "loop.fadeout", kMilliseconds, 0, 3000, 5, "Before a pause").as(kSetup).titled("Fade out"));

  const Parameter& set_in = add(trigger({0x28}, "in", 1, "Sets the in point here"));
  const Parameter& set_out = add(trigger({0x29}, "out", 1, "Sets the out point here"));
  const Parameter& set_loop_from = add(trigger({0x2A}, "loop.from", 1, "Sets the loop's start here"));
  const Parameter& set_loop_to = add(trigger({0x2B}, "loop.to", 1, "Sets its end here"));
  const Parameter& pre_roll = add(knob({0x2C}, "preroll", kFineSeconds, 0, 60, 2, "Before a rehearsal or a punch").as(kSetup).titled("Pre-roll"));
  const Parameter& post_roll = add(knob({0x2D}, "postroll", kFineSeconds, 0, 60, 2, "After it").as(kSetup).titled("Post-roll"));
  const Parameter& rehearse = add(trigger({0x2E}, "rehearse", INT16_MAX, "Plays the splice at the start of that edit"));

  std::optional<Error> objection_to(const DeskValues& desk, const Setting& setting) const override {
    if (setting.control.is(ltc) && setting.value > desk.size().channels) {
      return too_small_a_console(desk.size());
    }
    return std::nullopt;
  }
};

struct SceneControls : Descriptor {
  explicit SceneControls(Registry& registry) : Descriptor(registry, Scope::kScene, {"scene", "Scenes"}) {}

  const Parameter& store = add(trigger({0x01}, "store", protocol::kMostScenes, "Stores the desk as that scene"));
  const Parameter& recall = add(trigger({0x02}, "recall", protocol::kMostScenes, "Recalls it"));
  const Parameter& erase = add(trigger({0x03}, "delete", protocol::kMostScenes, "Deletes it"));
  const Parameter& fade = add(knob({0x04}, "fade", kFineSeconds, 0, 300, 0, "How long a recall takes").as(Role::kSetup));
  const Parameter& undo = add(trigger({0x08}, "undo", 1, "Takes back the last recall or gesture"));
  const Parameter& redo = add(trigger({0x09}, "redo", 1, "Makes it again"));
};

struct AutomationControls : Descriptor {
  explicit AutomationControls(Registry& registry) : Descriptor(registry, Scope::kAutomation, {"automation", "Automation"}) {}

  const Parameter& take = add(knob({0x01}, "take", kCount, 0, protocol::kMostTakes, 0, "The current take; 0 for none").as(Role::kAction));
  const Parameter& compare = add(toggle({0x02}, "compare", false, "Plays the take before it").as(Role::kAction));
  const Parameter& keep = add(trigger({0x03}, "keep", protocol::kMostTakes, "Marks that take as kept"));
  const Parameter& drop = add(trigger({0x04}, "drop", protocol::kMostTakes, "Deletes it"));
};

struct AnalyserControls : Descriptor {
  static constexpr Scale kWholeDecibels{protocol::Unit::kDb, 1, protocol::Law::kSteps};

  explicit AnalyserControls(Registry& registry) : Descriptor(registry, Scope::kAnalyser, {"analyser", "Analyser"}) {}

  const Parameter& source = add(one_of({0x01}, "source", {"sum", "left", "right"}, "Of the monitor").as(Role::kSetup));
  const Parameter& top = add(choice({0x02}, "top", kHertz, {{200, "200"}, {2000, "2000"}, {20000, "20000"}}, 20000,
                                    "The top of its three decades").as(Role::kSetup));
  const Parameter& floor = add(choice({0x03}, "floor", kWholeDecibels, {{-180, "-180"}, {-90, "-90"}, {-60, "-60"}}, -90,
                                      "The bottom of its display").as(Role::kSetup));
  const Parameter& capture = add(one_of({0x04}, "capture", {"off", "a", "b"}, "Captures to disk").as(Role::kAction));
};
// clang-format on

}  // namespace sigmix::desk
