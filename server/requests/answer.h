// Answers the JSON requests, which are for what does not fit in four bytes. For the control thread.
// The JSON library stays behind this header.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "server/console/console.h"

namespace sigmix::server {

// Whoever has made a request. A job thread may be the one to destroy it.
struct Asker {
  protocol::UserRole role;
  // Called first, if the request says that what follows it need not wait.
  std::function<void()> goes_to_background;
  // Called once, now or later. The reply holds the error if the request has failed.
  std::function<void(std::string reply)> answered;
};

// A long request is kept in pieces, since moving it to a larger place would take too long.
struct RequestText {
  explicit RequestText(Traffic& traffic) : claim(traffic) {}

  void append(std::string_view more);
  // For any thread. It leaves no pieces.
  std::string take_whole();

  std::vector<std::string> pieces;
  Traffic::Claim claim;
};

void answer_request(Console& console, std::shared_ptr<RequestText> text, Asker asker);

// For a request or a reply that the server has no room to hold.
Error no_room_for_text(const Traffic& traffic);
std::string error_reply(const Error& error);

}  // namespace sigmix::server
