#include "desk/scenes/scene_book.h"

#include <fmt/core.h>

#include <utility>

#include "text/words.h"

namespace sigmix::desk {

SceneBook::SceneBook(const Desk& desk, const ShowContents& stored, Keep keep)
    : desk_(desk), keep_(std::move(keep)) {
  for (const auto& [number, scene] : stored.scenes) {
    scenes_[number] = {scene->name, std::make_shared<std::string>(scene->text), nullptr};
  }
}

int SceneBook::first_free_number() const {
  for (int number = 1; number <= protocol::kMostScenes; ++number) {
    if (!scenes_.contains(number)) {
      return number;
    }
  }
  throw Error(ErrorCode::kTooLarge, fmt::format("all {} scenes are in use", protocol::kMostScenes));
}

int SceneBook::find(const std::string& text) const {
  const std::optional<double> number = parse_number(text);
  for (const auto& each : scenes_) {
    if (each.first == number) {
      return each.first;
    }
  }
  if (const std::optional<int> found = named(text)) {
    return *found;
  }
  throw Error(ErrorCode::kNotFound, fmt::format("there is no scene {:.200}", text));
}

std::optional<int> SceneBook::named(const std::string& name) const {
  const std::string plain = tidied(name);
  for (const auto& [number, scene] : scenes_) {
    if (!plain.empty() && tidied(scene.name) == plain) {
      return number;
    }
  }
  return std::nullopt;
}

const SceneBook::Entry& SceneBook::at(int number) const {
  if (!scenes_.contains(number)) {
    throw Error(ErrorCode::kNotFound, fmt::format("there is no scene {}", number));
  }
  return scenes_.at(number);
}

std::shared_ptr<const ParsedScene> SceneBook::adopt(SceneDraft& draft) {
  const std::vector<Value> tap_numbers = desk_.library().adopt(draft.taps);
  for (auto& [control, value] : draft.parsed.settings) {
    value = is_taps(control) ? tap_numbers[value] : value;
  }
  return std::make_shared<ParsedScene>(std::move(draft.parsed));
}

void SceneBook::put(int number, const std::string& name, SceneDraft draft) {
  std::shared_ptr<const ParsedScene> parsed = adopt(draft);
  Entry& entry = scenes_[number];
  entry = {name.empty() ? entry.name : name, draft.text, std::move(parsed)};
  rename(number, entry.name);
}

void SceneBook::keep_parsed(int number, SceneDraft draft) {
  if (const auto scene = scenes_.find(number);
      scene != scenes_.end() && scene->second.text == draft.text) {
    scene->second.parsed = adopt(draft);
  }
}

void SceneBook::rename(int number, const std::string& name) {
  const std::string& text = *at(number).text;
  scenes_[number].name = name;
  keep_({.scenes = {{number, StoredScene{name, text}}}});
}

void SceneBook::erase(int number) {
  at(number);
  scenes_.erase(number);
  keep_({.scenes = {{number, std::nullopt}}});
}

}  // namespace sigmix::desk
