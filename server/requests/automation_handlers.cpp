// The requests about the takes of the automation, and their lanes.
#include <fmt/core.h>

#include "desk/automation/take_moves.h"
#include "server/console/summaries.h"
#include "server/requests/request.h"
#include "text/words.h"

namespace sigmix::server {
namespace {

desk::Automation& automation_of(const Request& request) {
  return request.console().live().automation();
}

int take_of(const Request& request) {
  return request.has("take") ? request.whole_number("take")
                             : automation_of(request).takes().current();
}

// A lane's moves never change, so a job may read a copy of these.
const std::vector<desk::Lane>& lanes_in(const Request& request) {
  return automation_of(request).takes().at(take_of(request)).lanes;
}

Json list_takes(const Request& request) {
  return summarise_takes(automation_of(request).takes(),
                         request.console().tape_time().length_seconds());
}

template <void (desk::Automation::*kAct)(int)>
Json act_on_take(const Request& request) {
  (automation_of(request).*kAct)(take_of(request));
  return Json::object();
}

Json name_take(const Request& request) {
  automation_of(request).name_take(take_of(request), request.name());
  return Json::object();
}

Json tidy_takes(const Request& request) {
  automation_of(request).tidy_takes();
  return Json::object();
}

void import_take(const Request& request) {
  const auto read = [request, draft = request.console().desk().draft()] {
    return protocol::as_bad_value([&] { return desk::read_take(request.file(), *draft); });
  };
  const auto add = [request](desk::TakeDraft& take) {
    request.console().keep_time();
    automation_of(request).add_take(std::move(take), request.name());
    request.reply({{"take", automation_of(request).takes().current()}});
  };
  request.console().jobs().run(Jobs::kGeneral, read, add, request.done());
}

void export_take(const Request& request) {
  automation_of(request).takes().check(take_of(request));
  request.reply_from_job([lanes = lanes_in(request), library = request.console().desk().library()] {
    return Json{{"text", desk::write_moves(desk::moves_of(lanes), library)}};
  });
}

void list_lanes(const Request& request) {
  request.reply_from_job([lanes = lanes_in(request)] {
    Json list = Json::array();
    for (const desk::Lane& lane : lanes) {
      list.push_back({{"name", protocol::format_name(lane.control)},
                      {"moves", lane.events->size()},
                      {"last", lane.events->back().seconds}});
    }
    return Json{{"lanes", list}};
  });
}

void draw_lane(const Request& request) {
  request.reply_from_job([request, lanes = lanes_in(request), take = take_of(request)] {
    const std::string name = tidied(request.text("name"));
    const auto lane = std::ranges::find(
        lanes, name, [](const desk::Lane& each) { return protocol::format_name(each.control); });
    if (lane == lanes.end()) {
      throw Error(ErrorCode::kNotFound, fmt::format("take {} has no lane {:.40}", take, name));
    }
    Json moves = Json::array();
    for (const auto& [seconds, value] :
         desk::thin_out(*lane->events, request.number("from"), request.number("to"),
                        request.whole_number("columns"))) {
      moves.push_back({seconds, value});
    }
    return Json{{"moves", moves}};
  });
}

}  // namespace

Handlers automation_handlers() {
  return {{"takes", list_takes},
          {"select_take", act_on_take<&desk::Automation::select_take>},
          {"keep_take", act_on_take<&desk::Automation::keep_take>},
          {"drop_take", act_on_take<&desk::Automation::drop_take>},
          {"name_take", name_take},
          {"tidy_takes", tidy_takes},
          {"import_take", import_take},
          {"export_take", export_take},
          {"lanes", list_lanes},
          {"lane", draw_lane}};
}

}  // namespace sigmix::server
