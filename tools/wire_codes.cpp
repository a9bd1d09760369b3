#include "tools/wire_codes.h"

#include <fmt/format.h>

#include <algorithm>
#include <string_view>

#include "protocol/control.h"
#include "protocol/values.h"

namespace sigmix::tools {
namespace {

// "ch.eq.low.gain" is SIGMIX_CH_EQ_LOW_GAIN.
std::string macro_of(std::string name) {
  for (char& letter : name) {
    letter = letter == '.' ? '_' : static_cast<char>(letter >= 'a' ? letter - 'a' + 'A' : letter);
  }
  return "SIGMIX_" + name;
}

std::string target_macros() {
  std::string text;
  for (const protocol::TargetKind& kind : protocol::kTargetKinds) {
    // Channels lie on pages, and the header has macros of its own for that.
    if (kind.kind == protocol::Target::kChannel) {
      continue;
    }
    const std::string macro = macro_of(std::string(kind.name));
    text += kind.is_numbered()
                ? fmt::format("#define {}(n) (0x{:02X} + (n) - 1)\n", macro, kind.first_byte)
                : fmt::format("#define {} 0x{:02X}\n", macro, kind.first_byte);
  }
  return text;
}

// A scope goes by the name of its target, unless several share it.
std::string_view prefix_of(protocol::Scope scope) {
  using protocol::kTargetKinds;
  using protocol::TargetKind;
  return std::ranges::count(kTargetKinds, scope, &TargetKind::scope) == 1
             ? std::ranges::find(kTargetKinds, scope, &TargetKind::scope)->name
             : name_of(scope);
}

std::string value_macros(const protocol::Parameter& row, const std::string& name) {
  std::string text;
  for (const auto& [value, word] : row.words) {
    if (word != "true" && word != "false" && value != protocol::kOff && !parse_number(word)) {
      text += fmt::format("#define {} {}\n", macro_of(fmt::format("{}.is.{}", name, word)), value);
    }
  }
  for (const protocol::Series& series : row.series) {
    text +=
        fmt::format("#define {}(n) ({} + (n))\n", macro_of(name + "." + series.text), series.base);
  }
  return text;
}

std::string control_macros(const protocol::Parameter& row, const std::string& name) {
  if (!row.code) {
    return "";
  }
  std::string text = fmt::format("#define {} 0x{:02X}", macro_of(name), row.code->function);
  if (row.role != protocol::Role::kMeter) {
    text +=
        fmt::format(" /* {}{} */", describe_range(row),
                    row.steps_per_unit > 1 ? fmt::format("; times {}", row.steps_per_unit) : "");
  }
  if (row.code->bank != 0) {
    text += fmt::format("\n#define {}_BANK {}", macro_of(name), row.code->bank);
  }
  return text + "\n" + value_macros(row, name);
}

}  // namespace

std::string wire_codes(const protocol::Table& table) {
  std::string text = target_macros() + fmt::format("\n#define SIGMIX_OFF ({})\n", protocol::kOff);
  for (const protocol::Scope scope : protocol::kScopes) {
    text += "\n";
    for (const protocol::Parameter& row : table.rows(scope)) {
      const std::string name = fmt::format("{}.{}", prefix_of(scope), row.name);
      text += row.window ? control_macros(*row.window, name) + control_macros(row, name + ".wide")
                         : control_macros(row, name);
    }
  }
  return text;
}

}  // namespace sigmix::tools
