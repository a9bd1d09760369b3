#include "cli/common/tables.h"

#include <fmt/core.h>

#include <algorithm>

#include "cli/common/terminal.h"
#include "protocol/json.h"

namespace sigmix::cli {

Reading reading_of(protocol::Figure figure, std::uint64_t number) {
  const auto& row = *std::ranges::find(protocol::kFigures, figure, &protocol::FigureRow::figure);
  Reading reading{std::string(row.name), number};
  if (row.steps_per_unit != 1) {
    reading.value = static_cast<double>(number) / row.steps_per_unit;
  }
  return reading;
}

void print_readings(const std::vector<Reading>& readings, bool as_json) {
  if (as_json) {
    print(to_json(readings, {}));
    return;
  }
  for (const Reading& reading : readings) {
    std::visit([&](const auto& value) { print(fmt::format("{:<22}{}", reading.name, value)); },
               reading.value);
  }
}

std::string to_json(const std::vector<Reading>& readings, const std::vector<Column>& columns) {
  protocol::Json object = protocol::Json::object();
  for (const Reading& reading : readings) {
    std::visit([&](const auto& value) { object[reading.name] = value; }, reading.value);
  }
  for (const auto& [name, numbers] : columns) {
    object[name] = numbers;
  }
  return protocol::to_text(object);
}

std::string to_json(const std::vector<std::string>& nodes, const std::vector<NamedSend>& sends) {
  protocol::Json list = protocol::Json::array();
  for (const NamedSend& send : sends) {
    list.push_back({{"counter", send.counter}, {"from", send.from}, {"to", send.to}});
    if (send.line > 0) {
      list.back()["line"] = send.line;
    }
  }
  return protocol::to_text({{"nodes", nodes}, {"sends", list}});
}

void print_columns(const std::vector<Column>& columns, bool as_csv, const std::string& file) {
  // A spreadsheet would run a cell that begins like a formula, quoted or not.
  std::string file_cell = file.find_first_of("=+-@\t\r") == 0 ? "\"'" : "\"";
  for (const char letter : file) {
    file_cell.append(letter == '"' ? 2 : 1, letter);
  }
  const auto print_row = [&](auto cell_of, const std::string& last_cell) {
    std::string row;
    for (const Column& column : columns) {
      row += as_csv ? fmt::format("{}{}", row.empty() ? "" : ",", cell_of(column))
                    : fmt::format("{:>13}", cell_of(column));
    }
    print(as_csv && !file.empty() ? fmt::format("{},{}", row, last_cell) : row);
  };
  print_row([](const Column& column) { return column.name; }, "file");
  for (std::size_t row = 0; row < columns.front().numbers.size(); ++row) {
    print_row([&](const Column& column) { return column.numbers[row]; }, file_cell + '"');
  }
}

}  // namespace sigmix::cli
