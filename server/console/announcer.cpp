#include "server/console/announcer.h"

#include <utility>

#include "protocol/json.h"
#include "server/base/log.h"
#include "server/console/summaries.h"

namespace sigmix::server {

void Announcer::note(const desk::ShowContents& changes) {
  has_scene_news_ = has_scene_news_ || !changes.scenes.empty();
  has_take_news_ = has_take_news_ || !changes.takes.empty() || changes.current_take;
}

void Announcer::announce_scenes(const SceneOperator& scenes, const desk::History& history) {
  const std::tuple now(history.undoable(), history.redoable(), scenes.last_recalled());
  has_scene_news_ = std::exchange(history_, now) != now || has_scene_news_;
  if (std::exchange(has_scene_news_, false) && subscriptions_.has_event_readers()) {
    subscriptions_.announce(event_text("scenes", summarise_scenes(scenes, history)));
  }
}

void Announcer::announce_takes(const desk::Takes& takes, double length_seconds) {
  has_take_news_ =
      std::exchange(length_seconds_, length_seconds) != length_seconds || has_take_news_;
  if (std::exchange(has_take_news_, false) && subscriptions_.has_event_readers()) {
    subscriptions_.announce(event_text("takes", summarise_takes(takes, length_seconds)));
  }
}

// The list may be long, so clients are only told to ask for it.
void Announcer::announce_tape(bool has_changed_list) {
  if (const int edition = edits_.state()->edition;
      std::exchange(edition_, edition) != edition || has_changed_list) {
    subscriptions_.announce(event_text("tape"));
  }
  if (std::exchange(sources_, count_sources()) != count_sources()) {
    announce_directory();
  }
}

void Announcer::announce_directory() { subscriptions_.announce(event_text("directory")); }

void Announcer::announce_captures(const std::filesystem::path& folder,
                                  const std::vector<std::string>& problems) {
  const Done report = [this, problems](const std::optional<Error>& error) {
    for (const std::string& problem : problems) {
      report_problem(problem);
    }
    if (error) {
      report_problem(error->what());
    }
  };
  const auto announce = [this, report](std::string& event) {
    subscriptions_.announce(std::move(event));
    report({});
  };
  jobs_.run(
      Jobs::kGeneral, [folder] { return event_text("captures", summarise_captures(folder)); },
      announce, report);
}

void Announcer::report_problem(const std::string& text) {
  log_warning(text);
  subscriptions_.announce(event_text("problem", {{"text", text}}));
}

}  // namespace sigmix::server
