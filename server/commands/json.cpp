#include "server/commands/json.h"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "server/commands/terminal.h"

namespace sigmix::server {

using Json = nlohmann::ordered_json;

Reading reading_of(protocol::Figure figure, std::uint64_t number) {
  const auto& row = *std::ranges::find(protocol::kFigures, figure, &protocol::FigureRow::figure);
  Reading reading{std::string(row.name), number};
  if (row.steps_per_unit != 1) {
    reading.value = static_cast<double>(number) / row.steps_per_unit;
  }
  return reading;
}

void print_readings(const std::vector<Reading>& readings, bool as_json) {
  Json object = Json::object();
  for (const Reading& reading : readings) {
    const auto show = [&](const auto& value) {
      object[reading.name] = value;
      if (!as_json) {
        print(fmt::format("{:<22}{}", reading.name, value));
      }
    };
    std::visit(show, reading.value);
  }
  if (as_json) {
    print(object.dump());
  }
}

std::string to_json(const std::vector<std::string>& nodes, const std::vector<NamedSend>& sends) {
  Json list = Json::array();
  for (const NamedSend& send : sends) {
    list.push_back({{"counter", send.counter}, {"from", send.from}, {"to", send.to}});
    if (send.line > 0) {
      list.back()["line"] = send.line;
    }
  }
  return Json{{"nodes", nodes}, {"sends", list}}.dump();
}

}  // namespace sigmix::server
