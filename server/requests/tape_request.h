// What the handlers of the tape's and the editor's requests share.
#pragma once

#include "server/requests/request.h"
#include "tape/edit/edit_fields.h"

namespace sigmix::server {

// It waits while a recording's files are being opened or closed.
template <SlowHandler kHandler>
void when_tape_is_ready(const Request& request) {
  request.console().tape().when_ready([request] { kHandler(request); }, request.done());
}

// For any thread. The landmarks and the list must outlive the result.
inline tape::EditFields edit_fields_of(const Request& request, const Landmarks& landmarks,
                                       const tape::EditList& list) {
  std::map<std::string, std::string> texts;
  for (const auto& [key, item] : request.fields().items()) {
    if (key != "do" && key != "id" && key != "background") {
      texts[key] = item.is_string() ? item.get<std::string>() : item.dump();
    }
  }
  return {std::move(texts), landmarks.time_base(list),
          [&](const std::string& word) { return landmarks.find(word, list); }};
}

}  // namespace sigmix::server
