// Results as tables or JSON. For the main thread. The JSON library, which is slow to compile, stays
// behind this header.
#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "protocol/figures.h"

namespace sigmix::cli {

struct Reading {
  std::string name;
  std::variant<std::uint64_t, double, std::string> value;
};

// Under the figure's name, and in its unit.
Reading reading_of(protocol::Figure figure, std::uint64_t number);

// As a table, or as one JSON object.
void print_readings(const std::vector<Reading>& readings, bool as_json);

struct Column {
  std::string name;
  std::vector<double> numbers;
};

// As a table, or as CSV, where each row may end with the name of its file.
void print_columns(const std::vector<Column>& columns, bool as_csv, const std::string& file = "");

// An object of the readings, and then of the columns as lists.
std::string to_json(const std::vector<Reading>& readings, const std::vector<Column>& columns);

struct NamedSend {
  int counter;
  std::string from;
  std::string to;
  int line;  // from 1; or 0 on a console of one line, where it is not shown
};

std::string to_json(const std::vector<std::string>& nodes, const std::vector<NamedSend>& sends);

}  // namespace sigmix::cli
