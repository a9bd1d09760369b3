#include "cli/common/console_setup.h"

#include <fmt/core.h>
#include <sched.h>

#include <algorithm>
#include <filesystem>

#include "cli/common/tap_files.h"
#include "cli/common/terminal.h"
#include "desk/controls/buses.h"
#include "desk/show/show.h"
#include "desk/state/routing.h"
#include "protocol/values.h"
#include "server/base/log.h"

namespace sigmix::cli {
namespace {

int usable_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

}  // namespace

desk::Config load_config(const std::optional<std::string>& name) {
  if (!name) {
    return {};
  }
  try {
    return desk::Config::load(*name);
  } catch (const std::runtime_error& error) {
    if (parse_number(*name)) {
      throw WrongCall(fmt::format("--config: {}", error.what()));
    }
    throw;
  }
}

void inherit_size(const desk::ShowContents& show, const desk::SceneConsole& scene, int tracks,
                  desk::Config& config) {
  config.is_quad = config.is_quad.value_or(scene.is_quad || (show.size && show.size->is_quad));
  const std::optional<int> channels = show.size ? show.size->channels : scene.channels;
  if (!config.channels && tracks <= channels.value_or(tracks)) {
    config.channels = channels;
    config.auxes = config.auxes ? config.auxes : (show.size ? show.size->auxes : scene.auxes);
  }
}

server::TapeRequest request_tape(const ConsoleOptions& options,
                                 const std::optional<std::string>& show) {
  namespace fs = std::filesystem;
  if (std::error_code unknown; options.sources && fs::exists(*options.sources, unknown) &&
                               !fs::is_directory(*options.sources, unknown)) {
    throw std::runtime_error(fmt::format("--sources: {} is not a folder", *options.sources));
  }
  const fs::path usual = (show ? fs::path(*show) : own_data_folder()) / "sources";
  return {.tracks = options.tracks,
          .list = options.list,
          .sources = options.sources.value_or(usual),
          .by_stamps = options.by_stamps};
}

std::filesystem::path own_data_folder() {
  using std::filesystem::path;
  const char* const data = std::getenv("XDG_DATA_HOME");
  const char* const home = std::getenv("HOME");
  return (data != nullptr && *data != 0 ? path(data)
                                        : path(home != nullptr ? home : ".") / ".local/share") /
         "sigmix";
}

nodes::Machine choose_machine(const desk::Config& config, const tape::TrackSheet& sheet) {
  const nodes::Machine machine = config.machine(sheet.tracks(), sheet.rate_hz());
  for (const tape::TrackFile& file : sheet.files) {
    const bool out_of_range =
        file.rate_hz < desk::kLowestRateHz || file.rate_hz > desk::kHighestRateHz;
    if (out_of_range && file.rate_hz == machine.rate_hz) {
      throw std::runtime_error(
          fmt::format("{} is at {} Hz, and a console runs at {} to {} Hz; give a config with a "
                      "rate to convert to",
                      file.path.string(), file.rate_hz, desk::kLowestRateHz, desk::kHighestRateHz));
    }
  }
  return machine;
}

int choose_workers(const ConsoleOptions& options, int most_useful) {
  return options.workers.value_or(std::min(usable_cores(), most_useful));
}

desk::Desk make_desk(const nodes::Machine& machine) {
  const auto library = std::make_shared<desk::TapLibrary>();
  library->read_file = [rate_hz = machine.rate_hz](const std::string& path) {
    return read_tap_file(path, rate_hz);
  };
  return desk::Desk(desk::size_of(machine), library);
}

void lay_out_tracks(const tape::TrackSheet& sheet, desk::Desk& desk) {
  const protocol::Parameter& pan = desk::rows().pan.left_right;
  for (const tape::TrackFile& file : sheet.files) {
    const auto channel = [&](int side) {
      return desk::Target::channel(file.tracks.first + side + 1);
    };
    for (int side = 0; side < file.tracks.count; ++side) {
      desk.set_label(channel(side), file.names[side]);
    }
    if (file.begins_pair) {
      desk.set({channel(0), desk::rows().link.on}, 1);
      desk.set({channel(0), pan}, pan.lowest);
      desk.set({channel(1), pan}, pan.highest);
    }
  }
}

void restore_show(const desk::ShowContents& stored, desk::Desk& desk) {
  if (const int left_out = restore(stored, desk); left_out > 0) {
    server::log_warning(fmt::format(
        "this console is too small for {} of the show's settings; they stay in it", left_out));
  }
  if (const std::set<std::string>& unknown = stored.unknown_names; !unknown.empty()) {
    server::log_warning(fmt::format(
        "this release does not know {} of the show's controls, such as {:.80}; they stay in it",
        unknown.size(), *unknown.begin()));
  }
}

TextFile read_scene_option(const ConsoleOptions& options) {
  return options.scene ? TextFile::read(*options.scene) : TextFile();
}

void apply_set_options(const ConsoleOptions& options, desk::Desk& desk) {
  for (const std::string& text : options.sets) {
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos) {
      throw WrongCall(fmt::format("--set {}: it takes NAME=VALUE, as in ch.3.fader=-6", text));
    }
    from_argument("--set: ", [&] {
      desk::Assignment::parse(text.substr(0, equals), text.substr(equals + 1), desk, "")
          .apply_to(desk);
    });
  }
  if (const auto howl = options.sets.empty() ? std::nullopt : find_howl(desk)) {
    throw WrongCall(fmt::format("--set: {}", *howl));
  }
}

void print_track_sheet(const tape::TrackSheet& sheet, int rate_hz) {
  for (const tape::TrackFile& file : sheet.files) {
    const auto [first, count] = file.tracks;
    const std::string channels = count == 1 ? fmt::format("ch.{}", first + 1)
                                            : fmt::format("ch.{}-{}", first + 1, first + count);
    const std::string conversion =
        file.rate_hz == rate_hz || file.frames == 0
            ? ""
            : fmt::format(" (converted from {} to {} Hz)", file.rate_hz, rate_hz);
    const std::string start =
        file.start_seconds == 0 ? "" : fmt::format(" (from {:.6f} s)", file.start_seconds);
    print(fmt::format("{:<9} {}{}{}", channels, file.path.filename().string(), conversion, start));
    if (!file.warning.empty()) {
      print_note(file.warning);
    }
  }
}

}  // namespace sigmix::cli
