#include "desk/scenes/parsed_scene.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "desk/scenes/scene.h"

namespace sigmix::desk {

SceneDraft capture_scene(const Desk& draft, const Desk& bare) {
  const SceneConsole console{draft.size().channels, draft.size().auxes, false,
                             draft.size().is_quad};
  // By way of its text, so that it is recalled now just as it will be after a restart.
  return read_stored_scene(
      0, std::make_shared<std::string>(console.text() + write_scene(draft, bare)), draft);
}

SceneDraft import_scene(const TextFile& file, const Desk& draft, const Desk& bare) {
  Desk scene = draft.blank(draft.size());
  scene.copy_controls(bare);
  apply_scene(file, scene);
  return capture_scene(scene, bare);
}

SceneDraft read_stored_scene(int number, std::shared_ptr<const std::string> text,
                             const Desk& draft) {
  const TextFile file{fmt::format("scene {}", number), *text};
  const SceneConsole console = SceneConsole::of(file, Unknown::kPassOver);
  Desk scene = draft.blank({std::max(console.channels.value_or(0), draft.size().channels),
                            std::max(console.auxes.value_or(0), draft.size().auxes), true});
  restore_scene(file, scene, Unknown::kPassOver);

  ParsedScene parsed;
  for (const Control control : draft.controls()) {
    if (scene.get(control) != control.parameter().initial) {
      parsed.settings.push_back({control, scene.get(control)});
    }
  }
  for (const Target target : draft.targets()) {
    if (!scene.label(target).empty()) {
      parsed.labels.push_back({target, scene.label(target)});
    }
  }
  return {std::move(text), std::move(parsed), draft.library()};
}

ParsedScene plan_recall(const ParsedScene& scene, const Desk& desk,
                        const std::function<bool(Control)>& is_moving) {
  const auto is_safe = [&](Target target) {
    const SetupControls* const setup = rows().setup_of(target);
    return setup != nullptr && desk.size().has(target) && desk.get({target, setup->safe}) != 0;
  };
  std::vector<bool> is_newly_linked(desk.targets().size());
  for (const auto& [control, value] : scene.settings) {
    if (is_link(control) && desk.get(control) == 0) {
      is_newly_linked[desk.index_of(control.target)] = true;
    }
  }

  ParsedScene plan;
  auto next = scene.settings.begin();
  for (const Control control : desk.controls()) {
    const Parameter& row = control.parameter();
    const bool is_set = next != scene.settings.end() && next->control == control;
    const Value value = is_set ? next++->value : row.initial;
    const bool is_in_scene = row.recall == protocol::Recall::kAlways ||
                             (row.recall == protocol::Recall::kIfSet && is_set);
    // A new link overwrites its even channel, so that is set again even if it is right for now.
    if (is_in_scene &&
        (value != desk.get(control) || is_newly_linked[desk.index_of(control.target)] ||
         is_moving(control)) &&
        !is_safe(control.target) && !(is_link(control) && is_safe(partner_of(control.target)))) {
      plan.settings.push_back({control, value});
    }
  }
  put_links_first(plan.settings);
  std::ranges::copy_if(scene.labels, std::back_inserter(plan.labels),
                       [&](const Label& label) { return !is_safe(label.target); });
  return plan;
}

}  // namespace sigmix::desk
