#include "server/surfaces/mackie.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "desk/processors/equaliser.h"
#include "protocol/names.h"
#include "protocol/values.h"

namespace sigmix::server {
namespace {

using desk::Control;
using desk::Target;

constexpr std::chrono::milliseconds kPaintInterval{20};
constexpr std::chrono::milliseconds kMeterInterval{60};

constexpr int kFirstKnob = 0x10;
constexpr int kJogWheel = 0x3C;
constexpr int kPositionsATick = 256;
constexpr int kJogStepsATick = 200;  // 20 ms
constexpr double kWindSeconds = 5;

int ticks_of(int value) {
  constexpr int kAnticlockwise = 0x40;
  return (value & kAnticlockwise) != 0 ? kAnticlockwise - value : value;
}

// In six letters.
std::string brief_value(const protocol::Parameter& parameter, desk::Value value) {
  const double units = parameter.in_units(value);
  if (!std::isfinite(units)) {
    return format_value(parameter, value);
  }
  if (parameter.unit == protocol::Unit::kDb) {
    return fmt::format("{:+.1f}", units);
  }
  if (parameter.unit == protocol::Unit::kHz) {
    return units < 1000 ? fmt::format("{:.0f}Hz", units) : fmt::format("{:.3g}k", units / 1000);
  }
  return value == 0 ? "C" : fmt::format("{}{:.0f}", value < 0 ? 'L' : 'R', 100 * std::abs(units));
}

}  // namespace

Mackie::Mackie(Console& console, const std::string& port)
    : Surface(console, {"mackie", port, true}) {
  for (const Target::Kind kind :
       {Target::kChannel, Target::kGroup, Target::kAux, Target::kMonitor}) {
    std::ranges::copy_if(console.desk().targets(), std::back_inserter(strips_),
                         [&](Target each) { return each.kind == kind; });
  }
}

std::optional<Target> Mackie::target_of(int fader) const {
  if (fader == Panel::kStrips) {
    return Target::master();
  }
  return first_strip_ + fader < std::ssize(strips_) ? std::optional(strips_[first_strip_ + fader])
                                                    : std::nullopt;
}

std::optional<Control> Mackie::control_of(std::optional<Target> target,
                                          std::string_view name) const {
  const protocol::Parameter* const row =
      target ? desk::rows().table.find(target->scope(), name) : nullptr;
  return row != nullptr && console().desk().size().has(Control(*target, *row))
             ? std::optional(Control(*target, *row))
             : std::nullopt;
}

std::optional<Control> Mackie::knob_of(int strip) const {
  switch (assignment_) {
    case Panel::kAssignTrim:
      return control_of(target_of(strip), "trim");
    case Panel::kAssignSend:
      return control_of(target_of(strip), desk::rows().sends.level[aux_].name);
    case Panel::kAssignEq:
      return control_of(selected_, fmt::format("{}.{}", desk::kEqBandNames[strip / 2],
                                               strip % 2 == 0 ? "freq" : "gain"));
    default:
      return control_of(target_of(strip), "pan");
  }
}

void Mackie::handle(const MidiMessage& message) {
  const int kind = kind_of(message);
  if (kind == kPitchBend && channel_of(message) < Panel::kFaders) {
    move_fader(channel_of(message), Panel::position_of_bend(message));
  } else if (kind == kControlChange && message[1] == kJogWheel) {
    set({Target::tape(), desk::rows().tape.jog},
        static_cast<desk::Value>(ticks_of(message[2]) * kJogStepsATick));
  } else if (kind == kControlChange && message[1] / Panel::kStrips == kFirstKnob / Panel::kStrips) {
    turn_knob(message[1] - kFirstKnob, ticks_of(message[2]));
  } else if (kind == kNoteOn || kind == kNoteOff) {
    const int key = message[1];
    const bool is_down = kind == kNoteOn && message[2] != 0;
    if (key >= Panel::kFaderTouch && key < Panel::kFaderTouch + Panel::kFaders) {
      touch_fader(key - Panel::kFaderTouch, is_down);
    } else if (is_down && key < Panel::kAssignTrim) {
      press_on_strip(key - key % Panel::kStrips, key % Panel::kStrips);
    } else if (is_down) {
      press(key);
    }
  } else if (Panel::is_greeting(message)) {
    forget();
  }
}

void Mackie::forget() {
  for (int fader = 0; fader < Panel::kFaders; ++fader) {
    touch_fader(fader, false);
  }
  shown_.reset();
}

void Mackie::move_fader(int fader, protocol::Position position) {
  if (shown_) {
    shown_->faders[fader].reset();
  }
  if (const auto control =
          fingers_[fader] ? fingers_[fader]->control : control_of(target_of(fader), "fader")) {
    set(*control, value_at(control->parameter(), position));
  }
}

void Mackie::touch_fader(int fader, bool is_touched) {
  std::optional<Finger>& finger = fingers_[fader];
  if (finger.has_value() == is_touched) {
    return;
  }
  if (is_touched) {
    finger = {control_of(target_of(fader), "fader")};
  }
  if (finger->control) {
    touch(*finger->control, is_touched);
  }
  if (!is_touched) {
    finger.reset();
  }
  if (shown_) {
    shown_->faders[fader].reset();
  }
}

void Mackie::turn_knob(int strip, int ticks) {
  if (const std::optional<Control> control = knob_of(strip)) {
    const protocol::Parameter& parameter = control->parameter();
    // Whole ticks, so that it comes back to exactly the centre.
    const long tick =
        std::lround(1.0 * position_of(parameter, console().get(*control)) / kPositionsATick);
    const long position =
        std::clamp<long>((tick + ticks) * kPositionsATick, 0, protocol::kTopPosition);
    set(*control, value_at(parameter, static_cast<protocol::Position>(position)));
  }
}

void Mackie::press_on_strip(int key, int strip) {
  if (key == Panel::kSelect) {
    selected_ = target_of(strip).value_or(selected_);
  } else if (key == Panel::kKnobPush) {
    if (const std::optional<Control> control = knob_of(strip)) {
      set(*control, control->parameter().initial);
    }
  } else if (const auto control = control_of(target_of(strip), key == Panel::kArm    ? "arm"
                                                               : key == Panel::kSolo ? "solo"
                                                                                     : "on")) {
    flip(*control);
  }
}

void Mackie::press(int key) {
  const Control play{Target::tape(), desk::rows().tape.play};
  if (key >= Panel::kRead && key <= Panel::kLatch) {
    const Control mode{selected_, desk::rows().setup_of(selected_)->mode};
    const auto wanted =
        static_cast<desk::Value>(static_cast<int>(desk::Mode::kRead) + key - Panel::kRead);
    set(mode, console().get(mode) == wanted ? static_cast<desk::Value>(desk::Mode::kOff) : wanted);
  }
  switch (key) {
    case Panel::kAssignSend:
      aux_ = assignment_ == key ? (aux_ + 1) % std::max(console().desk().size().auxes, 1) : aux_;
      [[fallthrough]];
    case Panel::kAssignTrim:
    case Panel::kAssignPan:
    case Panel::kAssignEq:
      assignment_ = static_cast<Panel::Key>(key);
      break;
    case Panel::kBankLeft:
    case Panel::kBankRight:
      shift_bank(key == Panel::kBankLeft ? -Panel::kStrips : Panel::kStrips);
      break;
    case Panel::kChannelLeft:
    case Panel::kChannelRight:
      shift_bank(key == Panel::kChannelLeft ? -1 : 1);
      break;
    case Panel::kRewind:
    case Panel::kForward:
      wind(key == Panel::kRewind ? -kWindSeconds : kWindSeconds);
      break;
    case Panel::kStop:
      if (console().get(play) == 0) {
        locate(0);
      }
      [[fallthrough]];
    case Panel::kPlay:
      set(play, key == Panel::kPlay ? 1 : 0);
      break;
    case Panel::kRecord:
    case Panel::kCycle:
      flip({Target::tape(),
            key == Panel::kRecord ? desk::rows().tape.record : desk::rows().tape.loop_on});
      break;
    case Panel::kMarker:
      set({Target::tape(), desk::rows().tape.mark}, 1);
      break;
    case Panel::kUndo:
      set({Target::scene(), desk::rows().scene.undo}, 1);
      break;
    default:
      break;
  }
}

void Mackie::shift_bank(int strips) {
  if (first_strip_ + strips < std::ssize(strips_)) {
    first_strip_ = std::max(first_strip_ + strips, 0);
  }
}

void Mackie::wind(double seconds) {
  const double goal = std::max(console().tape_time().seconds() + seconds, 0.0);
  if (const double length = console().tape_time().length_seconds(); length == 0 || goal < length) {
    locate(goal);
  }
}

std::vector<MidiMessage> Mackie::paint(rt::Instant now) {
  if (now < next_painting_) {
    return {};
  }
  next_painting_ = now + kPaintInterval;
  const Panel panel = draw();
  std::vector<MidiMessage> messages = panel.changes_from(shown_);
  if (now >= next_meters_) {
    next_meters_ = now + kMeterInterval;
    panel.add_meter_messages(messages);
  }
  shown_ = panel;
  return messages;
}

MackiePanel Mackie::draw() {
  Panel panel;
  for (int strip = 0; strip < Panel::kStrips; ++strip) {
    if (const std::optional<Control> control = knob_of(strip)) {
      draw_knob(strip, *control, panel);
    }
    if (const std::optional<Target> target = target_of(strip)) {
      draw_strip(strip, *target, panel);
    }
  }
  for (int fader = 0; fader < Panel::kFaders; ++fader) {
    if (const auto control = control_of(target_of(fader), "fader"); !fingers_[fader]) {
      panel.faders[fader] = control ? position_of(control->parameter(), console().get(*control))
                                    : protocol::Position{0};
    }
  }
  panel.lamps[assignment_] = true;
  if (const desk::Mode mode = mode_of(console().desk(), selected_); mode != desk::Mode::kOff) {
    panel.lamps[Panel::kRead + static_cast<int>(mode) - static_cast<int>(desk::Mode::kRead)] = true;
  }
  panel.lamps[console().get({Target::tape(), desk::rows().tape_meters.running}) != 0
                  ? Panel::kPlay
                  : Panel::kStop] = true;
  panel.lamps[Panel::kRecord] = console().get({Target::tape(), desk::rows().tape.record}) != 0;
  panel.lamps[Panel::kCycle] = console().get({Target::tape(), desk::rows().tape.loop_on}) != 0;
  const auto [hours, minutes, seconds, frames] = console().tape_time().timecode();
  panel.time = fmt::format(" {:02}{:02}{:02} {:02}", hours % 100, minutes, seconds, frames);
  return panel;
}

void Mackie::draw_strip(int strip, Target target, Panel& panel) {
  const std::string& label = console().desk().label(target);
  const bool is_group = target.kind == Target::kGroup;
  panel.write(0, strip,
              !label.empty() ? label
              : is_group     ? fmt::format("grp.{}", target.number)
                             : protocol::format_name(target));
  if (const std::optional<Control> held =
          fingers_[strip] ? fingers_[strip]->control : std::nullopt) {
    panel.write(1, strip, brief_value(held->parameter(), console().get(*held)));
  }
  const std::optional<Control> solo = control_of(target, "solo");
  panel.lamps[Panel::kSolo + strip] = solo && console().get(*solo) != 0;
  panel.lamps[Panel::kArm + strip] = target.kind == Target::kChannel &&
                                     console().get({target, desk::rows().channel_setup.arm}) != 0;
  panel.lamps[Panel::kMute + strip] = console().get(*control_of(target, "on")) == 0;
  panel.lamps[Panel::kSelect + strip] = target == selected_;
  if (const std::optional<Control> peak = control_of(target, "meter.peak")) {
    panel.show_level(strip, peak->parameter().in_units(console().get(*peak)));
  }
}

void Mackie::draw_knob(int strip, Control control, Panel& panel) {
  const protocol::Parameter& parameter = control.parameter();
  const desk::Value value = console().get(control);
  const bool is_send = parameter.law == protocol::Law::kFader;
  const Panel::RingStyle style = is_send                                 ? Panel::kFill
                                 : parameter.unit == protocol::Unit::kDb ? Panel::kBoostOrCut
                                                                         : Panel::kDot;
  panel.show_ring(strip, style, position_of(parameter, value));
  const std::string level =
      value == protocol::kOff ? "off" : fmt::format("{:+.0f}", parameter.in_units(value));
  panel.write(1, strip,
              is_send ? fmt::format("{}:{}", aux_ + 1, level) : brief_value(parameter, value));
}

}  // namespace sigmix::server
