#include "server/console/console.h"

#include <utility>

#include "server/base/memory.h"

namespace sigmix::server {

Console::Console(const Parts& parts)
    : clock_(parts.clock),
      jobs_(parts.jobs),
      engine_(parts.engine),
      edits_(parts.edits),
      show_(parts.show),
      traffic_(memory_limit()),
      turns_(clock_),
      subscriptions_(parts.desk),
      announcer_(subscriptions_, edits_, jobs_),
      feeds_(parts.desk, parts.analysis, [this] { return automation_clock_.meters(); }),
      live_(
          parts.desk, parts.stored,
          [this](desk::ShowContents changes) { keep(std::move(changes)); },
          [this](const desk::Setting& setting) { return objection_to(setting); }),
      scenes_(
          live_, parts.bare, parts.stored,
          [this](desk::ShowContents changes) { keep(std::move(changes)); }, jobs_),
      tape_(live_, engine_, edits_, jobs_,
            {.report = [this](const std::string& text) { announcer_.report_problem(text); },
             .worked = [this] { follow_tape(); }}),
      automation_clock_(parts.desk, engine_, live_.automation()) {
  announcer_.start_from(automation_clock_.length_seconds());
  keep_time();
}

desk::Value Console::get(desk::Control control) {
  if (control.parameter().role != protocol::Role::kMeter) {
    return desk().get(control);
  }
  if (control.parameter().meter == protocol::Meter::kTime) {
    const auto readings = automation_clock_.meters();
    return std::ranges::find(readings, control, &MeterReading::meter)->value;
  }
  return feeds_.read(control);
}

std::uint64_t Console::figure(protocol::Figure figure, const rt::Histogram::Counts& mark) const {
  using enum protocol::Figure;
  switch (figure) {
    case kClients:
      return traffic_.clients;
    case kMessages:
      return traffic_.messages;
    case kRefusals:
      return traffic_.refusals;
    case kStepMedian:
      return engine_.step_times().percentile_ns(0.5, mark);
    case kStep99:
      return engine_.step_times().percentile_ns(0.99, mark);
    case kStepLongest:
      return engine_.step_times().percentile_ns(1, mark);
    case kShowFailed:
      return show_ != nullptr && show_->has_failed() ? 1 : 0;
    default:
      return engine_.figure(figure);
  }
}

void Console::keep(desk::ShowContents changes) {
  announcer_.note(changes);
  if (show_ != nullptr) {
    show_->add(std::move(changes));
  }
}

rt::Instant Console::keep_time() {
  constexpr std::chrono::microseconds kShortestTick{500};
  const rt::Instant now = clock_.now();
  if (!time_kept_ || now >= *time_kept_ + kShortestTick) {
    time_kept_ = now;
    try {
      tape_.maintain();
      automation_clock_.keep_time(now);
    } catch (const std::runtime_error& error) {
      announcer_.report_problem(error.what());
    }
    live_.keep_time(now);
  }
  return now;
}

void Console::follow_tape() {
  time_kept_.reset();
  keep_time();
  feeds_.start_round();
}

void Console::publish() {
  subscriptions_.publish();
  announcer_.announce_scenes(scenes_, live_.history());
  announcer_.announce_takes(live_.automation().takes(), automation_clock_.length_seconds());
  publish_tape();
}

void Console::publish_tape() {
  desk::ShowContents changes = edits_.take_changes();
  announcer_.announce_tape(!changes.empty());
  if (!changes.empty()) {
    keep(std::move(changes));
  }
}

bool Console::has_changes_under_way() const {
  return !engine_.has_reached_audio(desk().sequence()) || subscriptions_.has_unpublished() ||
         announcer_.has_news();
}

void Console::do_chores() {
  engine_.maintain();
  time_kept_.reset();  // for the engine may have a new deck
  keep_time();
  publish_tape();
  if (show_ != nullptr) {
    show_->save();
  }
}

void Console::take_analysis() {
  const AnalysisResults results = feeds_.distribute();
  if (feeds_.is_of_this_capture(results)) {
    live_.show({{desk::Target::analyser(), desk::rows().analyser.capture}, 0});
    feeds_.follow_desk();
  }
  if (results.ended_capture) {
    announcer_.announce_captures(feeds_.captures_folder(), results.problems);
    return;
  }
  for (const std::string& problem : results.problems) {
    announcer_.report_problem(problem);
  }
}

void Console::finish() {
  keep_time();
  live_.automation().finish_pass();
  tape_.set({{desk::Target::tape(), desk::rows().tape.record}, 0}, {},
            [](const std::optional<Error>& /*error*/) {});
  jobs_.finish();
  do_chores();
}

}  // namespace sigmix::server
