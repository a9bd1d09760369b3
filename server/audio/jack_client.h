// What our JACK clients share. For any thread but an audio thread.
#pragma once

#include <jack/jack.h>

#include <memory>

namespace sigmix::server {

struct CloseJackClient {
  void operator()(jack_client_t* client) const;
};
using JackClient = std::unique_ptr<jack_client_t, CloseJackClient>;

// Null if no server is running.
JackClient connect_to_jack(const char* name);

// JACK's callbacks end with a pointer of our choosing, and return 0 for success.
template <typename Object, auto kMethod, typename Result, typename... Arguments>
Result jack_callback(Arguments... arguments, void* object) {
  (static_cast<Object*>(object)->*kMethod)(arguments...);
  return Result();
}

}  // namespace sigmix::server
