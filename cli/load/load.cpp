// `sigmix load`: plays scanned consoles against a running server, and checks where its controls
// end.
#include <fmt/core.h>
#include <poll.h>

#include <algorithm>
#include <cmath>
#include <csignal>
#include <deque>
#include <map>
#include <set>

#include "cli/commands.h"
#include "cli/common/arguments.h"
#include "cli/common/tables.h"
#include "cli/load/scanned_console.h"
#include "desk/processors/equaliser.h"

namespace sigmix::cli {
namespace {

using namespace protocol;

struct LoadOptions {
  ServerAddress server;
  int clients = 8;
  double seconds = 5;
  std::optional<int> rate;  // messages a second from each client; with none, flat out
  bool faders_only = false;
  bool as_json = false;
};

using namespace std::chrono_literals;
using Clock = ScannedConsole::Clock;
using Seconds = std::chrono::duration<double>;

constexpr auto kScanInterval = 10ms;
constexpr auto kPingInterval = 50ms;
constexpr int kMostKnobsAtOnce = 4096;
// Flat out, the sockets of many consoles hold seconds of messages.
constexpr auto kLongestWaitForAnEcho = 30s;

volatile std::sig_atomic_t is_interrupted = 0;

// The faders, then each EQ gain and frequency. The even channel of a linked pair follows by itself.
std::vector<Control> choose_controls(Client& client, bool faders_only) {
  std::vector<const Parameter*> rows = {&desk::rows().faders.channel.level};
  for (const std::string band : desk::kEqBandNames) {
    if (!faders_only) {
      rows.push_back(&desk::rows().table.at(Scope::kChannel, band + ".gain"));
      rows.push_back(&desk::rows().table.at(Scope::kChannel, band + ".freq"));
    }
  }
  std::vector<Target> channels;
  for (int number = 1, last = client.size().channels; number <= last; ++number) {
    if (number % 2 == 1 || client.get({Target::channel(number), desk::rows().link.on}) == 0) {
      channels.push_back(Target::channel(number));
    }
  }
  std::vector<Control> controls;
  for (const Parameter* const row : rows) {
    for (const Target channel : channels) {
      controls.emplace_back(channel, *row);
    }
  }
  return controls;
}

// The consoles, played from one thread so that the server has the rest of the machine.
class Crowd {
 public:
  // Controls are dealt round. Consoles share them only if there are too few.
  Crowd(const LoadOptions& options, const std::vector<Control>& controls) : options_(options) {
    for (int index = 0; index < options.clients; ++index) {
      std::vector<Control> own;
      for (std::size_t each = index % controls.size(); each < controls.size();
           each += options.clients) {
        own.push_back(controls[each]);
      }
      try {
        consoles_.emplace_back(options.server, own, index);
      } catch (const ConnectionError& error) {
        throw ConnectionError(fmt::format("console {} of {}: {}; see its --max-clients", index + 1,
                                          options.clients, error.what()));
      }
    }
  }

  // Returns the time until the audio had the last message.
  Seconds play() {
    const Clock::time_point start = Clock::now();
    // Real consoles do not keep step.
    std::vector<Turns> turns;
    turns.reserve(consoles_.size());
    for (int index = 0; index < options_.clients; ++index) {
      turns.push_back({Seconds(kScanInterval) * index / options_.clients,
                       Seconds(kPingInterval) * index / options_.clients});
    }
    for (Seconds time{}; time.count() < options_.seconds && is_interrupted == 0;) {
      time = std::min<Seconds>(Clock::now() - start, Seconds(options_.seconds));
      for (int index = 0; index < options_.clients; ++index) {
        take_turn(consoles_[index], turns[index], time);
      }
      exchange();
    }
    await_echoes();
    std::ranges::for_each(consoles_, &ScannedConsole::ping);
    await_echoes();
    return Clock::now() - start;
  }

  std::uint64_t total(std::uint64_t (ScannedConsole::*count)() const) const {
    std::uint64_t sum = 0;
    for (const ScannedConsole& console : consoles_) {
      sum += (console.*count)();
    }
    return sum;
  }

  double ping_ms(double share) const {
    return std::round(static_cast<double>(ping_times_.percentile_ns(share)) / 1e3) / 1e3;
  }

  // A control that consoles share must end as one of them last sent it.
  std::uint64_t count_lost(Client& client) const {
    std::map<std::pair<int, const Parameter*>, std::set<Value>> endings;
    for (const ScannedConsole& console : consoles_) {
      for (const auto& [control, value] : console.last_values()) {
        endings[{control.target.number, &control.parameter()}].insert(value);
      }
    }
    return std::ranges::count_if(endings, [&](const auto& ending) {
      const auto [channel, row] = ending.first;
      return !ending.second.contains(client.get({Target::channel(channel), *row}));
    });
  }

 private:
  // When a console next does each, from the start.
  struct Turns {
    Seconds scan;
    Seconds ping;
  };

  void take_turn(ScannedConsole& console, Turns& next, Seconds time) const {
    if (console.is_sending()) {
      return;
    }
    if (!options_.rate) {
      console.scan(kMostKnobsAtOnce);
    } else if (time >= next.scan || time.count() >= options_.seconds) {
      const auto due = std::llround(time.count() * *options_.rate) -
                       static_cast<long long>(console.positions_sent());
      console.scan(static_cast<int>(std::min<long long>(due, kMostKnobsAtOnce)));
      next.scan += due > kMostKnobsAtOnce ? 0ms : kScanInterval;
    }
    if (time >= next.ping && !console.is_awaiting_echo()) {
      console.ping();
      next.ping = time + kPingInterval;
    }
  }

  // Waits a millisecond at most. Returns whether any socket was ready.
  bool exchange() {
    sockets_.clear();
    for (const ScannedConsole& console : consoles_) {
      sockets_.push_back({console.descriptor(),
                          static_cast<short>(POLLIN | (console.is_sending() ? POLLOUT : 0)), 0});
    }
    const bool any_is_ready = poll(sockets_.data(), sockets_.size(), 1) > 0;
    for (int index = 0; index < options_.clients; ++index) {
      if ((sockets_[index].revents & ~POLLOUT) != 0) {
        consoles_[index].receive(ping_times_);
      }
      if ((sockets_[index].revents & POLLOUT) != 0) {
        consoles_[index].send();
      }
    }
    return any_is_ready;
  }

  void await_echoes() {
    Clock::time_point last_news = Clock::now();
    while (std::ranges::any_of(consoles_, &ScannedConsole::is_awaiting_echo)) {
      if (exchange()) {
        last_news = Clock::now();
      } else if (Clock::now() > last_news + kLongestWaitForAnEcho) {
        throw ConnectionError("the server has stopped answering pings");
      }
    }
  }

  const LoadOptions& options_;
  std::deque<ScannedConsole> consoles_;
  std::vector<pollfd> sockets_;
  rt::Histogram ping_times_;
};

// Prints its report, and returns how many controls did not end as last sent.
std::uint64_t run_load(const LoadOptions& options, const std::vector<Control>& controls,
                       Client& client) {
  Crowd crowd(options, controls);

  // A first signal ends the run early, with its report. A second ends the program.
  for (const int number : {SIGINT, SIGTERM}) {
    std::signal(number, [](int caught) {
      is_interrupted = 1;
      std::signal(caught, SIG_DFL);
    });
  }
  client.send({kConsole, kMark, 0});
  const std::uint64_t missed_before = client.get(Figure::kMissedDeadlines);
  const std::uint64_t xruns_before = client.get(Figure::kXruns);
  const double seconds = crowd.play().count();

  const auto since = [&](Figure figure, std::uint64_t before = 0) {
    return reading_of(figure, client.get(figure) - before);
  };
  const std::uint64_t messages = crowd.total(&ScannedConsole::positions_sent);
  std::vector<Reading> readings = {
      {"clients", static_cast<std::uint64_t>(options.clients)},
      {"seconds", std::round(seconds * 1e3) / 1e3},
      {"messages", messages},
      {"messages_per_second",
       static_cast<std::uint64_t>(std::llround(static_cast<double>(messages) / seconds))},
      {"ping_p50_ms", crowd.ping_ms(0.5)},
      {"ping_p99_ms", crowd.ping_ms(0.99)},
      {"ping_max_ms", crowd.ping_ms(1)},
      since(Figure::kPeriod),
      since(Figure::kStepMedian),
      since(Figure::kStep99),
      since(Figure::kStepLongest),
      since(Figure::kMissedDeadlines, missed_before),
      since(Figure::kXruns, xruns_before),
      {"refusals", crowd.total(&ScannedConsole::refusals)}};
  const std::uint64_t lost = crowd.count_lost(client);
  readings.push_back({"lost", lost});
  print_readings(readings, options.as_json);
  return lost;
}

void load(const LoadOptions& options) {
  Client client = options.server.connect();
  const std::vector<Control> controls = choose_controls(client, options.faders_only);
  std::vector<Report> as_found;
  as_found.reserve(controls.size());
  for (const Control control : controls) {
    as_found.push_back({control, client.get(control)});
  }
  const auto put_back = [&] {
    for (const auto& [control, value] : as_found) {
      client.set(control, value);
    }
    client.ping();
  };
  std::uint64_t lost = 0;
  try {
    lost = run_load(options, controls, client);
  } catch (const std::runtime_error&) {
    put_back();
    throw;
  }
  put_back();
  if (lost > 0) {
    throw std::runtime_error(
        fmt::format("{} of {} controls did not end as last sent", lost, controls.size()));
  }
}

}  // namespace

void add_load(CLI::App& parent) {
  constexpr int kMostRate = 1'000'000'000;
  CLI::App& app = *parent.add_subcommand("load", "Play scanned consoles against a running server");
  const auto options = std::make_shared<LoadOptions>();
  add_server_options(app, options->server);
  add_number(app, "--clients", options->clients, 1, kMostClients, "Consoles (default: 8)");
  app.add_option("--seconds", options->seconds, "How long they play (default: 5)")
      ->transform(seconds())
      ->type_name("S");
  add_number(app, "--rate", options->rate, 1, kMostRate,
             "Messages a second from each (default: flat out)");
  app.add_flag("--faders-only", options->faders_only, "Leave the EQ alone");
  app.add_flag("--json", options->as_json, "As JSON");
  app.callback([options] { load(*options); });
}

}  // namespace sigmix::cli
