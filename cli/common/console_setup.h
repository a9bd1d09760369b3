// The steps by which the commands get from their flags to a console. For the main thread.
#pragma once

#include <optional>
#include <string>

#include "cli/common/wrong_call.h"
#include "desk/config/config.h"
#include "desk/scenes/scene.h"
#include "desk/show/show_contents.h"
#include "desk/state/desk.h"
#include "nodes/machine.h"
#include "server/tape/loading.h"
#include "tape/files/track_sheet.h"

namespace sigmix::cli {

// What `serve` and `render` share.
struct ConsoleOptions {
  std::vector<std::string> tracks;
  bool by_stamps = false;
  std::optional<std::string> list;
  std::optional<std::string> sources;
  std::optional<std::string> config;
  std::optional<std::string> scene;
  std::vector<std::string> sets;
  std::optional<int> workers;
};

desk::Config load_config(const std::optional<std::string>& name);

// If the config gives no size, it takes the show's or else the scene's, unless that could not hold
// the tracks.
void inherit_size(const desk::ShowContents& show, const desk::SceneConsole& scene, int tracks,
                  desk::Config& config);

// The sources are those of --sources, or else of the show's folder, or else the user's own.
server::TapeRequest request_tape(const ConsoleOptions& options,
                                 const std::optional<std::string>& show);
// Under $XDG_DATA_HOME.
std::filesystem::path own_data_folder();

// Throws if the tracks do not fit, or are at a rate that no console runs at.
nodes::Machine choose_machine(const desk::Config& config, const tape::TrackSheet& sheet);

// What --workers says, or as many as there is work and a core for.
int choose_workers(const ConsoleOptions& options, int most_useful);

desk::Desk make_desk(const nodes::Machine& machine);

// Names channels after their files, and links and pans the stereo ones.
void lay_out_tracks(const tape::TrackSheet& sheet, desk::Desk& desk);

// Warns of what the desk is too small for, and of what this release does not know.
void restore_show(const desk::ShowContents& stored, desk::Desk& desk);

// With no --scene, it is empty.
TextFile read_scene_option(const ConsoleOptions& options);
void apply_set_options(const ConsoleOptions& options, desk::Desk& desk);

// Which file went to which channel.
void print_track_sheet(const tape::TrackSheet& sheet, int rate_hz);

}  // namespace sigmix::cli
