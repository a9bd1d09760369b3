// Writes start.toml and moves.txt beside a recording, from which a render gives its buses again.
// For the control thread; the disk is left to a thread of its own.
#pragma once

#include <atomic>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <mutex>
#include <optional>
#include <span>
#include <vector>

#include "desk/state/desk.h"
#include "nodes/machine.h"
#include "rt/polling_thread.h"

namespace sigmix::server {

class MoveLog {
 public:
  static constexpr const char* kScene = "start.toml";
  static constexpr const char* kMoves = "moves.txt";

  MoveLog(const std::filesystem::path& folder, const desk::Desk& desk,
          const nodes::Machine& machine);

  // In any order, until they have been settled.
  void add(std::int64_t packet, std::span<const desk::Setting> moved);
  void add_fade(std::int64_t packet, bool is_in);
  // Nothing more will be added before this packet.
  void settle(std::int64_t packet);

  // Writes the rest.
  void finish();
  bool has_failed() const { return failed_; }

 private:
  struct Entry {
    std::int64_t packet;
    std::optional<desk::Control> control;  // none for a fade
    desk::Value value;
  };

  void write_settled();
  void fail(std::string_view cause);

  const std::filesystem::path path_;
  const desk::TapLibrary& library_;
  const int rate_hz_;
  std::ofstream file_;
  std::vector<Entry> unsettled_;
  std::mutex mutex_;
  std::vector<Entry> settled_;
  std::atomic<bool> failed_{false};
  std::optional<rt::PollingThread> disk_thread_;
};

}  // namespace sigmix::server
