// A scene in the form in which it is recalled, and the slow work of getting it so.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "desk/state/desk.h"
#include "text/text_file.h"

namespace sigmix::desk {

// Settings and labels. A scene has those that are not at their defaults, in the order of their
// slots.
struct ParsedScene {
  std::vector<Setting> settings;
  std::vector<Label> labels;
};

// A scene that is not yet in a book. Its taps are numbered as in its own library.
struct SceneDraft {
  std::shared_ptr<const std::string> text;
  ParsedScene parsed;
  TapLibrary taps;
};

// These three are for any thread. Each works on a draft of the desk, and throws for a text that
// cannot be read. `bare` is the desk before any scene.
SceneDraft capture_scene(const Desk& draft, const Desk& bare);
SceneDraft import_scene(const TextFile& file, const Desk& draft, const Desk& bare);
// It passes over what this console lacks, or this release does not know.
SceneDraft read_stored_scene(int number, std::shared_ptr<const std::string> text,
                             const Desk& draft);

// What a recall would change, with links first. It leaves alone what is safe, and names and colours
// that the scene has none for. A control that `is_moving` is set even if it is right for now.
ParsedScene plan_recall(const ParsedScene& scene, const Desk& desk,
                        const std::function<bool(Control)>& is_moving);

}  // namespace sigmix::desk
