#include "server/base/log.h"

#include <spdlog/logger.h>
#include <spdlog/sinks/ansicolor_sink.h>

#include <memory>

namespace sigmix::server {
namespace {

spdlog::logger& logger() {
  static spdlog::logger instance = [] {
    spdlog::logger made("sigmix", std::make_shared<spdlog::sinks::ansicolor_stderr_sink_mt>());
    made.set_pattern("%Y-%m-%d %T %^%l%$: %v");
    return made;
  }();
  return instance;
}

}  // namespace

void log_info(const std::string& text) { logger().info(text); }
void log_warning(const std::string& text) { logger().warn(text); }
void log_error(const std::string& text) { logger().error(text); }

void ThrottledWarnings::log(const std::string& text) {
  const auto now = std::chrono::steady_clock::now();
  if (now < quiet_until_) {
    ++left_out_;
    return;
  }
  log_warning(left_out_ == 0 ? text : fmt::format("{} (and {} more like it)", text, left_out_));
  quiet_until_ = now + std::chrono::seconds(1);
  left_out_ = 0;
}

}  // namespace sigmix::server
