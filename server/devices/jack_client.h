// What our JACK clients share. For any thread but an audio thread.
#pragma once

#include <jack/jack.h>
#include <pthread.h>

#include <memory>
#include <string>
#include <vector>

namespace sigmix::server {

struct CloseJackClient {
  void operator()(jack_client_t* client) const;
};
using JackClient = std::unique_ptr<jack_client_t, CloseJackClient>;

// Null if no server is running.
JackClient connect_to_jack(const char* name);

// Copies a list that JACK made, which may be null, and frees it.
std::vector<std::string> take_names(const char** list);

// JACK's callbacks end with a pointer of our choosing, and return 0 for success. JACK ends its
// threads by cancelling them at any instruction, which must not happen in the middle of a step.
template <typename Object, auto kMethod, typename Result, typename... Arguments>
Result jack_callback(Arguments... arguments, void* object) {
  pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, nullptr);
  (static_cast<Object*>(object)->*kMethod)(arguments...);
  pthread_setcancelstate(PTHREAD_CANCEL_ENABLE, nullptr);
  return Result();
}

}  // namespace sigmix::server
