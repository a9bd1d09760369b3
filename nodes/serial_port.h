// Where a host's buffers, of any size, meet the machine's packets. Built on the control side, then
// owned by the audio thread.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "dsp/packet.h"
#include "nodes/engine.h"

namespace sigmix::nodes {

// While packet N fills, the last step's mix, of packet N - 3, plays. So the delay is the same
// wherever the host's buffers begin and end.
class SerialPort {
 public:
  explicit SerialPort(int inputs) : filling_(inputs) {}

  // Exchanges `frames` samples with the host, and calls `step(packets)` as each packet is complete.
  // That must step the engine. The host may have fewer inputs or outputs than the machine, and a
  // null one is skipped.
  template <typename Step>
  void exchange(const Engine& engine, std::span<const float* const> inputs,
                std::span<float* const> outputs, int frames, Step step) {
    for (int done = 0; done < frames;) {
      const int count = std::min(frames - done, dsp::kPacketSamples - position_);
      for (int index = 0; index < std::ssize(inputs); ++index) {
        if (inputs[index] != nullptr) {
          std::copy_n(inputs[index] + done, count, filling_[index].data() + position_);
        }
      }
      for (int index = 0; index < std::ssize(outputs); ++index) {
        if (outputs[index] != nullptr) {
          std::copy_n(engine.output(index).data() + position_, count, outputs[index] + done);
        }
      }
      done += count;
      position_ += count;
      if (position_ == dsp::kPacketSamples) {
        position_ = 0;
        step(std::span<const dsp::Packet>(filling_));
      }
    }
  }

  // For a new host, which may not write every input that the last one did.
  void clear() { std::fill(filling_.begin(), filling_.end(), dsp::kSilence); }

 private:
  std::vector<dsp::Packet> filling_;
  int position_ = 0;
};

}  // namespace sigmix::nodes
