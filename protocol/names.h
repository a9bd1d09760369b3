// Names as people write them: "ch.3.eq.low.gain", "ch.1-8.fader", "aux.*.on". For any thread.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "protocol/control.h"
#include "protocol/table.h"

namespace sigmix::protocol {

// Every target has this text beside its parameters. It does not fit a four-byte message.
constexpr std::string_view kLabelName = "name";

// One parameter of one or more targets.
struct Selection {
  std::vector<Target> targets;
  const Parameter* parameter = nullptr;  // null for kLabelName

  std::vector<Control> controls() const;
};

// Letter case and leading zeros do not matter. Throws a TextError that suggests the nearest name.
Selection parse_name(std::string_view name, const Table& table, ConsoleSize size);
Target parse_target(std::string_view name, ConsoleSize size);
// The same, of a channel or a bus.
Target parse_strip(std::string_view name, ConsoleSize size);

// Throws a TextError unless it is fit to be shown as the name of something.
void check_label(std::string_view text);

std::string format_name(Target target);
std::string format_name(Control control);

}  // namespace sigmix::protocol
