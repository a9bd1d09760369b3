// `sigmix serve`: mixes live, under the control of TCP clients.
#include <fmt/core.h>

#include <filesystem>
#include <memory>

#include "desk/buses.h"
#include "desk/scene.h"
#include "server/audio/clock.h"
#include "server/audio/live_engine.h"
#include "server/commands/commands.h"
#include "server/commands/console.h"
#include "server/commands/terminal.h"
#include "server/control/control_loop.h"
#include "server/control/host.h"
#include "server/log.h"
#include "tape/demo_song.h"
#include "tape/file_reel.h"

namespace sigmix::server {
namespace {

constexpr const char* kDemoScene =
#include "config/demo.toml.inc"
    ;

Access choose_access(const ServeOptions& options) {
  Access access;
  access.most_clients = options.most_clients;
  if (options.listen && *options.listen != "localhost") {
    access.listen_address = *options.listen;
  }
  const std::optional<IpAddress> address = IpAddress::parse(access.listen_address);
  if (!address) {
    throw WrongCall(fmt::format("--listen: \"{}\" is not an IP address", access.listen_address));
  }
  for (const std::string& text : options.allow) {
    const std::optional<Network> network = Network::parse(text);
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

std::unique_ptr<tape::Reel> load_reel(bool demo, const tape::TrackSheet& sheet, int rate_hz) {
  if (demo) {
    return std::make_unique<tape::DemoSong>(rate_hz);
  }
  return sheet.files.empty() ? nullptr : std::make_unique<tape::FileReel>(sheet, rate_hz);
}

void print_demo_tracks(const desk::Desk& desk) {
  for (int number = 1; number <= tape::DemoSong::kTracks; ++number) {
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

}  // namespace

void serve(const ServeOptions& options) {
  const Access access = choose_access(options);
  desk::Config config = load_config(options.console.config);
  config.rate_hz = options.rate_hz ? options.rate_hz : config.rate_hz;
  const tape::TrackSheet sheet = tape::TrackSheet::of(options.console.tracks);
  const nodes::Machine machine =
      options.demo ? config.machine(tape::DemoSong::kTracks) : choose_machine(config, sheet);

  desk::Desk desk(desk::size_of(machine));
  lay_out_tracks(sheet, desk);
  if (options.demo) {
    apply_scene({"config/demo.toml", kDemoScene}, desk);
  }
  apply_scene_option(options.console, desk);
  apply_set_options(options.console, desk);

  ControlLoop loop(access, options.port);
  LiveEngine engine(machine, choose_workers(options.console, machine),
                    load_reel(options.demo, sheet, machine.rate_hz));
  Host host(desk, engine);
  if (options.record) {
    log_info(fmt::format("recording in {}", engine.record(*options.record, desk)));
  }
  {
    const Clock clock(engine, machine.rate_hz);
    log_info(fmt::format("{} channels and {} auxes at {} Hz, on the system clock", machine.channels,
                         machine.auxes, machine.rate_hz));
    print_track_sheet(sheet, machine.rate_hz);
    if (options.demo) {
      print_demo_tracks(desk);
    }
    print(fmt::format("Listening on {} port {}", access.listen_address, loop.port()));
    if (options.demo) {
      print_line_to_try(loop.port());
    }
    loop.run(host, [] {});
  }
  if (!engine.finish()) {
    throw std::runtime_error("the recording is incomplete");
  }
}

}  // namespace sigmix::server
