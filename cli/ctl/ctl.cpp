// `sigmix ctl`: a client for the command line.
#include <fmt/core.h>

#include <chrono>
#include <filesystem>
#include <vector>

#include "cli/common/tables.h"
#include "cli/common/tap_files.h"
#include "cli/common/terminal.h"
#include "cli/common/wrong_call.h"
#include "cli/ctl/ctl.h"
#include "desk/controls/catalogue.h"
#include "desk/controls/tap_library.h"
#include "protocol/client.h"
#include "protocol/names.h"
#include "protocol/values.h"

namespace sigmix::cli {
namespace {

using protocol::Client;
using protocol::Control;
using protocol::Value;

protocol::Selection select(const std::string& name, protocol::ConsoleSize size) {
  return from_argument("", [&] { return parse_name(name, desk::rows().table, size); });
}

// Finds a misspelling even with no server. With one, the error speaks of the real console.
protocol::Selection select_before_connecting(const ServerAddress& server, const std::string& name) {
  try {
    return select(name, protocol::kLargestConsole);
  } catch (const WrongCall& mistake) {
    try {
      return select(name, server.connect().size());
    } catch (const protocol::ConnectionError&) {
      throw mistake;
    }
  }
}

std::string describe(Control control, Value value) {
  return fmt::format("{} {}", format_name(control), format_value(control.parameter(), value));
}

}  // namespace

void ctl_set(const ServerAddress& server, const std::string& name, const std::string& text) {
  const protocol::Parameter* const parameter = select_before_connecting(server, name).parameter;
  if (parameter == nullptr) {
    ctl_set_label(server, select(name, server.connect().size()).targets, text);
    return;
  }
  if (parameter->style == protocol::Style::kTaps && !desk::names_tap_set(text)) {
    const bool is_list = text.starts_with('[');
    const auto rate_hz = static_cast<int>(server.connect().get(protocol::Figure::kRate));
    ctl_set_taps(server, name, is_list ? "" : std::filesystem::path(text).filename().string(),
                 is_list ? text : desk::write_taps(read_tap_file(text, rate_hz)));
    return;
  }
  from_argument("", [&] { return parse_value(*parameter, text, name); });
  select(name, server.connect().size());
  ctl_request(server, *protocol::request_table().find("set"), {{"name", name}, {"value", text}});
}

void ctl_get(const ServerAddress& server, const std::string& name) {
  select_before_connecting(server, name);
  Client client = server.connect();
  const protocol::Selection selection = select(name, client.size());
  if (selection.parameter == nullptr) {
    ctl_get_label(server, selection.targets);
    return;
  }
  const std::vector<Control> controls = selection.controls();
  for (const Control control : controls) {
    const Value value = client.get(control);
    print(controls.size() == 1 ? format_value(control.parameter(), value)
                               : describe(control, value));
  }
}

void ctl_watch(const ServerAddress& server) {
  Client client = server.connect();
  client.subscribe();
  for (bool is_read = true; is_read;) {
    if (const auto report = client.next_report(std::chrono::hours(1))) {
      is_read = print(describe(report->control, report->value));
    }
  }
}

void ctl_status(const ServerAddress& server, bool as_json) {
  Client client = server.connect();
  const auto fact = [&](protocol::ConsoleFunction function) {
    return static_cast<std::uint64_t>(client.get(function));
  };
  std::vector<Reading> readings = {{"version", fact(protocol::kGetVersion)},
                                   {"channels", fact(protocol::kGetChannels)},
                                   {"auxes", fact(protocol::kGetAuxes)}};
  for (const protocol::FigureRow& row : protocol::kFigures) {
    readings.push_back(reading_of(row.figure, client.get(row.figure)));
  }
  print_readings(readings, as_json);
}

}  // namespace sigmix::cli
