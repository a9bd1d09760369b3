// The JSON that a reply and an event have in common. For the control thread, unless it says
// otherwise.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

#include "desk/automation/takes.h"
#include "protocol/json_fwd.h"
#include "server/console/scene_operator.h"

namespace sigmix::server {

using protocol::Json;

Json summarise_names(const desk::Desk& desk, std::span<const desk::Target> targets);
Json summarise_scenes(const SceneOperator& scenes, const desk::History& history);
Json summarise_takes(const desk::Takes& takes, double length_seconds);
// For a job thread.
Json summarise_captures(const std::filesystem::path& folder);

// For any thread.
std::string event_text(std::string_view name, const Json& fields);
std::string event_text(std::string_view name);
std::string refusal_event_text(const Error& error);

}  // namespace sigmix::server
