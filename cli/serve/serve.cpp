#include "cli/serve/serve.h"

#include <fmt/core.h>

#include <filesystem>
#include <memory>

#include "cli/common/terminal.h"
#include "cli/serve/running_show.h"
#include "demo/song.h"
#include "server/base/log.h"
#include "server/base/memory.h"
#include "server/devices/device_keeper.h"
#include "server/net/control_loop.h"
#include "server/surfaces/knob_box.h"
#include "server/surfaces/mackie.h"
#include "server/web/links.h"
#include "server/web/web_connection.h"

namespace sigmix::cli {
namespace {

constexpr std::uint16_t kDefaultWebPort = 7061;
constexpr std::uint16_t kDefaultOscPort = 7062;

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
                                  server::Console& console) {
  server::Surfaces surfaces;
  if (config.mackie_port) {
    surfaces.push_back(std::make_unique<server::Mackie>(console, *config.mackie_port));
  }
  if (config.midi_port) {
    surfaces.push_back(std::make_unique<server::KnobBox>(console, *config.midi_port, knobs));
  }
  return surfaces;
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

}  // namespace

void serve(const ServeOptions& options) {
  server::prepare_for_memory_limit();
  const server::Access access = choose_access(options);
  OpenedShow opened(options);
  nodes::Machine& machine = opened.machine;
  server::DeviceRequest request = server::request_device(opened.config, machine);
  const std::vector<server::KnobBox::Knob> knobs =
      server::KnobBox::map(opened.config.controllers, opened.desk.size());

  // Before the sound starts, so that a port that is taken disturbs nothing.
  server::ControlLoop loop(access);
  const Listening listening = open_ports(options, access, loop);
  server::FoundDevice found = server::find_device(options.audio, request);
  machine.rate_hz = rate_of(*found.device, opened.config);

  RunningShow show(opened, found.open != server::open_clock);
  server::Console& console = show.console();
  server::Site site(listening.site, console);
  const server::Surfaces surfaces = plug_in_surfaces(opened.config, knobs, console);
  server::log_info(fmt::format("{} channels and {} auxes at {} Hz, on {}", machine.channels,
                               machine.auxes, machine.rate_hz, found.device->describe()));
  {
    const server::DeviceKeeper keeper(
        std::move(found.device), [&] { return found.open(request); }, show.engine());
    announce(options, opened.sheet, opened.desk, machine.rate_hz, access, listening);
    loop.run(console, *server::web_peer_maker(site, console.jobs()), surfaces);
    console.finish();  // first, so that the last changes are saved even if the fade is cut short
    show.engine().fade_out();
  }
  show.close();
}

}  // namespace sigmix::cli
