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

  // `waiting` is the packet before, which the dynamics hold for their own look-ahead. The compander
  // works on that, and so adds no delay.
  void process(dsp::BoardPacket& audio, std::span<dsp::Row> waiting) {
    for (unsigned left = busy_lanes_; left != 0; left &= left - 1) {
      const int lane = std::countr_zero(left);
      auto& [transversal, word_length, compander] = chains_[lane];
      const auto run = [&](auto& insert, auto& out) {
        if (!insert.is_off()) {
          insert.process(packet_, lane, audio, out);
        }
      };
      run(transversal, audio);
      run(word_length, audio);
      if (!waiting.empty()) {
        run(compander, waiting);
      }
      if (transversal.is_off() && word_length.is_off() && compander.is_off()) {
        busy_lanes_ &= ~(1U << lane);
      }
    }
    ++packet_;
  }

 private:
  using Chain = std::tuple<dsp::Insert<dsp::Transversal>, dsp::Insert<dsp::WordLength>,
                           dsp::Insert<dsp::Compander>>;

  std::vector<Chain> chains_;
  unsigned busy_lanes_ = 0;
  std::int64_t packet_ = 0;
};

}  // namespace sigmix::nodes
