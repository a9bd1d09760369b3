// The latest of some plain data, from one thread for others. The writer never waits, so it may be
// an audio thread. A reader may, unless it uses try_read().
#pragma once

#include <array>
#include <atomic>
#include <bit>
#include <cstdint>
#include <optional>
#include <thread>

namespace sigmix::rt {

template <typename Data>
class SeqLock {
 public:
  explicit SeqLock(const Data& first = {}) { write(first); }

  void write(const Data& data) {
    const auto words = std::bit_cast<Words>(data);
    ++version_;
    for (std::size_t index = 0; index < words.size(); ++index) {
      words_[index].store(words[index], std::memory_order_release);
    }
    ++version_;
  }

  // Nothing, while it is being written.
  std::optional<Data> try_read() const {
    const std::uint64_t version = version_;
    Words words;
    for (std::size_t index = 0; index < words.size(); ++index) {
      words[index] = words_[index].load(std::memory_order_acquire);
    }
    const bool is_whole = version % 2 == 0 && version == version_;
    return is_whole ? std::optional(std::bit_cast<Data>(words)) : std::nullopt;
  }

  Data read() const {
    for (;; std::this_thread::yield()) {
      if (const std::optional<Data> data = try_read()) {
        return *data;
      }
    }
  }

 private:
  static constexpr std::size_t kWords = sizeof(Data) / sizeof(std::uint64_t);
  using Words = std::array<std::uint64_t, kWords>;

  std::atomic<std::uint64_t> version_{0};  // odd during a write
  std::array<std::atomic<std::uint64_t>, kWords> words_{};
};

}  // namespace sigmix::rt
