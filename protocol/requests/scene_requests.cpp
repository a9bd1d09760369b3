// The request table's rows for scenes and undo.
#include "protocol/requests/table.h"

namespace sigmix::protocol {

// clang-format off
void add_scene_requests(RequestTable& table) {
  using namespace type;
  using enum UserRole;
  using enum Pace;
  const Field scene = Field{"scene", word(), "Its number or name"}.as("SCENE");
  const Fields place = {
    Field{"scene", word(), "A number or a name (default: the first number that is free)"}.optional().as("SCENE"),
    Field{"name", label(), "Its name"}.optional().as("NAME")};
  const Type stored = object({{"scene", number()}});
  const Type list = object({
    {"scenes", list_of(object({{"number", number()}, {"name", text()}}).named("SceneEntry"))},
    {"recalled", number(), "The last scene to be recalled, or 0"},
    {"undo", number(), "How many steps there are to undo"},
    {"redo", number(), "And to redo"}}).named("SceneList");

  table.groups.push_back({"scene", "Store and recall the desk"});
  table.add({
    {"undo", "undo", kEngineer, kQuick, "Take back the last recall or gesture"},
    {"redo", "redo", kEngineer, kQuick, "Bring back what the last undo took back"},
    {"scenes", "scene list", kViewer, kQuick, "List the scenes, and mark the last one recalled", {}, list},
    {"store_scene", "scene store", kEngineer, kSlow, "Store the desk as a scene, and give its number", place, stored},
    {"recall_scene", "scene recall", kEngineer, kSlow, "Recall a scene",
     {scene, Field{"fade", word(), "The length of the fade, in seconds (default: scene.fade)"}.optional().as("--fade")}},
    {"name_scene", "scene name", kEngineer, kQuick, "Name a scene", {scene, Field{"name", label(), "Its new name"}.as("NAME")}},
    {"delete_scene", "scene delete", kEngineer, kQuick, "Delete a scene", {scene}},
    {"export_scene", "scene export", kViewer, kSlow, "Give a scene as TOML", {scene}, object({{"text", text()}})},
    {"import_scene", "scene import", kEngineer, kSlow, "Store a file as a scene, and give its number", file_fields("A scene file") + place, stored},
  });
  table.events.push_back({"scenes", "Anything in the reply to `scenes` changes", list.parts});
}
// clang-format on

}  // namespace sigmix::protocol
