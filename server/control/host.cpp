#include "server/control/host.h"

#include "desk/routing.h"
#include "server/control/requests.h"
#include "server/log.h"

namespace sigmix::server {

using protocol::Figure;

Host::Host(desk::Desk& desk, LiveEngine& engine, Analysis& analysis, CuttingRoom& room,
           const Memory& memory)
    : desk_(desk),
      engine_(engine),
      show_(memory.show),
      assistant_(
          desk, memory.bare, memory.stored,
          {.allows = [&engine](auto control, auto value) { return engine.allows(control, value); },
           .land_whole = [&engine] { engine.dispatcher().land_whole(); },
           .keep = [this](desk::ShowContents changes) { keep(std::move(changes)); }}),
      tape_(desk, engine, room, [this](const std::string& text) { report_problem(text); }),
      conductor_(desk, engine, assistant_.automation()),
      announced_sources_(room.editor.sources().all().size()),
      announced_length_(conductor_.length_seconds()),
      audience_(desk, analysis, [this] { return conductor_.meters(); }),
      unpublished_(desk) {
  keep_time();
}

desk::Value Host::get(desk::Control control) {
  if (control.parameter().role != protocol::Role::kMeter) {
    return desk_.get(control);
  }
  if (control.target == desk::Target::tape()) {
    return conductor_.meters()[control.code - protocol::kTapeMinutes].value;
  }
  return audience_.analysis().with_meters([&](MeterBridge& meters) { return meters.get(control); });
}

std::optional<std::string> Host::set(desk::Control control, desk::Value value,
                                     desk::Author author) {
  if (is_clip(control) && value == 0) {
    audience_.analysis().with_meters([&](MeterBridge& meters) { meters.clear(control); });
    audience_.start_round();
    return std::nullopt;
  }
  std::optional<std::string> objection = objection_to(control, value);
  try {
    if (!objection) {
      obey(control, value, author);
    }
  } catch (const std::runtime_error& error) {
    objection = error.what();
  }
  return objection;
}

std::optional<std::string> Host::objection_to(desk::Control control, desk::Value value) const {
  if (std::optional<std::string> objection = desk_.objection_to(control, value)) {
    return objection;
  }
  if (control.target == desk::Target::analyser() && !audience_.allows(control, value)) {
    return "a capture is under way";
  }
  if (!engine_.allows(control, value)) {
    return "the recording's file could not hold that many bits";
  }
  return find_howl(desk_, {control, value});
}

void Host::obey(desk::Control control, desk::Value value, desk::Author author) {
  const desk::Target::Kind kind = control.target.kind;
  if (kind == desk::Target::kTape) {
    tape_.obey(control.code, value, author);
    follow_tape();
  } else if (kind == desk::Target::kAutomation) {
    obey_automation(control.code, value);
  } else if (control.parameter().role == protocol::Role::kTrigger) {
    obey_scene(control.code, value);
  } else {
    assistant_.set(control, value, author);
    if (kind == desk::Target::kAnalyser) {
      audience_.follow_desk();
    } else if (control.is(protocol::Scope::kChannel, protocol::kArm)) {
      tape_.follow();
    }
  }
}

void Host::obey_scene(int code, int number) {
  if (number == 0) {
    return;  // a button has been let go
  }
  if (code == protocol::kStore) {
    assistant_.scenes().store(number, "");
  } else if (code == protocol::kRecall) {
    assistant_.recall(number);
  } else if (code == protocol::kDelete) {
    assistant_.scenes().erase(number);
  } else if (code == protocol::kUndo) {
    assistant_.undo();
  } else {
    assistant_.redo();
  }
}

void Host::obey_automation(int code, int number) {
  if (number == desk_.get({desk::Target::automation(), code})) {
    return;
  }
  if (code == protocol::kCompare) {
    assistant_.compare(number != 0);
  } else if (code == protocol::kTake) {
    assistant_.select_take(number);
  } else if (code == protocol::kKeep) {
    assistant_.keep_take(number);
  } else {
    assistant_.drop_take(number);
  }
}

void Host::locate(double seconds) {
  tape_.locate(seconds);
  follow_tape();
}

void Host::follow_tape() {
  tape_.follow();
  time_kept_ = {};
  keep_time();
  audience_.start_round();
}

desk::Instant Host::keep_time() {
  constexpr std::chrono::microseconds kShortestTick{500};
  const desk::Instant now = std::chrono::steady_clock::now();
  if (now >= time_kept_ + kShortestTick) {
    time_kept_ = now;
    try {
      tape_.tend();
      conductor_.keep_time(now);
    } catch (const std::runtime_error& error) {
      report_problem(error.what());
    }
    assistant_.keep_time(now);
  }
  return now;
}

void Host::end_takes() {
  keep_time();
  assistant_.end_pass();
  tape_.obey(protocol::kRecord, 0);
}

void Host::keep(desk::ShowContents changes) {
  has_scene_news_ = has_scene_news_ || !changes.scenes.empty();
  has_take_news_ = has_take_news_ || !changes.takes.empty() || changes.current_take;
  if (show_ != nullptr) {
    show_->add(std::move(changes));
  }
}

void Host::reset_meters(int mask) {
  audience_.analysis().with_meters([&](MeterBridge& meters) {
    if ((mask & protocol::kResetClips) != 0) {
      meters.clear_clips();
    }
    if ((mask & protocol::kResetLoudness) != 0) {
      meters.reset_loudness();
    }
  });
  audience_.start_round();
}

void Host::take_analysis() {
  const Findings findings = audience_.deal();
  if (findings.ended_capture) {
    announce(captures_event(*this));
  }
  for (const std::string& problem : findings.problems) {
    report_problem(problem);
  }
}

void Host::announce(std::string event) {
  const auto letter = std::make_shared<const std::string>(std::move(event));
  for (Letters* const letters : readers_) {
    letters->add(letter);
  }
}

void Host::report_problem(const std::string& text) {
  log_warning(text);
  announce(problem_event(text));
}

void Host::do_chores() {
  engine_.maintain();
  time_kept_ = {};  // for the engine may have a new deck
  keep_time();
  announce_tape();
  if (show_ != nullptr) {
    show_->save();
  }
}

void Host::subscribe(News& news) {
  publish();
  subscribers_.push_back(&news);
}

void Host::publish() {
  std::vector<desk::Target> renamed;
  while (!unpublished_.empty()) {
    const desk::Slot slot = unpublished_.take();
    if (const desk::Control control = desk_.control_at(slot); control.is_label()) {
      renamed.push_back(control.target);
      continue;
    }
    for (News* const news : subscribers_) {
      if (news->reader != desk_.last_author(slot)) {
        news->slots.add(slot);
      }
    }
  }
  if (!renamed.empty()) {
    announce(names_event(desk_, renamed));
  }
  announce_scenes_and_takes();
  announce_tape();
}

// The list may be long, so clients are only told to ask for it.
void Host::announce_tape() {
  const tape::Editor& editor = tape_.room().editor;
  desk::ShowContents changes = tape_.room().take_changes();
  if (std::exchange(announced_edition_, editor.edition()) != editor.edition() || !changes.empty()) {
    keep(std::move(changes));
    announce(bare_event("tape"));
  }
  if (const std::size_t sources = editor.sources().all().size();
      std::exchange(announced_sources_, sources) != sources) {
    announce(bare_event("directory"));
  }
}

void Host::announce_scenes_and_takes() {
  const std::tuple history(assistant_.history().undoable(), assistant_.history().redoable(),
                           assistant_.last_recalled());
  const double length = conductor_.length_seconds();
  has_scene_news_ = std::exchange(announced_history_, history) != history || has_scene_news_;
  has_take_news_ = std::exchange(announced_length_, length) != length || has_take_news_;
  if (std::exchange(has_scene_news_, false) && !readers_.empty()) {
    announce(scenes_event(*this));
  }
  if (std::exchange(has_take_news_, false) && !readers_.empty()) {
    announce(takes_event(*this));
  }
}

std::uint64_t Host::figure(Figure figure, const Mark& since) const {
  switch (figure) {
    case Figure::kClients:
      return traffic_.clients;
    case Figure::kMessages:
      return traffic_.messages;
    case Figure::kRefusals:
      return traffic_.refusals;
    case Figure::kStepMedian:
      return engine_.step_times().percentile_ns(0.5, since);
    case Figure::kStep99:
      return engine_.step_times().percentile_ns(0.99, since);
    case Figure::kStepLongest:
      return engine_.step_times().percentile_ns(1, since);
    case Figure::kShowFailed:
      return show_ != nullptr && show_->has_failed() ? 1 : 0;
    default:
      return engine_.figure(figure);
  }
}

}  // namespace sigmix::server
