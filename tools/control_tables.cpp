#include "tools/control_tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <string_view>
#include <vector>

#include "protocol/control.h"
#include "protocol/figures.h"
#include "protocol/values.h"

namespace sigmix::tools {
namespace {

using protocol::Parameter;
using protocol::TargetKind;

// Two cells: the bank, and the function or a run of them.
std::string code_cells(const Parameter& first, const Parameter& last) {
  if (!first.code) {
    return " | none";
  }
  const std::string cells = fmt::format("{} | 0x{:02X}", first.code->bank, first.code->function);
  return last.code && last.code != first.code
             ? fmt::format("{}-0x{:02X}", cells, last.code->function)
             : cells;
}

// What the two value bytes hold.
std::string describe_wire(const Parameter& row) {
  std::vector<std::string> parts;
  if (row.has_range()) {
    const std::string_view symbol = unit_symbol(row.unit);
    parts.push_back(row.steps_per_unit == 1
                        ? "the number"
                        : fmt::format("steps of {}{}{}", 1.0 / row.steps_per_unit,
                                      symbol.empty() ? "" : " ", symbol));
  }
  for (const protocol::Word& word : row.words) {
    parts.push_back(fmt::format("{} is {}", word.value, word.text));
  }
  for (const protocol::Series& series : row.series) {
    parts.push_back(fmt::format("{} + N is {}.N", series.base, series.text));
  }
  return fmt::to_string(fmt::join(parts, ", "));
}

std::string function_line(const Parameter& first, const Parameter& last, const std::string& name,
                          const std::string& meaning) {
  return fmt::format("| {} | `{}` | {} | {} | {} | {} | {} |\n", code_cells(first, last), name,
                     describe_range(first), format_value(first, first.initial),
                     describe_wire(first), name_of(first.law), meaning);
}

}  // namespace

std::string target_table() {
  auto kinds = protocol::kTargetKinds;
  std::ranges::sort(kinds, {}, &TargetKind::first_byte);
  std::string text =
      "| Byte | Target | Functions |\n|---|---|---|\n"
      "| 0x00 | The console, and this connection | [Requests](#requests) |\n";
  for (const TargetKind& kind : kinds) {
    text += kind.is_numbered()
                ? fmt::format("| 0x{0:02X}-0x{1:02X} | `{2}.1` to `{2}.{3}` ", kind.first_byte,
                              kind.first_byte + kind.bytes - 1, kind.name, kind.bytes)
                : fmt::format("| 0x{:02X} | `{}` ", kind.first_byte, kind.name);
    text += fmt::format("| [{0}](#{0}-functions) |\n", name_of(kind.scope));
  }
  return text;
}

std::string function_table(const protocol::Table& table, protocol::Scope scope) {
  std::string text =
      "| Bank | Code | Name | Range | Default | On the wire | Law | Meaning |\n"
      "|---|---|---|---|---|---|---|---|\n";
  const protocol::Table::Rows rows = table.parameters(scope);
  for (const Parameter& row : rows) {
    if (!row.family.empty() && row.index != 1) {
      continue;
    }
    const Parameter* last = &row;
    for (const Parameter& other : rows) {
      if (!row.family.empty() && other.family == row.family && other.index > last->index) {
        last = &other;
      }
    }
    const std::string& name = row.family.empty() ? row.name : row.family;
    if (row.window) {
      text += function_line(*row.window, last->window ? *last->window : *row.window, name,
                            "A [window](#banks) on the next row");
    }
    text += function_line(row, *last, name, row.meaning);
  }
  return text;
}

std::string meter_table(const protocol::Table& table) {
  struct Line {
    std::string before;
    std::string after;
    std::vector<std::string_view> owners;
  };
  // Channels and buses have rows that are alike, and these share a line.
  std::vector<Line> lines;
  for (const TargetKind& kind : protocol::kTargetKinds) {
    for (const Parameter& row : table.meters(kind.scope)) {
      const std::string before = fmt::format("{} | `{}`", code_cells(row, row), row.name);
      const int mask = row.meter_mask();
      const std::string after =
          fmt::format("{} | {}", mask == 0 ? "" : fmt::format("0x{:03X}", mask), row.meaning);
      auto line = std::ranges::find_if(
          lines, [&](const Line& each) { return each.before == before && each.after == after; });
      if (line == lines.end()) {
        line = lines.insert(line, {before, after, {}});
      }
      if (protocol::kLargestConsole.has(protocol::Control(kind.at(0), row))) {
        line->owners.push_back(kind.name);
      }
    }
  }
  std::string text = "| Bank | Code | Name | Of | Mask | Meaning |\n|---|---|---|---|---|---|\n";
  for (const auto& [before, after, owners] : lines) {
    text += fmt::format("| {} | {} | {} |\n", before, fmt::join(owners, ", "), after);
  }
  return text;
}

std::string figure_table() {
  std::string text = "| Function | Name | Kind | Meaning |\n|---|---|---|---|\n";
  for (const protocol::FigureRow& row : protocol::kFigures) {
    text += fmt::format("| 0x{:02X} | `{}` | {} | {}{} |\n", static_cast<int>(row.figure), row.name,
                        protocol::kFigureKindNames[static_cast<int>(row.kind)], row.meaning,
                        row.steps_per_unit == protocol::kNsPerUs ? "; sent in ns" : "");
  }
  return text;
}

}  // namespace sigmix::tools
