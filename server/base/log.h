// The server's log, on standard error. For any thread but an audio thread.
#pragma once

#include <chrono>
#include <string>

namespace sigmix::server {

void log_info(const std::string& text);
void log_warning(const std::string& text);
void log_error(const std::string& text);

// For warnings that a peer can cause at will: one a second is logged, with a count of those left
// out. Owned by one thread.
class ThrottledWarnings {
 public:
  void log(const std::string& text);

 private:
  std::chrono::steady_clock::time_point quiet_until_;
  int left_out_ = 0;
};

}  // namespace sigmix::server
