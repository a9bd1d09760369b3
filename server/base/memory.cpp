#include "server/base/memory.h"

#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <new>
#include <string>

namespace sigmix::server {
namespace {

// In pieces, so that a job that takes what one piece leaves over has not taken it all.
constexpr std::size_t kPieceBytes = std::size_t{2} << 20;
std::array<std::atomic<void*>, 16> reserve;
thread_local bool may_run_out = false;

void spend_reserve() {
  for (std::atomic<void*>& piece : reserve) {
    if (void* const memory = may_run_out ? nullptr : piece.exchange(nullptr)) {
      munmap(memory, kPieceBytes);
      return;
    }
  }
  throw std::bad_alloc();
}

// Of version 2, where the line is "0::/path", and any group above may have the lowest.
std::size_t control_group_limit() {
  std::size_t lowest = SIZE_MAX;
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    if (!line.starts_with("0::/")) {
      continue;
    }
    std::filesystem::path group = "/sys/fs/cgroup";
    for (const auto& part : std::filesystem::path("." + line.substr(3))) {
      if (std::size_t bytes = 0; std::ifstream((group /= part) / "memory.max") >> bytes) {
        lowest = std::min(lowest, bytes);
      }
    }
  }
  return lowest;
}

}  // namespace

std::optional<std::size_t> memory_limit() {
  std::size_t lowest = control_group_limit();
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit limit{}; getrlimit(resource, &limit) == 0) {
      lowest = std::min<std::size_t>(lowest, limit.rlim_cur);
    }
  }
  return lowest == SIZE_MAX ? std::nullopt : std::optional(lowest);
}

void prepare_for_memory_limit() {
  if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
    // Each thread would otherwise take 64 MiB of addresses for a heap of its own.
    mallopt(M_ARENA_MAX, 2);
  }
  if (memory_limit()) {
    std::set_new_handler(spend_reserve);
    keep_memory_in_reserve();
  }
}

void keep_memory_in_reserve() {
  for (std::atomic<void*>& piece : reserve) {
    if (piece != nullptr || std::get_new_handler() != spend_reserve) {
      continue;
    }
    void* const memory =
        mmap(nullptr, kPieceBytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (void* none = nullptr;
        memory != MAP_FAILED && !piece.compare_exchange_strong(none, memory)) {
      munmap(memory, kPieceBytes);
    }
  }
}

MayRunOutOfMemory::MayRunOutOfMemory() { may_run_out = true; }

MayRunOutOfMemory::~MayRunOutOfMemory() { may_run_out = false; }

}  // namespace sigmix::server
