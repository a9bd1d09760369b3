#include "server/console/summaries.h"

#include "protocol/json.h"
#include "server/analysis/captures.h"

namespace sigmix::server {

Json summarise_names(const desk::Desk& desk, std::span<const desk::Target> targets) {
  // Appended, since the library would search all the others for each key.
  Json::object_t names;
  for (const desk::Target target : targets) {
    names.emplace_back(protocol::format_name(target), desk.label(target));
  }
  return {{"names", names}};
}

Json summarise_scenes(const SceneOperator& scenes, const desk::History& history) {
  Json list = Json::array();
  for (const auto& [number, scene] : scenes.book().scenes()) {
    list.push_back({{"number", number}, {"name", scene.name}});
  }
  return {{"scenes", list},
          {"recalled", scenes.last_recalled()},
          {"undo", history.undoable()},
          {"redo", history.redoable()}};
}

Json summarise_takes(const desk::Takes& takes, double length_seconds) {
  Json list = Json::array();
  for (const auto& [number, take] : takes.all()) {
    std::size_t moves = 0;
    for (const desk::Lane& lane : take.lanes) {
      moves += lane.events->size();
    }
    list.push_back({{"number", number},
                    {"before", take.before},
                    {"name", take.name},
                    {"kept", take.is_kept},
                    {"moves", moves}});
  }
  return {{"takes", list}, {"current", takes.current()}, {"length", length_seconds}};
}

Json summarise_captures(const std::filesystem::path& folder) {
  Json captures = Json::array();
  for (const auto& [name, slot, frames, time] : list_captures(folder)) {
    captures.push_back(
        {{"name", name}, {"slot", std::string(1, slot)}, {"frames", frames}, {"time", time}});
  }
  return {{"captures", captures}};
}

std::string event_text(std::string_view name, const Json& fields) {
  Json event = {{"event", name}};
  event.update(fields);
  return protocol::to_text(event);
}

std::string event_text(std::string_view name) { return event_text(name, Json::object()); }

std::string refusal_event_text(const Error& error) {
  return event_text("refusal", {{"name", error.control ? format_name(*error.control) : ""},
                                {"code", name_of(error.code)},
                                {"error", error.what()}});
}

}  // namespace sigmix::server
