// What our JACK clients share. For any thread but an audio thread.
#pragma once

#include <jack/jack.h>

#include <memory>

namespace sigmix::server {

using JackClient = std::unique_ptr<jack_client_t, decltype(&jack_client_close)>;

// Null if no server is running.
inline JackClient connect_to_jack(const char* name) {
  // The library would print five lines for each failed attempt, and may print on the audio thread.
  jack_set_error_function([](const char* /*text*/) {});
  jack_set_info_function([](const char* /*text*/) {});
  return {jack_client_open(name, JackNoStartServer, nullptr), jack_client_close};
}

// JACK's callbacks end with a pointer of our choosing, and return 0 for success.
template <typename Object, auto kMethod, typename Result, typename... Arguments>
Result jack_callback(Arguments... arguments, void* object) {
  (static_cast<Object*>(object)->*kMethod)(arguments...);
  return Result();
}

}  // namespace sigmix::server
