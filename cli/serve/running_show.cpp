#include "cli/serve/running_show.h"

#include <fmt/core.h>

#include <filesystem>
#include <utility>

#include "cli/common/pending_files.h"
#include "demo/song.h"
#include "server/base/log.h"

namespace sigmix::cli {
namespace {

constexpr int kDemoAuxes = 3;
constexpr const char* kDemoScene =
#include "config/demo.toml.inc"
    ;

std::filesystem::path choose_captures_folder(const ServeOptions& options) {
  return options.captures.value_or(
      (options.show ? std::filesystem::path(*options.show) : own_data_folder()) / "captures");
}

// A show has one list, and one that gives way to new tracks is kept beside it.
void set_aside(const std::string& list, const std::filesystem::path& show) {
  for (int number = 1;; ++number) {
    if (const auto path = show / fmt::format("list-{}.toml", number);
        !std::filesystem::exists(path)) {
      write_whole(path, list);
      server::log_warning(fmt::format(
          "the show's edit list was made of other tracks, and is now {}", path.string()));
      return;
    }
  }
}

// What has no rate of its own takes the console's.
server::LoadedTape take_tape(OpenedShow& opened) {
  server::LoadedTape loaded = {std::move(opened.tape.sources), std::move(opened.tape.list)};
  if (opened.tape.displaced) {
    set_aside(*opened.tape.displaced, *opened.options.show);
  }
  if (const int rate_hz = opened.machine.rate_hz;
      !opened.tape.is_edited && !opened.options.console.list) {
    const std::vector<tape::Edit>& edits = loaded.list.edits;
    loaded.list = edits.empty() ? tape::EditList{rate_hz}
                                : whole_take(*loaded.sources.find(edits.front().source), rate_hz);
  }
  return loaded;
}

server::LoadedTape open_tape(const ServeOptions& options, const tape::TrackSheet& sheet,
                             const desk::ShowContents& stored) {
  server::TapeRequest request = request_tape(options.console, options.show);
  request.demo = options.demo;
  return server::load_tape(request, sheet, stored);
}

// The flags come before the config.
desk::Config choose_config(const ServeOptions& options, const desk::ShowContents& stored,
                           const TextFile& scene, int tracks) {
  desk::Config config = load_config(options.console.config);
  const auto prefer = [](const auto& flag, auto& setting) { setting = flag ? flag : setting; };
  prefer(options.rate_hz, config.rate_hz);
  prefer(options.device, config.device);
  prefer(options.buffer_frames, config.buffer_frames);
  prefer(options.connect_inputs, config.connect_inputs);
  prefer(options.cascade, config.cascade);
  prefer(options.cascade_delay_samples, config.cascade_delay_samples);
  prefer(options.mackie_port, config.mackie_port);
  prefer(options.midi_port, config.midi_port);
  if (config.midi_port.has_value() == config.controllers.empty()) {
    throw WrongCall(
        "a MIDI controller needs both a port, from --midi or the config, and a [cc] table there");
  }
  inherit_size(stored, desk::SceneConsole::of(scene), tracks, config);
  return config;
}

nodes::Machine plan_machine(const ServeOptions& options, const desk::Config& config,
                            const tape::TrackSheet& sheet, const server::LoadedTape& loaded,
                            int tracks) {
  const bool has_list =
      options.console.list || (loaded.is_edited && sheet.files.empty() && !options.demo);
  nodes::Machine machine =
      has_list || options.demo
          ? config.machine(tracks, has_list ? std::optional(loaded.list.rate_hz) : std::nullopt)
          : choose_machine(config, sheet);
  if (options.demo && (machine.channels < demo::Song::kChannels || machine.auxes < kDemoAuxes)) {
    throw WrongCall(
        fmt::format("the demo needs {} channels and {} auxes, and this console has {} and {}",
                    demo::Song::kChannels, kDemoAuxes, machine.channels, machine.auxes));
  }
  machine.low_latency = options.latency == "low";
  machine.has_cascade = config.cascade || config.cascade_delay_samples;
  machine.cascade_delay_samples = config.cascade_delay_samples.value_or(0);
  return machine;
}

desk::Desk with_tracks_laid_out(const tape::TrackSheet& sheet, desk::Desk& desk) {
  lay_out_tracks(sheet, desk);
  return desk.copy();
}

// A server that is started again with the same command, as after a crash, must come back as it was.
// So the scene and the settings go on top of a show only when they differ from last time's. Returns
// them, for next time.
std::string set_up_desk(const ServeOptions& options, const TextFile& scene,
                        const desk::ShowContents& stored, desk::Desk& desk) {
  if (options.demo) {
    apply_scene({"config/demo.toml", kDemoScene}, desk);
  }
  restore_show(stored, desk);
  std::string opening = scene.text;
  for (const std::string& setting : options.console.sets) {
    opening += fmt::format("\n--set {}", setting);
  }
  if (opening != stored.opening) {
    apply_scene(scene, desk);
    apply_set_options(options.console, desk);
  } else if (!opening.empty()) {
    server::log_info(
        "the show has had this --scene and --set already, so it goes on as it was left");
  }
  return opening;
}

// So that `render --show` finds them from anywhere.
void remember_tracks(const tape::TrackSheet& sheet, desk::Show& show) {
  std::vector<std::string> paths;
  for (const tape::TrackFile& file : sheet.files) {
    paths.push_back(std::filesystem::absolute(file.path));
  }
  if (!paths.empty()) {
    show.add({.tracks = paths});
  }
}

}  // namespace

OpenedShow::OpenedShow(ServeOptions its_options)
    : options(std::move(its_options)),
      sheet(server::open_tracks(options.console.tracks, options.console.by_stamps)),
      stored(options.show ? file.emplace(*options.show).read() : desk::ShowContents()),
      tape(open_tape(options, sheet, stored)),
      tracks(options.demo
                 ? demo::Song::kTracks
                 : std::max(sheet.tracks(), options.console.list ? tape.list.tracks() : 0)),
      scene(read_scene_option(options.console)),
      config(choose_config(options, stored, scene, tracks)),
      machine(plan_machine(options, config, sheet, tape, tracks)),
      desk(make_desk(machine)),
      bare(with_tracks_laid_out(sheet, desk)),
      opening(set_up_desk(options, scene, stored, desk)) {}

RunningShow::RunningShow(OpenedShow& opened, bool has_listeners, const rt::Clock& clock)
    : edits_(take_tape(opened), opened.stored, opened.machine.channels,
             opened.options.show ? std::filesystem::path(*opened.options.show) / "spool" : "",
             jobs_),
      engine_(opened.desk,
              {.machine = opened.machine,
               .workers = choose_workers(opened.options.console, opened.machine.lines()),
               .load_tape = [this](int rate_hz) { return edits_.programme(rate_hz); },
               .record_folder = opened.options.record,
               .has_listeners = has_listeners,
               .clock = &clock}),
      analysis_(opened.machine, engine_.meter_feed(), choose_captures_folder(opened.options)) {
  if (opened.file) {
    show_.emplace(*opened.file, opened.stored, opened.desk, opened.opening, server::log_error);
    remember_tracks(opened.sheet, *show_);
    show_->add(opened.tape.to_store);
  }
  if (opened.stored.size) {
    server::log_info(fmt::format("the desk is as {} has it", opened.file->path().string()));
    engine_.fade_in();
  }
  console_.emplace(server::Console::Parts{opened.desk, opened.bare, opened.stored,
                                          show_ ? &*show_ : nullptr, engine_, analysis_, edits_,
                                          jobs_, clock});
}

// Each is finished, whatever becomes of the other.
void RunningShow::close() {
  const bool is_saved = !show_ || show_->finish();
  if (!engine_.finish()) {
    throw std::runtime_error("the recording is incomplete");
  }
  if (!is_saved) {
    throw std::runtime_error("the last changes could not be saved to the show");
  }
}

}  // namespace sigmix::cli
