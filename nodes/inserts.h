// The insert point of a board, between the cuts and the dynamics. Built on the control side, then
// owned by one audio job at a time.
#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <tuple>
#include <vector>

#include "dsp/effects/insert.h"
#include "nodes/change.h"

namespace sigmix::nodes {

class Inserts {
 public:
  explicit Inserts(int channels) : chains_(channels) {}

  template <typename Processor>
  void set(int lane, const typename Processor::Settings& settings, int crossfade_packets) {
    std::get<dsp::Insert<Processor>>(chains_[lane]).set(settings, crossfade_packets);
    busy_lanes_ |= 1U << lane;
  }

  // `waiting` is the packet before, which the dynamics hold for their own look-ahead. An insert
  // that looks ahead works on that, and so adds no delay.
  void process(dsp::BoardPacket& audio, std::span<dsp::Row> waiting) {
    for (unsigned left = busy_lanes_; left != 0; left &= left - 1) {
      const int lane = std::countr_zero(left);
      bool is_busy = false;
      const auto run = [&]<typename Processor>(dsp::Insert<Processor>& insert) {
        if constexpr (Processor::kLooksAhead) {
          if (!insert.is_off() && !waiting.empty()) {
            insert.process(packet_, lane, audio, waiting);
          }
        } else if (!insert.is_off()) {
          insert.process(packet_, lane, audio, audio);
        }
        is_busy = is_busy || !insert.is_off();
      };
      std::apply([&](auto&... inserts) { (run(inserts), ...); }, chains_[lane]);
      if (!is_busy) {
        busy_lanes_ &= ~(1U << lane);
      }
    }
    ++packet_;
  }

 private:
  template <typename... Processors>
  static std::tuple<dsp::Insert<Processors>...> chain_of(ProcessorList<Processors...>);
  using Chain = decltype(chain_of(InsertList()));

  std::vector<Chain> chains_;
  unsigned busy_lanes_ = 0;
  std::int64_t packet_ = 0;
};

}  // namespace sigmix::nodes
