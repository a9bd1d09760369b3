// The requests about controls, names, filters, the schedule and captures.
#include <fmt/core.h>

#include <filesystem>

#include "nodes/line.h"
#include "protocol/description.h"
#include "protocol/requests/check.h"
#include "protocol/values.h"
#include "server/analysis/captures.h"
#include "server/console/summaries.h"
#include "server/requests/request.h"

namespace sigmix::server {
namespace {

Json describe(const Request& request) {
  return protocol::describe_console(desk::rows().table, request.console().desk().size(),
                                    request.console().machine().rate_hz,
                                    request.fields().value("banks", false));
}

Json list_names(const Request& request) {
  const desk::Desk& desk = request.console().desk();
  std::vector<desk::Target> named = desk.targets();
  std::erase_if(named, [&](desk::Target target) { return desk.label(target).empty(); });
  return summarise_names(desk, named);
}

Json set_name(const Request& request) {
  const desk::Label label{
      protocol::parse_target(request.text("target"), request.console().desk().size()),
      request.text("text")};
  if (const auto objection = request.console().live().submit(
          {request.author(), desk::Origin::kHand, {}, {&label, 1}})) {
    throw Error(*objection);
  }
  return Json::object();
}

void set_all(const Request& request, const protocol::Selection& selection, desk::Value value) {
  std::vector<desk::Setting> settings;
  for (const desk::Control control : selection.controls()) {
    settings.push_back({control, value});
  }
  request.console().set({request.author(), desk::Origin::kHand, settings}, request.done());
}

void set_taps(const Request& request, const protocol::Selection& selection) {
  const auto read = [request] {
    return protocol::as_bad_value([&] {
      return desk::TapSet{request.has(protocol::kFileKey) ? request.text(protocol::kFileKey) : "",
                          desk::parse_taps(request.file())};
    });
  };
  const auto set = [=](desk::TapSet& taps) {
    set_all(request, selection, request.console().desk().library().add(std::move(taps)));
  };
  request.console().jobs().run(Jobs::kGeneral, read, set, request.done());
}

void set_by_name(const Request& request) {
  const protocol::Selection selection = request.console().desk().select(request.text("name"));
  if (selection.parameter == nullptr) {
    throw Error(ErrorCode::kBadValue, R"(a name is set by "do": "name")");
  }
  if (selection.parameter->style == protocol::Style::kTaps && request.has(protocol::kFileTextKey)) {
    return set_taps(request, selection);
  }
  check_field(request.fields(), protocol::Field{"value", protocol::type::word()});
  set_all(request, selection,
          parse_value(*selection.parameter, request.word("value"), request.text("name")));
}

Json list_tap_sets(const Request& request) {
  const desk::TapLibrary& library = request.console().desk().library();
  if (request.has("number")) {
    return {{"taps", library.at(request.whole_number("number", 1, library.size())).taps}};
  }
  Json sets = Json::array();
  for (int number = 1; number <= library.size(); ++number) {
    sets.push_back({{"number", number},
                    {"name", library.at(number).name},
                    {"taps", library.at(number).taps.size()}});
  }
  return {{"sets", sets}};
}

void design_filters(const Request& request) {
  constexpr std::size_t kMostChannels = 256;
  const desk::Desk& desk = request.console().desk();
  const nodes::Machine& machine = request.console().machine();
  if (request.fields()["channels"].size() > kMostChannels) {
    throw Error(ErrorCode::kTooLarge,
                fmt::format("ask for up to {} channels at a time", kMostChannels));
  }
  std::vector<std::vector<dsp::StripFilter>> strips;
  for (const Json& item : request.fields()["channels"]) {
    const desk::Target target = item.is_string()
                                    ? protocol::parse_strip(item.get<std::string>(), desk.size())
                                    : desk::Target::channel(protocol::whole_number_in(
                                          item, "channels", 1, machine.channels));
    strips.push_back(desk::filters_of({desk, target, machine}));
  }
  request.reply_from_job([strips = std::move(strips), rate_hz = machine.rate_hz] {
    Json designs = Json::array();
    for (const std::vector<dsp::StripFilter>& filters : strips) {
      Json& design = designs.emplace_back();
      for (const dsp::StripFilter& filter : filters) {
        const dsp::Svf svf = filter.design(rate_hz);
        design.push_back({svf.tuning, svf.damping, svf.direct, svf.band, svf.low});
      }
    }
    return Json{{"rate", rate_hz}, {"filters", designs}};
  });
}

Json describe_line(const Request& request) {
  const nodes::Machine& machine = request.console().machine();
  const nodes::Schedule schedule =
      line_schedule(machine, request.whole_number("line", 1, machine.lines()) - 1);
  Json reply = {{"lines", machine.lines()}};
  for (int node = 0; node < schedule.nodes(); ++node) {
    reply["nodes"].push_back(schedule.node_name(node));
  }
  for (const auto& [counter, from, to] : schedule.sends) {
    reply["sends"].push_back({{"counter", counter},
                              {"from", schedule.node_name(from)},
                              {"to", schedule.address_name(to)}});
  }
  return reply;
}

void describe_captures(const Request& request) {
  request.reply_from_job([folder = request.console().feeds().captures_folder()] {
    return summarise_captures(folder);
  });
}

void delete_capture(const Request& request) {
  Console& console = request.console();
  const std::filesystem::path folder = console.feeds().captures_folder();
  const bool is_capturing =
      console.get({desk::Target::analyser(), desk::rows().analyser.capture}) != 0;
  const auto remove = [=] {
    const auto path = find_capture(folder, request.text("name"));
    if (!path) {
      throw Error(ErrorCode::kNotFound, "there is no capture of that name");
    }
    if (is_capturing) {
      throw Error(ErrorCode::kNotAllowed, "stop capturing first");
    }
    std::filesystem::remove(*path);
    return event_text("captures", summarise_captures(folder));
  };
  const auto announce = [request](std::string& event) {
    request.console().subscriptions().announce(std::move(event));
    request.reply(Json::object());
  };
  console.jobs().run(Jobs::kGeneral, remove, announce, request.done());
}

}  // namespace

Handlers console_handlers() {
  return {{"describe", describe},
          {"names", list_names},
          {"name", set_name},
          {"set", set_by_name},
          {"taps", list_tap_sets},
          {"filters", design_filters},
          {"schedule", describe_line},
          {"captures", describe_captures},
          {"delete_capture", delete_capture}};
}

}  // namespace sigmix::server
