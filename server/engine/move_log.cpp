#include "server/engine/move_log.h"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <utility>

#include "desk/automation/moves.h"
#include "desk/scenes/scene.h"
#include "server/base/log.h"

namespace sigmix::server {
namespace {

// 128 MiB of them.
constexpr std::size_t kMostWaitingMoves = std::size_t{4} << 20;

// The tracks hold what each channel heard, so in a render each must hear its own.
std::string opening_scene(const desk::Desk& desk, const nodes::Machine& machine) {
  const desk::Desk bare(desk.size());
  desk::Desk unpatched = desk.copy();
  for (const desk::Target target : desk.targets()) {
    if (target.kind == desk::Target::kChannel) {
      unpatched.set({target, desk::rows().source.choice}, desk::kAutoSource);
    }
  }
  return desk::SceneConsole{machine.channels, machine.auxes, machine.low_latency, machine.is_quad}
             .text() +
         write_scene(unpatched, bare);
}

}  // namespace

MoveLog::MoveLog(const std::filesystem::path& folder, const desk::Desk& desk,
                 const nodes::Machine& machine)
    : path_(folder / kMoves), library_(desk.library()), rate_hz_(machine.rate_hz), file_(path_) {
  if (!file_ || !(std::ofstream(folder / kScene) << opening_scene(desk, machine) << std::flush)) {
    throw std::system_error(errno, std::generic_category(), "cannot record in " + folder.string());
  }
  disk_thread_.emplace("sigmix-moves", [this] { write_settled(); });
}

void MoveLog::add(std::int64_t packet, std::span<const desk::Setting> moved) {
  for (const auto& [control, value] : moved) {
    unsettled_.push_back({packet, control, value});
  }
}

void MoveLog::add_fade(std::int64_t packet, bool is_in) {
  unsettled_.push_back({packet, std::nullopt, static_cast<desk::Value>(is_in)});
}

void MoveLog::settle(std::int64_t packet) {
  const auto rest = std::stable_partition(unsettled_.begin(), unsettled_.end(),
                                          [&](const Entry& each) { return each.packet < packet; });
  const std::lock_guard lock(mutex_);
  if (settled_.size() > kMostWaitingMoves) {
    fail("the disk is too slow");
  } else {
    settled_.insert(settled_.end(), unsettled_.begin(), rest);
  }
  unsettled_.erase(unsettled_.begin(), rest);
}

void MoveLog::finish() {
  disk_thread_.reset();
  settle(INT64_MAX);
  write_settled();
}

void MoveLog::write_settled() {
  std::unique_lock lock(mutex_);
  std::vector<Entry> entries = std::exchange(settled_, {});
  lock.unlock();
  std::ranges::stable_sort(entries, {}, [](const Entry& each) {
    return std::pair(each.packet, !each.control || !desk::is_link(*each.control));
  });
  std::string text;
  for (const auto& [packet, control, value] : entries) {
    const double seconds = desk::seconds_of_packet(packet * dsp::kPacketSamples, rate_hz_);
    if (control) {
      text += control->is(desk::rows().source.choice) ? "# " : "";
      desk::write_move(seconds, {*control, value}, library_, text);
    } else {
      desk::write_fade({seconds, value != 0}, text);
    }
  }
  if (!failed_ && !(file_ << text << std::flush)) {
    fail(std::generic_category().message(errno));
  }
}

void MoveLog::fail(std::string_view cause) {
  if (!failed_.exchange(true)) {
    log_error(
        fmt::format("moves are no longer recorded: cannot write {}: {}", path_.string(), cause));
  }
}

}  // namespace sigmix::server
