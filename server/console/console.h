// The running console, which the paper calls the real-time host. It holds the parts together, and
// knows no socket and no device. For the control thread.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "desk/live/live_desk.h"
#include "desk/show/show.h"
#include "protocol/figures.h"
#include "rt/clock.h"
#include "server/analysis/feeds.h"
#include "server/base/jobs.h"
#include "server/base/turns.h"
#include "server/console/announcer.h"
#include "server/console/automation_clock.h"
#include "server/console/scene_operator.h"
#include "server/console/subscriptions.h"
#include "server/console/traffic.h"
#include "server/engine/live_engine.h"
#include "server/tape/tape_operator.h"

namespace sigmix::server {

class Console {
 public:
  // They must outlive it, all but `stored`.
  struct Parts {
    desk::Desk& desk;
    const desk::Desk& bare;  // the desk before any scene
    const desk::ShowContents& stored;
    desk::Show* show;  // may be null
    LiveEngine& engine;
    Analysis& analysis;
    EditSession& edits;
    Jobs& jobs;
    const rt::Clock& clock;
  };

  explicit Console(const Parts& parts);
  ~Console() { jobs_.abandon(); }

  const desk::Desk& desk() const { return live_.desk(); }
  const nodes::Machine& machine() const { return engine_.machine(); }
  const LiveEngine& engine() const { return engine_; }
  rt::Instant now() const { return clock_.now(); }
  desk::LiveDesk& live() { return live_; }
  SceneOperator& scenes() { return scenes_; }
  TapeOperator& tape() { return tape_; }
  EditSession& edits() { return edits_; }
  const AutomationClock& tape_time() const { return automation_clock_; }
  AnalysisFeeds& feeds() { return feeds_; }
  Subscriptions& subscriptions() { return subscriptions_; }
  Announcer& announcer() { return announcer_; }
  Traffic& traffic() { return traffic_; }
  Turns& turns() { return turns_; }
  Jobs& jobs() { return jobs_; }

  desk::Author new_author(protocol::UserRole role = protocol::UserRole::kEngineer) {
    return {++last_author_id_, role};
  }

  // Of any control, meters included.
  desk::Value get(desk::Control control);
  // What a client asks for, with values that their rows allow. It is all checked before any of it
  // is done. Controls that start something, such as a recording, may then take a job's time.
  void set(const desk::Transaction& asked, const Done& done);

  // Step times count from the mark, or with none from the start.
  std::uint64_t figure(protocol::Figure figure, const rt::Histogram::Counts& mark = {}) const;
  // Has the show keep it, if there is one.
  void keep(desk::ShowContents changes);

  // The rest is for the loop that drives it.

  // Call before changes are made, and every 2 ms or so while the live desk is busy. Returns the
  // time.
  rt::Instant keep_time();
  // Passes the changes to the audio, if it has taken the last ones.
  void hand_over() { engine_.hand_over(); }
  // Passes them to the subscribers.
  void publish();
  // Whether anything is still on its way to either.
  bool has_changes_under_way() const;
  // Call ten times a second.
  void do_chores();
  // Call when the analysis has results.
  void take_analysis();
  // A pass or a recording that is under way becomes a take. It waits for the jobs.
  void finish();

 private:
  std::optional<Error> objection_to(const desk::Setting& setting) const;
  std::optional<Error> submit(const desk::Transaction& transaction);
  void run_commands(std::vector<desk::Setting> commands, desk::Author author, const Done& done);
  void run_command(desk::Setting command, desk::Author author, const Done& done);
  void run_scene_command(desk::Setting command, desk::Author author, const Done& done);
  void run_automation_command(desk::Setting command);
  void follow_tape();
  void publish_tape();

  const rt::Clock& clock_;
  Jobs& jobs_;
  LiveEngine& engine_;
  EditSession& edits_;
  desk::Show* show_;
  Traffic traffic_;
  Turns turns_;
  Subscriptions subscriptions_;
  Announcer announcer_;
  AnalysisFeeds feeds_;
  desk::LiveDesk live_;
  SceneOperator scenes_;
  TapeOperator tape_;
  AutomationClock automation_clock_;
  std::optional<rt::Instant> time_kept_;
  std::uint32_t last_author_id_ = 0;
};

}  // namespace sigmix::server
