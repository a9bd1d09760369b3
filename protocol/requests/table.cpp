#include "protocol/requests/table.h"

#include <algorithm>

namespace sigmix::protocol {

const RequestRow* RequestTable::find(std::string_view name) const {
  const auto row = std::ranges::find(requests, name, &RequestRow::name);
  return row == requests.end() ? nullptr : &*row;
}

const RequestTable& request_table() {
  static const RequestTable table = [] {
    RequestTable all;
    add_console_requests(all);
    add_scene_requests(all);
    add_automation_requests(all);
    add_tape_requests(all);
    return all;
  }();
  return table;
}

}  // namespace sigmix::protocol
