#include "cli/serve/serve.h"

#include <fmt/core.h>

#include <filesystem>
#include <memory>

#include "cli/common/console_setup.h"
#include "cli/common/pending_files.h"
#include "cli/common/terminal.h"
#include "demo/song.h"
#include "desk/buses.h"
#include "desk/scene.h"
#include "desk/show.h"
#include "server/control/control_loop.h"
#include "server/control/host.h"
#include "server/devices/device_keeper.h"
#include "server/engine/live_engine.h"
#include "server/log.h"
#include "server/surfaces/knob_box.h"
#include "server/surfaces/mackie.h"
#include "server/web/links.h"

namespace sigmix::cli {
namespace {

constexpr std::uint16_t kDefaultWebPort = 7061;
constexpr std::uint16_t kDefaultOscPort = 7062;

constexpr int kDemoAuxes = 3;
constexpr const char* kDemoScene =
#include "config/demo.toml.inc"
    ;

server::Access choose_access(const ServeOptions& options) {
  server::Access access;
  access.most_clients = options.most_clients;
  if (options.listen && *options.listen != "localhost") {
    access.listen_address = *options.listen;
  }
  const std::optional<server::IpAddress> address = server::IpAddress::parse(access.listen_address);
  if (!address) {
    throw WrongCall(fmt::format("--listen: \"{}\" is not an IP address", access.listen_address));
  }
  for (const std::string& text : options.allow) {
    const std::optional<server::Network> network = server::Network::parse(text);
    if (!network) {
      throw WrongCall(fmt::format("--allow: \"{}\" is not a network such as 192.168.1.0/24", text));
    }
    access.allowed.push_back(*network);
  }
  if (!address->is_loopback() && access.allowed.empty()) {
    throw WrongCall(fmt::format(
        "--listen {} needs --allow CIDR to say who may connect, since consoles cannot log in",
        access.listen_address));
  }
  return access;
}

// A second server need name only its own --port. It prints the others that it has.
std::uint16_t listen(server::ControlLoop& loop, server::ControlLoop::Service service,
                     std::optional<std::uint16_t> chosen, std::uint16_t usual) {
  try {
    return loop.listen(service, chosen.value_or(usual));
  } catch (const server::PortIsTaken&) {
    if (chosen) {
      throw;
    }
    return loop.listen(service, 0);
  }
}

struct Listening {
  std::uint16_t port;
  server::SiteSetup site = {};
  std::uint16_t osc_port = 0;
};

Listening open_ports(const ServeOptions& options, const server::Access& access,
                     server::ControlLoop& loop) {
  Listening listening{loop.listen(server::ControlLoop::kWire, options.port)};
  if (!options.no_web) {
    listening.site = {
        .port = listen(loop, server::ControlLoop::kWeb, options.web_port, kDefaultWebPort),
        .token = server::choose_token(access, options.show),
        .host_names = options.web_hosts,
        .asset_folder = options.web_root};
  }
  if (!options.no_osc) {
    listening.osc_port = listen(loop, server::ControlLoop::kOsc, options.osc_port, kDefaultOscPort);
  }
  return listening;
}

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
server::LoadedTape settled(server::LoadedTape loaded, const ServeOptions& options, int rate_hz) {
  if (!loaded.is_edited && !options.console.list) {
    const std::vector<tape::Edit>& edits = loaded.list.edits;
    loaded.list = edits.empty() ? tape::EditList{rate_hz}
                                : whole_take(*loaded.sources.find(edits.front().source), rate_hz);
  }
  return loaded;
}

void print_demo_tracks(const desk::Desk& desk) {
  for (int number = 1; number <= demo::Song::kChannels; ++number) {
    print(fmt::format("ch.{:<6} {}", number, desk.label(desk::Target::channel(number))));
  }
}

void print_line_to_try(std::uint16_t port) {
  std::error_code unknown;
  const std::filesystem::path program = std::filesystem::read_symlink("/proc/self/exe", unknown);
  print(fmt::format("From another terminal, try: {} ctl{} set ch.13.fader -20",
                    unknown ? "sigmix" : program.string(),
                    port == protocol::kDefaultPort ? "" : fmt::format(" --port {}", port)));
}

// The flags come before the config.
desk::Config choose_config(const ServeOptions& options) {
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

int rate_of(const server::Device& device, const desk::Config& config) {
  const int rate_hz = device.rate_hz();
  desk::check_rate(rate_hz);
  if (config.rate_hz.value_or(rate_hz) != rate_hz) {
    server::log_warning(
        fmt::format("the device runs at {} Hz and not {}, and the console follows it", rate_hz,
                    *config.rate_hz));
  }
  return rate_hz;
}

server::Surfaces plug_in_surfaces(const desk::Config& config,
                                  const std::vector<server::KnobBox::Knob>& knobs,
                                  server::Host& host) {
  server::Surfaces surfaces;
  if (config.mackie_port) {
    surfaces.push_back(std::make_unique<server::Mackie>(host, *config.mackie_port));
  }
  if (config.midi_port) {
    surfaces.push_back(std::make_unique<server::KnobBox>(host, *config.midi_port, knobs));
  }
  return surfaces;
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

void announce(const ServeOptions& options, const tape::TrackSheet& sheet, const desk::Desk& desk,
              int rate_hz, const server::Access& access, const Listening& listening) {
  const auto& [port, site, osc_port] = listening;
  print_track_sheet(sheet, rate_hz);
  if (options.demo) {
    print_demo_tracks(desk);
  }
  print(fmt::format("Listening on {} port {}", access.listen_address, port));
  if (!options.no_osc) {
    print(fmt::format("Taking OSC on UDP port {}", osc_port));
  }
  if (!options.no_web) {
    for (const std::string& link : console_links(access, site)) {
      print(fmt::format("Open the console at {}", link));
    }
  }
  if (options.demo) {
    print_line_to_try(port);
  }
}

// Each is finished, whatever becomes of the other.
void close_down(std::optional<desk::Show>& show, server::LiveEngine& engine) {
  const bool is_saved = !show || show->finish();
  if (!engine.finish()) {
    throw std::runtime_error("the recording is incomplete");
  }
  if (!is_saved) {
    throw std::runtime_error("the last changes could not be saved to the show");
  }
}

}  // namespace

void serve(const ServeOptions& options) {
  const server::Access access = choose_access(options);
  const tape::TrackSheet sheet =
      server::open_tracks(options.console.tracks, options.console.by_stamps);
  std::optional<desk::ShowFile> show_file;
  const desk::ShowContents stored =
      options.show ? show_file.emplace(*options.show).read() : desk::ShowContents();
  server::TapeRequest tape_request = request_tape(options.console, options.show);
  tape_request.demo = options.demo;
  server::LoadedTape loaded = server::load_tape(tape_request, sheet, stored);
  const int tracks =
      options.demo ? demo::Song::kTracks
                   : std::max(sheet.tracks(), options.console.list ? loaded.list.tracks() : 0);
  const TextFile scene = read_scene_option(options.console);
  desk::Config config = choose_config(options);
  inherit_size(stored, desk::SceneConsole::of(scene), tracks, config);
  nodes::Machine machine = plan_machine(options, config, sheet, loaded, tracks);

  desk::Desk desk = make_desk(machine);
  lay_out_tracks(sheet, desk);
  const desk::Desk bare = desk.copy();
  const std::string opening = set_up_desk(options, scene, stored, desk);
  server::DeviceRequest request = server::request_device(config, machine);
  const std::vector<server::KnobBox::Knob> knobs =
      server::KnobBox::map(config.controllers, desk.size());

  // Before the sound starts, so that a port that is taken disturbs nothing.
  server::ControlLoop loop(access);
  const Listening listening = open_ports(options, access, loop);
  server::FoundDevice found = server::find_device(options.audio, request);
  machine.rate_hz = rate_of(*found.device, config);

  if (loaded.displaced) {
    set_aside(*loaded.displaced, *options.show);
  }
  const desk::ShowContents tape_basis = loaded.to_store;
  server::CuttingRoom room(settled(std::move(loaded), options, machine.rate_hz), stored,
                           machine.channels,
                           options.show ? std::filesystem::path(*options.show) / "spool" : "");
  server::LiveEngine engine(desk,
                            {.machine = machine,
                             .workers = choose_workers(options.console, machine.lines()),
                             .load_tape = [&](int rate_hz) { return room.programme(rate_hz); },
                             .record_folder = options.record,
                             .has_listeners = found.open != server::open_clock});
  std::optional<desk::Show> show;
  if (show_file) {
    show.emplace(*show_file, stored, desk, opening, server::log_error);
    remember_tracks(sheet, *show);
    show->add(tape_basis);
  }
  if (stored.size) {
    server::log_info(fmt::format("the desk is as {} has it", show_file->path().string()));
    engine.fade_in();
  }
  server::Analysis analysis(machine, engine.meter_feed(), choose_captures_folder(options));
  server::Host host(desk, engine, analysis, room, {bare, stored, show ? &*show : nullptr});
  server::Site site(listening.site, host);
  const server::Surfaces surfaces = plug_in_surfaces(config, knobs, host);
  server::log_info(fmt::format("{} channels and {} auxes at {} Hz, on {}", machine.channels,
                               machine.auxes, machine.rate_hz, found.device->describe()));
  {
    const server::DeviceKeeper keeper(
        std::move(found.device), [&] { return found.open(request); }, engine);
    announce(options, sheet, desk, machine.rate_hz, access, listening);
    loop.run(host, site, surfaces);
    host.end_takes();
    host.do_chores();  // so that the last changes are saved even if the fade is cut short
    engine.fade_out();
  }
  close_down(show, engine);
}

}  // namespace sigmix::cli
