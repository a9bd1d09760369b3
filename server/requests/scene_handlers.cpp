// The requests about scenes and undo.
#include <fmt/core.h>

#include <cmath>

#include "protocol/values.h"
#include "server/console/summaries.h"
#include "server/requests/request.h"

namespace sigmix::server {
namespace {

desk::SceneBook& book_of(const Request& request) { return request.console().scenes().book(); }

int scene_of(const Request& request) { return book_of(request).find(request.word("scene")); }

struct ScenePlace {
  int number;
  std::string name;
};

// A name that no scene has yet is that of a new one.
ScenePlace place_for_scene(const Request& request) {
  const desk::SceneBook& book = book_of(request);
  if (!request.has("scene")) {
    return {book.first_free_number(), request.name()};
  }
  const std::string word = request.word("scene");
  if (const std::optional<double> number = parse_number(word)) {
    if (*number < 1 || *number > protocol::kMostScenes || *number != std::floor(*number)) {
      throw Error(ErrorCode::kBadValue,
                  fmt::format("scenes are numbered from 1 to {}", protocol::kMostScenes));
    }
    return {static_cast<int>(*number), request.name()};
  }
  if (const std::optional<int> number = book.named(word)) {
    return {*number, request.name()};
  }
  const std::string name = request.has("name") ? request.name() : word;
  protocol::check_label(name);
  return {book.first_free_number(), name};
}

// The place is checked now, but chosen when the scene is ready, for another may take it meanwhile.
SceneOperator::Put put_in_book(const Request& request) {
  place_for_scene(request);
  return [request](desk::SceneDraft& scene) {
    const auto [number, name] = place_for_scene(request);
    book_of(request).put(number, name, std::move(scene));
    request.reply({{"scene", number}});
  };
}

Json list_scenes(const Request& request) {
  return summarise_scenes(request.console().scenes(), request.console().live().history());
}

void store_scene(const Request& request) {
  request.console().scenes().store(put_in_book(request), request.done());
}

void import_scene(const Request& request) {
  request.console().scenes().import([request] { return request.file(); }, put_in_book(request),
                                    request.done());
}

void recall_scene(const Request& request) {
  std::optional<double> seconds;
  if (const protocol::Parameter& fade = desk::rows().scene.fade; request.has("fade")) {
    seconds = fade.in_units(parse_value(fade, request.word("fade"), "the fade"));
  }
  request.console().scenes().recall(request.word("scene"), seconds, request.author(),
                                    request.done());
}

Json name_scene(const Request& request) {
  book_of(request).rename(scene_of(request), request.name());
  return Json::object();
}

Json delete_scene(const Request& request) {
  book_of(request).erase(scene_of(request));
  return Json::object();
}

void export_scene(const Request& request) {
  request.reply_from_job([text = book_of(request).at(scene_of(request)).text] {
    return Json{{"text", *text}};
  });
}

template <void (desk::LiveDesk::*kStep)(desk::Author)>
Json step_through_history(const Request& request) {
  (request.console().live().*kStep)(request.author());
  return Json::object();
}

}  // namespace

Handlers scene_handlers() {
  return {{"scenes", list_scenes},
          {"store_scene", store_scene},
          {"import_scene", import_scene},
          {"recall_scene", recall_scene},
          {"name_scene", name_scene},
          {"delete_scene", delete_scene},
          {"export_scene", export_scene},
          {"undo", step_through_history<&desk::LiveDesk::undo>},
          {"redo", step_through_history<&desk::LiveDesk::redo>}};
}

}  // namespace sigmix::server
