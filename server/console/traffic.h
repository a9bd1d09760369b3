// What the clients have sent, and how much of their text the server is holding. For the control
// thread, though a claim may end on any.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <optional>
#include <utility>

namespace sigmix::server {

class Traffic {
 public:
  // Reading a request may take several times its size.
  explicit Traffic(std::optional<std::size_t> memory_limit)
      : most_text_bytes(std::min(std::size_t{512} << 20, memory_limit.value_or(SIZE_MAX) / 8)) {}

  std::uint64_t clients = 0;
  std::uint64_t messages = 0;
  std::uint64_t refusals = 0;

  // Of unanswered requests and unsent replies.
  const std::size_t most_text_bytes;
  bool has_room_for_text() const { return text_bytes_ <= most_text_bytes; }

  // Counts some text, for as long as it lives.
  class Claim {
   public:
    explicit Claim(Traffic& traffic) : traffic_(traffic) {}
    ~Claim() { release(bytes_); }
    Claim(const Claim&) = delete;
    Claim& operator=(const Claim&) = delete;

    std::size_t bytes() const { return bytes_; }
    void add(std::size_t bytes) {
      bytes_ += bytes;
      traffic_.text_bytes_ += bytes;
    }
    void release(std::size_t bytes) {
      bytes_ -= bytes;
      traffic_.text_bytes_ -= bytes;
    }

   private:
    Traffic& traffic_;
    std::size_t bytes_ = 0;
  };

 private:
  std::atomic<std::size_t> text_bytes_{0};
};

}  // namespace sigmix::server
