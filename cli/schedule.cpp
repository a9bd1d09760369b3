// `sigmix schedule`: prints who sends what on the NPI bus, and when.
#include "nodes/schedule.h"

#include <fmt/core.h>

#include <string>
#include <vector>

#include "cli/commands.h"
#include "cli/common/arguments.h"
#include "cli/common/console_setup.h"
#include "cli/common/tables.h"
#include "cli/common/terminal.h"
#include "nodes/line.h"

namespace sigmix::cli {
namespace {

void print_as_json(const nodes::Machine& machine) {
  std::vector<std::string> names;
  std::vector<NamedSend> sends;
  for (int line = 1; line <= machine.lines(); ++line) {
    const nodes::Schedule schedule = line_schedule(machine, line - 1);
    // Every line has mix nodes of its own.
    const auto name_of = [&](int node) {
      const bool needs_line = line > 1 && node >= schedule.channels;
      return (needs_line ? fmt::format("line.{}.", line) : "") + schedule.node_name(node);
    };
    for (int node = 0; node < schedule.nodes(); ++node) {
      names.push_back(name_of(node));
    }
    for (const auto& [counter, from, to] : schedule.sends) {
      const bool to_node = to.kind == nodes::Address::kNode;
      sends.push_back({counter, name_of(from),
                       to_node ? name_of(to.node) : schedule.address_name(to),
                       machine.lines() > 1 ? line : 0});
    }
  }
  print(to_json(names, sends));
}

void print_as_table(const nodes::Machine& machine) {
  for (int line = 0; line < machine.lines(); ++line) {
    const nodes::Schedule schedule = line_schedule(machine, line);
    print(fmt::format("Line {}: {} channel nodes and {} mix nodes", line + 1, schedule.channels,
                      schedule.nodes() - schedule.channels));
    print("Count  From               To");
    for (const auto& [counter, from, to] : schedule.sends) {
      print(fmt::format("{:>5}  {:<18} {}", counter, schedule.node_name(from),
                        schedule.address_name(to)));
    }
  }
}

void print_schedule(const std::optional<std::string>& config, bool as_json) {
  const nodes::Machine machine = load_config(config).machine();
  if (as_json) {
    print_as_json(machine);
  } else {
    print_as_table(machine);
  }
}

}  // namespace

void add_schedule(CLI::App& parent) {
  struct Call {
    std::optional<std::string> config;
    bool as_json = false;
  };
  const auto call = std::make_shared<Call>();
  CLI::App& app =
      *parent.add_subcommand("schedule", "Print who sends what on the NPI bus, and when");
  add_config_option(app, call->config);
  app.add_flag("--json", call->as_json, "As JSON");
  app.callback([call] { print_schedule(call->config, call->as_json); });
}

}  // namespace sigmix::cli
