#include "server/commands/json.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "server/commands/terminal.h"

namespace sigmix::server {

using Json = nlohmann::ordered_json;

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
