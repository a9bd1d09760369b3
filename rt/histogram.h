// A tally of durations, for percentiles. One thread adds, and any may read.
#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <chrono>
#include <cstdint>
#include <numeric>
#include <vector>

namespace sigmix::rt {

// Bins widen with the duration, so a result is at most 3% too long.
class Histogram {
 public:
  using Counts = std::vector<std::uint64_t>;

  void add(std::chrono::nanoseconds duration) {
    const auto ns = static_cast<std::uint64_t>(std::max<std::int64_t>(duration.count(), 0));
    const int shift = std::max(static_cast<int>(std::bit_width(ns)) - kBits - 1, 0);
    auto& count = counts_[std::min<std::uint64_t>((shift << kBits) + (ns >> shift), kBins - 1)];
    count.store(count.load(std::memory_order_relaxed) + 1, std::memory_order_relaxed);
  }

  Counts counts() const { return {counts_.begin(), counts_.end()}; }

  // The duration that this share did not exceed, of those added since the counts were `earlier`.
  // 0 if there are none.
  std::uint64_t percentile_ns(double share, const Counts& earlier = {}) const {
    Counts totals = counts();
    std::transform(earlier.begin(), earlier.end(), totals.begin(), totals.begin(),
                   [](std::uint64_t then, std::uint64_t now) { return now - then; });
    std::partial_sum(totals.begin(), totals.end(), totals.begin());
    const double wanted = share * static_cast<double>(totals.back());
    const auto bin = std::lower_bound(totals.begin(), totals.end(), wanted) - totals.begin();
    const auto shift = std::max<std::int64_t>((bin >> kBits) - 1, 0);
    return ((bin - (shift << kBits) + 1) << shift) - 1;
  }

 private:
  static constexpr int kBits = 5;
  static constexpr int kBins = 32 << kBits;  // up to a minute

  std::array<std::atomic<std::uint64_t>, kBins> counts_{};
};

}  // namespace sigmix::rt
