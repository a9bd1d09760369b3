#include "server/console/scene_operator.h"

#include <algorithm>
#include <utility>

namespace sigmix::server {

SceneOperator::SceneOperator(desk::LiveDesk& live, const desk::Desk& bare,
                             const desk::ShowContents& stored, desk::Keep keep, Jobs& jobs)
    : live_(live), bare_(bare), jobs_(jobs), book_(live.desk(), stored, std::move(keep)) {
  parse_those_after(0);
}

void SceneOperator::store(Put put, const Done& failed) {
  ++being_stored_;
  jobs_.run(
      Jobs::kScenes, [this, draft = live_.desk().draft()] { return capture_scene(*draft, bare_); },
      [this, put = std::move(put)](desk::SceneDraft& scene) {
        put(scene);
        --being_stored_;
      },
      [this, failed](const std::optional<Error>& error) {
        --being_stored_;
        failed(error);
      });
}

void SceneOperator::import(std::function<TextFile()> file, Put put, const Done& failed) {
  const auto read = [this, file = std::move(file), draft = live_.desk().draft()] {
    return protocol::as_bad_value([&] { return import_scene(file(), *draft, bare_); });
  };
  jobs_.run(Jobs::kGeneral, read, std::move(put), failed);
}

void SceneOperator::recall(const std::string& scene, std::optional<double> fade_seconds,
                           desk::Author author, const Done& done) {
  if (being_stored_ == 0) {
    return recall_now(scene, fade_seconds, author, done);
  }
  jobs_.run(
      Jobs::kScenes, [] { return true; },
      [=, this](bool /*is_next*/) { recall_now(scene, fade_seconds, author, done); }, done);
}

void SceneOperator::recall_now(const std::string& scene, std::optional<double> fade_seconds,
                               desk::Author author, const Done& done) {
  const int number = book_.find(scene);
  const std::shared_ptr<const desk::ParsedScene> parsed = book_.at(number).parsed;
  if (!parsed) {
    return parse(
        number, [=, this] { recall_now(scene, fade_seconds, author, done); }, done);
  }
  const double usual_seconds =
      live_.desk().in_units({desk::Target::scene(), desk::rows().scene.fade});
  live_.recall(*parsed, fade_seconds.value_or(usual_seconds), author);
  last_recalled_ = number;
  done({});
}

void SceneOperator::parse(int number, std::function<void()> then, const Done& failed) {
  const auto read = [number, text = book_.at(number).text, draft = live_.desk().draft()] {
    return protocol::as_bad_value([&] { return read_stored_scene(number, text, *draft); });
  };
  const auto keep = [this, number, then = std::move(then)](desk::SceneDraft& draft) {
    book_.keep_parsed(number, std::move(draft));
    then();
  };
  jobs_.run(Jobs::kScenes, read, keep, failed);
}

// One at a time, so that a scene that is wanted sooner waits for one at most. One that cannot be
// read says so when it is recalled.
void SceneOperator::parse_those_after(int number) {
  const auto next = std::find_if(book_.scenes().upper_bound(number), book_.scenes().end(),
                                 [](const auto& each) { return !each.second.parsed; });
  if (next != book_.scenes().end()) {
    const auto go_on = [this, last = next->first] { parse_those_after(last); };
    parse(next->first, go_on, [go_on](const std::optional<Error>& /*error*/) { go_on(); });
  }
}

}  // namespace sigmix::server
