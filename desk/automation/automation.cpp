#include "desk/automation/automation.h"

#include <algorithm>
#include <utility>

namespace sigmix::desk {
namespace {

// For a control with no touch sense, a pause of this long is the hand letting go.
constexpr std::chrono::seconds kReleaseTime{1};
constexpr std::chrono::seconds kDraftInterval{5};

bool writes(Mode mode) { return mode != Mode::kOff && mode != Mode::kRead; }

bool always_follows(Control control, const Take& take, const Desk& desk) {
  const Control leader = desk.leader_of(control);
  return leader != control && std::ranges::count(take.lanes, Control{leader.target, rows().link.on},
                                                 &Lane::control) == 0;
}

}  // namespace

std::vector<Lane> playing_lanes(const Take& take, const Desk& desk) {
  std::vector<Lane> lanes = take.lanes;
  std::erase_if(lanes, [&](const Lane& lane) {
    const auto is_refused = [&](Event event) { return !desk.accepts({lane.control, event.value}); };
    return !desk.size().has(lane.control) || mode_of(desk, lane.control.target) == Mode::kOff ||
           always_follows(lane.control, take, desk) ||
           std::any_of(lane.events->begin(), lane.events->end(), is_refused);
  });
  return lanes;
}

Automation::Automation(const Desk& desk, const ShowContents& stored, Keep keep,
                       std::function<void(Setting, Origin)> put)
    : desk_(desk),
      takes_(stored, std::move(keep)),
      put_(std::move(put)),
      modes_(desk.targets().size()) {}

void Automation::start() {
  for (const Target target : desk_.targets()) {
    if (writes(mode_of(desk_, target))) {
      set_mode(target, Mode::kRead);
    }
  }
  load();
  follow_modes();
}

void Automation::set_mode(Target target, Mode mode) {
  put_({{target, rows().setup_of(target)->mode}, static_cast<Value>(mode)}, Origin::kConsole);
}

Mode Automation::mode(Target target) const {
  const Mode set = mode_of(desk_, target);
  return is_comparing_ && writes(set) ? Mode::kRead : set;
}

void Automation::locate(double seconds, bool is_running, bool went_round) {
  end_pass(went_round);
  played_seconds_ = heard_seconds_ = seconds;
  is_running_ = is_running;
  chase();
  begin_pass();
}

bool Automation::play_until(double seconds) {
  played_seconds_ = std::max(played_seconds_, seconds);
  const bool is_any_due = !upcoming_.empty() && upcoming_.top().first <= seconds;
  std::vector<Track*> due;
  for (; !upcoming_.empty() && upcoming_.top().first <= seconds; upcoming_.pop()) {
    due.push_back(upcoming_.top().second);
  }
  std::partition(due.begin(), due.end(), [](Track* track) { return is_link(track->lane.control); });
  for (Track* const track : due) {
    const Events& events = *track->lane.events;
    track->played = count_until(events, seconds);
    if (track->played < events.size()) {
      upcoming_.emplace(events[track->played].seconds, track);
    }
    play(*track);
  }
  return is_any_due;
}

void Automation::hear(double seconds, rt::Instant now) {
  // Playing goes round the end of the tape a little before hearing does.
  if (seconds <= played_seconds_) {
    heard_seconds_ = std::max(heard_seconds_, seconds);
  }
  std::erase_if(in_hand_, [&](Track* track) {
    if (track->hand && !track->is_touched && now - track->last_move > kReleaseTime) {
      end_gesture(*track);
    }
    return !track->hand;
  });
  if (now >= next_draft_) {
    next_draft_ = now + kDraftInterval;
    if (auto lanes = lanes_so_far(false)) {
      takes_.save_draft(std::move(*lanes));
    }
  }
}

Value Automation::move(Control control, Value value, rt::Instant now, bool is_undo) {
  const Mode its_mode = mode(control.target);
  if (!writes(its_mode)) {
    return value;
  }
  Track& track = track_for(desk_.leader_of(control));
  const protocol::Parameter& parameter = control.parameter();
  const Value written = (*track.lane.events)[track.played - 1].value;
  const Stroke outright{Stroke::kValue, static_cast<double>(value)};
  if (its_mode != Mode::kUpdate || parameter.law == protocol::Law::kSteps) {
    put_pen(track, outright);
  } else if (is_undo || track.pen.kind == Stroke::kValue) {
    // No trim leads to `off`, or away from it.
    const Stroke trim{Stroke::kTrim, trim_between(parameter, written, value)};
    put_pen(track, trim.over(parameter, written) == value ? trim : outright);
  } else {
    const double moved = trim_between(parameter, track.hand.value_or(desk_.get(control)), value);
    put_pen(track, {Stroke::kTrim, track.pen.amount + moved});
  }
  if (!std::exchange(track.hand, value)) {
    in_hand_.push_back(&track);
  }
  track.last_move = now;
  return track.pen.over(parameter, written);
}

void Automation::touch(Control control, bool is_touched, Target strip) {
  const Mode its_mode = mode(strip);
  if (!tracks_.contains(desk_.slot_of(control)) && !(is_touched && writes(its_mode))) {
    return;
  }
  Track& track = track_for(control);
  track.is_touched = is_touched;
  if (is_touched) {
    move(control, desk_.get(control), {});
  } else {
    end_gesture(track);
  }
}

void Automation::follow_modes(bool is_undo) {
  std::vector<Mode> modes;
  for (const Target target : desk_.targets()) {
    modes.push_back(mode(target));
  }
  const std::vector<Mode> old_modes = std::exchange(modes_, modes);
  is_active_ = std::ranges::any_of(modes, [](Mode each) { return each != Mode::kOff; });
  for (auto& [slot, track] : tracks_) {
    const int index = desk_.index_of(track.lane.control.target);
    if (modes[index] == old_modes[index]) {
      continue;
    }
    track.hand.reset();
    const double value = desk_.get(track.lane.control);
    put_pen(track, modes[index] == Mode::kWrite ? Stroke{Stroke::kValue, value} : Stroke{});
    if (is_running_ || !is_undo) {
      play(track);
    }
  }
  if (std::ranges::none_of(modes, writes) && std::ranges::any_of(old_modes, writes)) {
    change_takes([] {});
  }
}

Automation::Track& Automation::track_for(Control control) {
  const Slot slot = desk_.slot_of(control);
  if (!tracks_.contains(slot)) {
    tracks_[slot].lane = {control, std::make_shared<Events>(1, Event{0, desk_.get(control)})};
  }
  return tracks_[slot];
}

void Automation::put_pen(Track& track, Stroke stroke) const {
  stroke.seconds = heard_seconds_;
  const Stroke last = std::exchange(track.pen, stroke);
  if (!track.strokes.empty() && track.strokes.back().seconds == stroke.seconds) {
    track.strokes.back() = stroke;
  } else if (is_running_ && (stroke.kind != last.kind || stroke.amount != last.amount)) {
    track.strokes.push_back(stroke);
  }
}

void Automation::end_gesture(Track& track) {
  track.hand.reset();
  if (mode(track.lane.control.target) == Mode::kTouch) {
    put_pen(track, {});
  }
  play(track);
}

void Automation::play(const Track& track) {
  const auto& [control, events, id] = track.lane;
  const Mode its_mode = mode(control.target);
  const bool is_held = track.is_touched && track.pen.kind == Stroke::kLifted;
  const bool is_empty = id == 0 && track.pen.kind == Stroke::kLifted && its_mode != Mode::kTouch;
  // A linked even channel follows its partner, whatever lanes it has from before.
  if (its_mode != Mode::kOff && its_mode != Mode::kWrite && !is_held && !is_empty &&
      desk_.leader_of(control) == control) {
    put_({control, track.pen.over(control.parameter(), (*events)[track.played - 1].value)},
         Origin::kAutomation);
  }
}

void Automation::chase() {
  upcoming_ = {};
  for (auto& [slot, track] : tracks_) {
    upcoming_.emplace(0, &track);
  }
  play_until(played_seconds_);
}

// Pens and fingers stay as they are.
void Automation::load() {
  const int current = takes_.current();
  std::map<Slot, Lane> lanes;
  for (const Lane& lane : takes_.at(is_comparing_ ? takes_.at(current).before : current).lanes) {
    if (desk_.size().has(lane.control)) {
      lanes[desk_.slot_of(lane.control)] = lane;
    }
  }
  upcoming_ = {};
  for (auto& [slot, track] : tracks_) {
    track.played = 1;
    if (!lanes.contains(slot) && track.lane.id != 0) {
      play(track);  // it goes back to where it was before it was ever written
      track.lane = {track.lane.control, std::make_shared<Events>(1, track.lane.events->front())};
    }
  }
  for (const auto& [slot, lane] : lanes) {
    tracks_[slot].lane = lane;
  }
  std::erase_if(in_hand_, [](const Track* track) { return !track->hand; });
  std::erase_if(tracks_, [](const auto& each) {
    const Track& track = each.second;
    return track.lane.id == 0 && track.pen.kind == Stroke::kLifted && !track.is_touched &&
           !track.hand;
  });
  show_takes();
}

void Automation::begin_pass() {
  for (auto& [slot, track] : tracks_) {
    const double value = desk_.get(track.lane.control);
    const Stroke pen = std::exchange(track.pen, {});
    put_pen(track,
            mode(track.lane.control.target) == Mode::kWrite ? Stroke{Stroke::kValue, value} : pen);
  }
}

void Automation::end_pass(bool went_round) {
  if (!is_running_) {
    return;
  }
  std::optional<std::vector<Lane>> lanes = lanes_so_far(went_round);
  for (auto& [slot, track] : tracks_) {
    track.strokes.clear();
    if (!track.is_touched) {
      track.pen = {};
      track.hand.reset();
    }
  }
  if (lanes) {
    // Left in write, the next pass would wipe this one.
    for (const Target target : desk_.targets()) {
      if (mode(target) == Mode::kWrite) {
        set_mode(target, Mode::kTouch);
      }
    }
    std::ranges::transform(desk_.targets(), modes_.begin(),
                           [this](Target each) { return mode(each); });
    takes_.add_pass(std::move(*lanes));
    load();
  }
  takes_.forget_draft();
}

// Nothing, if the pass has changed nothing.
std::optional<std::vector<Lane>> Automation::lanes_so_far(bool went_round) const {
  std::vector<Lane> lanes = takes_.at(takes_.current()).lanes;
  std::erase_if(lanes, [&](const Lane& lane) { return desk_.size().has(lane.control); });
  bool has_changed = false;
  for (const auto& [slot, track] : tracks_) {
    Lane lane = track.lane;
    if (std::vector<Stroke> strokes = track.strokes; !strokes.empty()) {
      // Where there was no lane, the last value stands to the end.
      if (!went_round && (lane.id != 0 || mode(lane.control.target) == Mode::kTouch)) {
        strokes.push_back({.seconds = heard_seconds_});
      }
      if (Events events = overwrite(lane, strokes); events != *lane.events) {
        lanes.push_back({lane.control, std::make_shared<Events>(std::move(events))});
        has_changed = true;
        continue;
      }
    }
    if (lane.id != 0) {
      lanes.push_back(lane);
    }
  }
  return has_changed ? std::optional(lanes) : std::nullopt;
}

}  // namespace sigmix::desk
