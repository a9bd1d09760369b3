#include "server/devices/jack_client.h"

#include <atomic>
#include <chrono>
#include <future>
#include <thread>

#include "server/base/log.h"

namespace sigmix::server {
namespace {

std::atomic<bool> jack_library_is_stuck = false;

}  // namespace

JackClient connect_to_jack(const char* name) {
  // The library would print five lines for each failed attempt, and may print on the audio thread.
  jack_set_error_function([](const char* /*text*/) {});
  jack_set_info_function([](const char* /*text*/) {});
  return JackClient(jack_library_is_stuck ? nullptr
                                          : jack_client_open(name, JackNoStartServer, nullptr));
}

// Closing cancels the thread that hears of other clients coming and going. If that thread is in the
// middle of such news, jackd2's library deadlocks for good. So we let the news die down first, and
// never wait on the library so long that a show or a recording could not be closed.
void CloseJackClient::operator()(jack_client_t* client) const {
  using namespace std::chrono_literals;
  jack_deactivate(client);
  if (jack_library_is_stuck) {
    return;
  }
  std::this_thread::sleep_for(50ms);
  std::packaged_task<int(jack_client_t*)> closing(jack_client_close);
  const std::future<int> closed = closing.get_future();
  std::thread(std::move(closing), client).detach();
  if (closed.wait_for(10s) == std::future_status::timeout) {
    jack_library_is_stuck = true;
    log_error("JACK's library has hung; restart the server to use JACK again");
  }
}

std::vector<std::string> take_names(const char** list) {
  std::vector<std::string> names;
  for (const char** name = list; name != nullptr && *name != nullptr; ++name) {
    names.emplace_back(*name);
  }
  jack_free(list);
  return names;
}

}  // namespace sigmix::server
