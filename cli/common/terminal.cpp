#include "cli/common/terminal.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstdio>
#include <system_error>

namespace sigmix::cli {
namespace {

constexpr std::string_view kClearLine = "\r\033[K";

int output_error = 0;

bool put(std::string_view text, std::FILE* stream) {
  return std::fwrite(text.data(), 1, text.size(), stream) == text.size() &&
         std::fflush(stream) == 0;
}

}  // namespace

bool print(std::string_view line) {
  if (!put(fmt::format("{}\n", line), stdout)) {
    output_error = errno;
  }
  return output_error == 0;
}

void check_output() {
  if (output_error != 0 && output_error != EPIPE) {
    throw std::system_error(output_error, std::generic_category(), "cannot print the results");
  }
}

void print_note(std::string_view text) { put(fmt::format("sigmix: {}\n", text), stderr); }

std::string format_duration(double seconds) {
  const long tenths = std::lround(seconds * 10);
  return fmt::format("{}:{:02}.{}", tenths / 600, tenths / 10 % 60, tenths % 10);
}

ProgressBar::ProgressBar(double total_seconds)
    : on_terminal_(isatty(STDERR_FILENO) == 1), total_seconds_(total_seconds) {}

ProgressBar::~ProgressBar() {
  if (on_terminal_) {
    put(kClearLine, stderr);
  }
}

void ProgressBar::show(double seconds_done) {
  constexpr int kBarLetters = 40;
  const auto now = std::chrono::steady_clock::now();
  if (!on_terminal_ || now < next_showing_) {
    return;
  }
  next_showing_ = now + std::chrono::milliseconds(100);
  std::string line = format_duration(seconds_done);
  if (total_seconds_ > 0) {
    const double share = std::min(seconds_done / total_seconds_, 1.0);
    line = fmt::format("[{:<{}}] {:3.0f}%  {} of {}",
                       std::string(std::lround(share * kBarLetters), '#'), kBarLetters, 100 * share,
                       line, format_duration(total_seconds_));
  }
  put(fmt::format("{}{}", kClearLine, line), stderr);
}

}  // namespace sigmix::cli
