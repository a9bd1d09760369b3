#include "desk/scenes/scene.h"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "desk/state/routing.h"
#include "protocol/values.h"
#include "text/toml_entries.h"

namespace sigmix::desk {
namespace {

constexpr std::string_view kConsoleTable = "console.";

std::string as_toml_value(const std::string& text) {
  return text == "true" || text == "false" || parse_number(text) ? text : toml_string(text);
}

Value parse_value_or_taps(const protocol::Selection& selection, std::string_view name,
                          std::string_view value, const Desk& desk,
                          const std::optional<std::string>& folder) {
  const bool names_taps = selection.parameter->style == Style::kTaps && !names_tap_set(value);
  return names_taps ? desk.library().load(trimmed(value), folder)
                    : protocol::parse_value(*selection.parameter, value, name);
}

bool is_known(std::string_view name, const Desk& desk) {
  try {
    desk.select(name);
    return true;
  } catch (const TextError&) {
    return false;
  }
}

}  // namespace

Value parse_setting(const protocol::Selection& selection, std::string_view name,
                    std::string_view value, const Desk& desk,
                    const std::optional<std::string>& folder) {
  if (!selection.parameter->is_kept()) {
    throw TextError(fmt::format("{} belongs to a running server, and is no setting", name));
  }
  const Value parsed = parse_value_or_taps(selection, name, value, desk, folder);
  for (const Target target : selection.targets) {
    if (const auto objection = desk.objection_to({{target, *selection.parameter}, parsed})) {
      throw TextError(fmt::format("{} cannot be {:.200}; {}", name, value, objection->what()));
    }
  }
  return parsed;
}

void count_settings(const protocol::Selection& selection, std::size_t& count) {
  constexpr std::size_t kMostSettings = 16'000'000;
  count += selection.targets.size();
  if (count > kMostSettings) {
    throw TextError(
        fmt::format("a file may set controls {} times, and this does so more", kMostSettings));
  }
}

std::string write_setting(Setting setting, const TapLibrary& library) {
  const auto [control, value] = setting;
  return is_taps(control) && value != 0 ? write_taps(library.at(value).taps)
                                        : format_value(control.parameter(), value);
}

Assignment Assignment::parse(std::string_view name, std::string_view value, const Desk& desk,
                             const std::optional<std::string>& folder) {
  Assignment assignment{desk.select(name), 0, {}};
  if (assignment.is_label()) {
    protocol::check_label(value);
    assignment.label = value;
  } else {
    assignment.value = parse_setting(assignment.selection, name, value, desk, folder);
  }
  return assignment;
}

void Assignment::apply_to(Desk& desk) const {
  for (const Target target : selection.targets) {
    if (is_label()) {
      desk.set_label(target, label);
    } else {
      desk.set({target, *selection.parameter}, value);
    }
  }
}

void apply_scene(const TextFile& file, Desk& desk) {
  const std::shared_ptr<Desk> draft = desk.draft();
  Desk& trial = *draft;
  restore_scene(file, trial);
  // A loop that the show had already is not this scene's mistake.
  if (const std::optional<std::string> howl = find_howl(trial); howl && !find_howl(desk)) {
    throw std::runtime_error(fmt::format("{}: {}", file.name, *howl));
  }
  desk.library().adopt(trial.library());
  for (const Target target : desk.targets()) {
    desk.set_label(target, trial.label(target));
  }
  desk.copy_controls(trial);
}

void restore_scene(const TextFile& file, Desk& desk, Unknown unknown) {
  SceneConsole::of(file, unknown);
  std::vector<Assignment> assignments;
  std::size_t settings = 0;
  for (const TomlEntry& entry : toml_entries(file)) {
    try {
      if (!tidied(entry.name).starts_with(kConsoleTable) &&
          (unknown == Unknown::kRefuse || is_known(entry.name, desk))) {
        assignments.push_back(Assignment::parse(entry.name, entry.value, desk, file.folder));
        count_settings(assignments.back().selection, settings);
      }
    } catch (const TextError& error) {
      throw file.error(entry.line, error.what());
    }
  }
  std::stable_partition(assignments.begin(), assignments.end(), [](const Assignment& each) {
    return each.selection.parameter == &rows().link.on;
  });
  for (const Assignment& assignment : assignments) {
    assignment.apply_to(desk);
  }
}

SceneConsole SceneConsole::of(const TextFile& file, Unknown unknown) {
  SceneConsole console;
  if (tidied(file.text).find("console") == std::string::npos) {
    return console;  // with no need to parse it twice
  }
  for (const TomlEntry& entry : toml_entries(file)) {
    const std::string name = tidied(entry.name);
    const std::string value = tidied(entry.value);
    try {
      if (name == "console.channels") {
        console.channels = whole_number(entry, 1, protocol::kMostChannels);
      } else if (name == "console.auxes") {
        console.auxes = whole_number(entry, 0, protocol::kMostAuxes);
      } else if (name == "console.latency" && (value == "low" || value == "normal")) {
        console.low_latency = value == "low";
      } else if (name == "console.quad" && (value == "true" || value == "false")) {
        console.is_quad = value == "true";
      } else if (name.starts_with(kConsoleTable) && unknown == Unknown::kRefuse) {
        throw TextError(R"([console] takes channels, auxes, quad = true and latency = "low")");
      }
    } catch (const TextError& error) {
      throw file.error(entry.line, error.what());
    }
  }
  return console;
}

std::string SceneConsole::text() const {
  return fmt::format("[console]\nchannels = {}\nauxes = {}\n{}{}", channels.value(), auxes.value(),
                     low_latency ? "latency = \"low\"\n" : "", is_quad ? "quad = true\n" : "");
}

std::string write_scene(const Desk& desk, const Desk& bare) {
  std::string text;
  for (const Target target : desk.targets()) {
    const std::string& label = desk.label(target);
    std::string table = label.empty() ? "" : fmt::format("name = {}\n", toml_string(label));
    for (const protocol::Parameter& parameter : rows().table.parameters(target.scope())) {
      const Control control{target, parameter};
      const Value value = desk.get(control);
      if (parameter.recall != protocol::Recall::kNever && desk.leader_of(control) == control &&
          (value != parameter.initial || value != bare.get(control))) {
        table += fmt::format("{} = {}\n", parameter.name,
                             as_toml_value(write_setting({control, value}, desk.library())));
      }
    }
    if (!table.empty()) {
      text += fmt::format("\n[{}]\n{}", protocol::format_name(target), table);
    }
  }
  return text;
}

}  // namespace sigmix::desk
