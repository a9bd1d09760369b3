#include "server/requests/answer.h"

#include <fmt/core.h>

#include "protocol/message.h"
#include "protocol/requests/check.h"
#include "protocol/requests/table.h"
#include "server/requests/request.h"

namespace sigmix::server {
namespace {

// A request of more than one piece is read by a job.
constexpr std::size_t kPieceBytes = 32 << 10;

// The library finds a key by search, so a huge object would take it minutes to read.
Json parse_object(std::string_view text) {
  constexpr int kMostItems = 1000;
  int items = 0;
  const auto count_item = [&](int /*depth*/, Json::parse_event_t /*event*/, Json& /*item*/) {
    if (++items > kMostItems) {
      throw Error(ErrorCode::kTooLarge, fmt::format("a request may have {} parts", kMostItems));
    }
    return true;
  };
  Json fields = Json::parse(text, count_item, false);
  if (!fields.is_object()) {
    throw Error(ErrorCode::kBadRequest, "a request is a JSON object");
  }
  return fields;
}

// The text's claim lasts for as long as the fields do.
std::shared_ptr<const Json> parse_request(const std::shared_ptr<RequestText>& request) {
  std::string text = request->take_whole();
  const std::size_t end = text.find(protocol::kTextFollows);
  const auto parsed = std::make_shared<std::pair<Json, std::shared_ptr<RequestText>>>(
      parse_object(std::string_view(text).substr(0, end)), request);
  if (end != std::string::npos) {
    parsed->first[protocol::kFileTextKey] = as_utf8(std::move(text.erase(0, end + 1)));
  }
  return {parsed, &parsed->first};
}

const protocol::RequestRow& checked_row(const Request& request) {
  static const protocol::Field name{"do", protocol::type::text()};
  static const protocol::Field background =
      protocol::Field{"background", protocol::type::on_off()}.optional();
  check_field(request.fields(), name);
  check_field(request.fields(), background);
  const protocol::RequestRow* const row = protocol::request_table().find(request.text("do"));
  if (row == nullptr) {
    throw Error(ErrorCode::kUnknownRequest,
                fmt::format("there is no request \"{:.40}\"", request.text("do")));
  }
  if (request.author().role < row->role) {
    throw Error(ErrorCode::kForbidden,
                fmt::format("a {} may not {}", name_of(request.author().role), row->name));
  }
  for (const protocol::Field& field : row->fields) {
    check_field(request.fields(), field);
  }
  return *row;
}

void handle(const Request& request, const Asker& asker) try {
  static const Handlers handlers = all_handlers();
  const protocol::RequestRow& row = checked_row(request);
  request.console().keep_time();
  if (row.pace == protocol::Pace::kQuick) {
    return request.reply(std::get<QuickHandler>(handlers.at(row.name))(request));
  }
  if (request.fields().value("background", false)) {
    asker.goes_to_background();
  }
  std::get<SlowHandler>(handlers.at(row.name))(request);
} catch (const std::exception& error) {
  request.fail(Error::of(error));
}

}  // namespace

Handlers all_handlers() {
  Handlers handlers;
  for (const auto part :
       {console_handlers, scene_handlers, automation_handlers, tape_handlers, edit_handlers}) {
    handlers.merge(part());
  }
  return handlers;
}

void RequestText::append(std::string_view more) {
  if (pieces.empty() || pieces.back().size() + more.size() > kPieceBytes) {
    const std::size_t room = pieces.empty() ? 0 : kPieceBytes;
    pieces.emplace_back().reserve(room);
  }
  pieces.back() += more;
  claim.add(more.size());
}

std::string RequestText::take_whole() {
  std::string whole;
  whole.reserve(claim.bytes());
  for (const std::string& piece : std::exchange(pieces, {})) {
    whole += piece;
  }
  return whole;
}

void answer_request(Console& console, std::shared_ptr<RequestText> text, Asker asker) {
  const auto shared = std::make_shared<const Asker>(std::move(asker));
  const auto go_on = [&console, shared](const std::shared_ptr<const Json>& fields) {
    handle(Request(console, shared, fields), *shared);
  };
  const Done fail = [shared](const std::optional<Error>& error) {
    shared->answered(error_reply(*error));
  };
  if (text->claim.bytes() > kPieceBytes) {
    console.jobs().run(
        Jobs::kGeneral, [text = std::move(text)] { return parse_request(text); }, go_on, fail);
    return;
  }
  std::shared_ptr<const Json> fields;
  try {
    fields = parse_request(text);
  } catch (const std::exception& error) {
    return fail(Error::of(error));
  }
  go_on(fields);
}

Error no_room_for_text(const Traffic& traffic) {
  return {ErrorCode::kTooLarge, fmt::format("requests and replies may take {} MiB in all",
                                            traffic.most_text_bytes >> 20)};
}

std::string error_reply(const Error& error) {
  return protocol::to_text({{"error", error.what()}, {"code", name_of(error.code)}});
}

}  // namespace sigmix::server
