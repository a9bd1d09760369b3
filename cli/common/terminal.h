// What commands show: results on standard output, and everything else on standard error. For the
// main thread.
#pragma once

#include <chrono>
#include <string>
#include <string_view>

namespace sigmix::cli {

// One line of results, sent at once. False if it could not be written.
bool print(std::string_view line);

// Throws if results were lost, unless because their reader had seen enough and gone.
void check_output();

// "sigmix: `text`"
void print_note(std::string_view text);

// "4:54.3"
std::string format_duration(double seconds);

// Shows nothing unless standard error is a terminal, and leaves nothing behind.
class ProgressBar {
 public:
  // With a total of 0, for one that is not known, it shows the time alone.
  explicit ProgressBar(double total_seconds);
  ~ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;

  void show(double seconds_done);

 private:
  bool on_terminal_;
  double total_seconds_;
  std::chrono::steady_clock::time_point next_showing_;
};

}  // namespace sigmix::cli
