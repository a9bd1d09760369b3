#include "server/requests/request.h"

#include <fmt/core.h>

#include "protocol/requests/check.h"

namespace sigmix::server {

int Request::whole_number(const char* key, int lowest, int highest) const {
  return protocol::whole_number_in(fields_->at(key), key, lowest, highest);
}

std::string Request::word(const char* key) const {
  return fields_->at(key).is_number() ? fields_->at(key).dump() : text(key);
}

TextFile Request::file() const {
  return TextFile::of(has(protocol::kFileKey) ? text(protocol::kFileKey) : "the text",
                      text(protocol::kFileTextKey));
}

std::string Request::reply_text(const Json& results) const {
  Json reply = Json::object();
  if (has("id")) {
    reply["id"] = fields_->at("id");
  }
  reply.update(results);
  return protocol::to_text(reply);
}

// Many may have been asked for while there was still room.
void Request::send_if_room(std::string text) const {
  if (!console_->traffic().has_room_for_text()) {
    throw no_room_for_text(console_->traffic());
  }
  asker_->answered(std::move(text));
}

void Request::fail(const Error& error) const {
  const std::string words = error.control ? fmt::format("{} is not allowed now: {}",
                                                        format_name(*error.control), error.what())
                                          : error.what();
  reply({{"error", words}, {"code", name_of(error.code)}});
}

Done Request::done() const {
  return
      [*this](const std::optional<Error>& error) { error ? fail(*error) : reply(Json::object()); };
}

Done Request::then(std::function<void()> next) const {
  return [*this, next = std::move(next)](const std::optional<Error>& error) {
    if (error) {
      return fail(*error);
    }
    try {
      next();
    } catch (const std::exception& thrown) {
      fail(Error::of(thrown));
    }
  };
}

}  // namespace sigmix::server
