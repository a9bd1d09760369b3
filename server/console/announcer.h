// Tells the clients when the scenes, the takes, the tape or the captures have changed, and of
// problems. For the control thread.
#pragma once

#include <filesystem>
#include <string>
#include <tuple>

#include "desk/show/show_contents.h"
#include "server/base/jobs.h"
#include "server/console/scene_operator.h"
#include "server/console/subscriptions.h"
#include "server/tape/edit_session.h"

namespace sigmix::server {

class Announcer {
 public:
  Announcer(Subscriptions& subscriptions, const EditSession& edits, Jobs& jobs)
      : subscriptions_(subscriptions), edits_(edits), jobs_(jobs), sources_(count_sources()) {}

  // Call with all that the show is given to keep.
  void note(const desk::ShowContents& changes);
  bool has_news() const { return has_scene_news_ || has_take_news_; }

  // Each says what is new since it was last called.
  void announce_scenes(const SceneOperator& scenes, const desk::History& history);
  void announce_takes(const desk::Takes& takes, double length_seconds);
  void announce_tape(bool has_changed_list);

  void announce_directory();
  // And then the problems, which may say why one has ended.
  void announce_captures(const std::filesystem::path& folder,
                         const std::vector<std::string>& problems);
  // It tells the log too.
  void report_problem(const std::string& text);

  // The tape's length at the start, which is no news.
  void start_from(double length_seconds) { length_seconds_ = length_seconds; }

 private:
  std::size_t count_sources() const { return edits_.state()->sources.all().size(); }

  Subscriptions& subscriptions_;
  const EditSession& edits_;
  Jobs& jobs_;
  bool has_scene_news_ = false;
  bool has_take_news_ = false;
  // As they were last announced.
  std::tuple<int, int, int> history_;
  double length_seconds_ = 0;
  int edition_ = 0;
  std::size_t sources_;
};

}  // namespace sigmix::server
