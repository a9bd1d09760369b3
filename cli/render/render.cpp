#include "cli/render/render.h"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "cli/common/console_setup.h"
#include "cli/common/pending_files.h"
#include "cli/common/terminal.h"
#include "cli/render/mixdown.h"
#include "desk/automation/automation.h"
#include "desk/automation/moves.h"
#include "desk/automation/take_moves.h"
#include "desk/controls/buses.h"
#include "desk/show/show_file.h"
#include "dsp/decibels.h"
#include "protocol/values.h"
#include "tape/edit/list_tracks.h"
#include "tape/files/file_reel.h"

namespace sigmix::cli {
namespace {

std::vector<desk::Bus> choose_buses(const std::vector<std::string>& names,
                                    const nodes::Machine& machine) {
  const std::vector<desk::Bus> all = desk::buses_of(machine);
  const auto means = [](const std::string& name, const desk::Bus& bus) {
    const std::string plain = tidied(name);
    return plain == "all" || plain == bus.name || plain == protocol::format_name(bus.target);
  };
  for (const std::string& name : names) {
    if (std::none_of(all.begin(), all.end(), [&](const auto& bus) { return means(name, bus); })) {
      throw WrongCall(
          fmt::format("--buses: there is no \"{}\"; this console has master, monitor and {}", name,
                      machine.auxes == 0 ? "no auxes" : "aux1 to " + all.back().name));
    }
  }
  std::vector<desk::Bus> chosen = all;
  std::erase_if(chosen, [&](const desk::Bus& bus) {
    return std::none_of(names.begin(), names.end(),
                        [&](const auto& name) { return means(name, bus); });
  });
  return chosen;
}

void apply_bits_option(const std::string& text, const std::vector<desk::Bus>& buses,
                       desk::Desk& desk) {
  for (const desk::Bus& bus : buses) {
    const desk::Control bits{bus.target, desk::rows().output.bits};
    desk.set(bits,
             from_argument("", [&] { return parse_value(bits.parameter(), text, "--bits"); }));
  }
}

// Of one control on any of these targets, from the start to the last move.
desk::Value highest_value(std::span<const desk::Target> targets, const protocol::Parameter& row,
                          const desk::Desk& desk, const desk::Moves& moves) {
  desk::Value highest = 0;
  for (const desk::Target target : targets) {
    highest = std::max(highest, desk.get({target, row}));
  }
  for (const desk::Moves::Move& move : moves.moves) {
    const protocol::Selection& moved = moves.selections[move.selection];
    if (moved.parameter == &row && move.value > highest &&
        std::ranges::find_first_of(moved.targets, targets) != moved.targets.end()) {
      highest = move.value;
    }
  }
  return highest;
}

int longest_delay(const desk::Desk& desk, const desk::Moves& moves) {
  std::vector<desk::Target> channels;
  for (int number = 1; number <= desk.size().channels; ++number) {
    channels.push_back(desk::Target::channel(number));
  }
  return highest_value(channels, desk::rows().table.at(protocol::Scope::kChannel, "delay"), desk,
                       moves);
}

// The list that the command line names; or with no tracks, the show's, if it has been edited.
std::optional<server::LoadedTape> choose_list(const RenderOptions& options,
                                              const desk::ShowContents& show) {
  const auto stored = show.tape.find(server::kStoredList);
  if (!options.console.list &&
      (!options.console.tracks.empty() || stored == show.tape.end() || stored->second.empty())) {
    return std::nullopt;
  }
  server::LoadedTape loaded = server::load_tape(request_tape(options.console, options.show), {},
                                                options.console.list ? desk::ShowContents() : show);
  server::refuse_faults(loaded.list, loaded.sources);
  return loaded.list.edits.empty() ? std::nullopt : std::optional(std::move(loaded));
}

tape::TrackSheet choose_tracks(const RenderOptions& options, const desk::ShowContents& show) {
  if (!options.console.tracks.empty()) {
    return server::open_tracks(options.console.tracks, options.console.by_stamps);
  }
  if (!show.tracks || show.tracks->empty()) {
    throw std::runtime_error("the show has played no files; name the TRACKS to mix");
  }
  return server::open_tracks(show);
}

std::unique_ptr<tape::Reel> reel_of(const server::LoadedTape& loaded, int rate_hz) {
  return std::make_unique<tape::MultitrackReel>(
      std::make_unique<tape::ListTracks>(lay_out(loaded.list, loaded.sources).pieces,
                                         loaded.list.rate_hz, rate_hz),
      loaded.list.tracks(), loaded.list.length_at(rate_hz));
}

// The desk is set as the take begins, so that nothing glides there.
desk::Moves cue_current_take(const desk::ShowContents& show, desk::Desk& desk) {
  const desk::Takes takes(show, {});
  const desk::Take& take = takes.at(takes.current());
  const std::vector<desk::Lane> lanes = playing_lanes(take, desk);
  if (lanes.size() < take.lanes.size()) {
    print_note(fmt::format(
        "{} of take {}'s {} lanes are left out, since they are off, linked or not on this console",
        take.lanes.size() - lanes.size(), takes.current(), take.lanes.size()));
  }
  desk::Moves moves = played_moves(lanes, desk);
  for (const auto& [seconds, selection, value] : moves.moves) {
    if (seconds > 0) {
      break;
    }
    desk.set(moves.selections[selection].controls().front(), value);
  }
  return moves;
}

std::vector<std::filesystem::path> input_paths(const RenderOptions& options,
                                               const tape::TrackSheet& sheet,
                                               const std::optional<server::LoadedTape>& listed) {
  std::vector<std::filesystem::path> paths =
      listed ? listed->sources.files() : std::vector<std::filesystem::path>();
  for (const tape::TrackFile& file : sheet.files) {
    paths.push_back(file.path);
  }
  for (const auto& path :
       {options.console.config, options.console.scene, options.console.list, options.moves}) {
    if (path) {
      paths.emplace_back(*path);
    }
  }
  return paths;
}

std::vector<BusFile> open_bus_files(const std::vector<desk::Bus>& buses, const desk::Desk& desk,
                                    const desk::Moves& moves, int rate_hz,
                                    std::optional<std::int64_t> expected_frames,
                                    PendingFiles& pending) {
  std::vector<BusFile> files;
  for (const desk::Bus& bus : buses) {
    // A file must hold the longest word that its bus ever has.
    const int bits = highest_value({&bus.target, 1}, desk::rows().output.bits, desk, moves);
    const tape::SoundFormat format{bus.outputs.count, rate_hz, bits, bus.outputs.count == 4};
    files.push_back({bus, {pending.add(bus.name + ".wav"), format, expected_frames}});
    if (bus.target == desk::Target::master()) {
      files.back().loudness.emplace(rate_hz, bus.outputs.count);
    }
  }
  return files;
}

void print_results(const std::vector<BusFile>& files, double seconds, std::uint64_t bad_samples) {
  if (bad_samples > 0) {
    print_note(
        fmt::format("{} samples in the tracks were NaN or infinite, and became zero", bad_samples));
  }
  for (const BusFile& file : files) {
    if (const auto& loudness = file.loudness) {
      print(fmt::format("Loudness     {:.1f} LUFS  range {:.1f} LU  true peak {:+.2f} dBTP",
                        loudness->integrated_lufs(), loudness->range_lu(),
                        loudness->true_peak_db()));
    }
    print(fmt::format("{:<12} {}  peak {:+6.2f} dBFS  {} samples clipped", file.bus.name + ".wav",
                      format_duration(seconds), dsp::db_from_gain(file.peak),
                      file.clipped_samples));
  }
}

}  // namespace

void render(const RenderOptions& options) {
  desk::Config config = load_config(options.console.config);
  const desk::ShowContents show =
      options.show ? desk::ShowFile::peek(*options.show) : desk::ShowContents();
  const std::optional<server::LoadedTape> listed = choose_list(options, show);
  const tape::TrackSheet sheet = listed ? tape::TrackSheet() : choose_tracks(options, show);
  const TextFile scene = read_scene_option(options.console);
  const desk::SceneConsole scene_console = desk::SceneConsole::of(scene);
  inherit_size(show, scene_console, listed ? listed->list.tracks() : sheet.tracks(), config);
  nodes::Machine machine = listed ? config.machine(listed->list.tracks(), listed->list.rate_hz)
                                  : choose_machine(config, sheet);
  machine.low_latency = scene_console.low_latency;
  const std::vector<desk::Bus> buses = choose_buses(options.buses, machine);

  desk::Desk desk = make_desk(machine);
  lay_out_tracks(sheet, desk);
  restore_show(show, desk);
  apply_scene(scene, desk);
  if (options.bits) {
    apply_bits_option(*options.bits, buses, desk);
  }
  apply_set_options(options.console, desk);
  const desk::Moves moves = options.moves ? parse_moves(TextFile::read(*options.moves), desk)
                                          : cue_current_take(show, desk);
  machine.longest_delay_samples = longest_delay(desk, moves);

  note_interruptions();
  PendingFiles pending(options.out, input_paths(options, sheet, listed));
  const std::optional<std::int64_t> expected_frames =
      listed ? listed->list.length_at(machine.rate_hz) : sheet.frames(machine.rate_hz);
  std::vector<BusFile> files =
      open_bus_files(buses, desk, moves, machine.rate_hz, expected_frames, pending);
  print_track_sheet(sheet, machine.rate_hz);

  const std::unique_ptr<tape::Reel> reel =
      listed ? reel_of(*listed, machine.rate_hz)
             : std::make_unique<tape::FileReel>(sheet, machine.rate_hz);
  // Mixing is the one job that cannot be shared, and it is about an eighth of the work.
  constexpr int kMostUsefulThreads = 8;
  const int threads = choose_workers(options.console, kMostUsefulThreads);
  nodes::Engine engine(machine, 1);
  desk::MovesPlayer player(desk, engine, moves);
  const auto seconds = [&](std::int64_t frames) {
    return static_cast<double>(frames) / machine.rate_hz;
  };
  std::optional<ProgressBar> bar(std::in_place, seconds(expected_frames.value_or(0)));
  const std::int64_t frames =
      mix_down(*reel, player, engine, files, threads, [&](std::int64_t done) {
        check_not_interrupted();
        bar->show(seconds(done));
      });
  bar.reset();

  for (BusFile& file : files) {
    file.writer.close();
  }
  pending.keep();
  print_results(files, seconds(frames), engine.bad_samples());
}

}  // namespace sigmix::cli
