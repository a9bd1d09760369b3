// What a render mixes: tracks that are read once, from the top. Never for an audio thread.
#pragma once

#include <memory>
#include <vector>

#include "tape/files/packet_block.h"

namespace sigmix::tape {

class Reel {
 public:
  virtual ~Reel() = default;

  // Different threads may read different parts at once.
  virtual std::vector<Tracks> parts() const = 0;

  // Gets that part's next packets from the disk, and returns how many frames they reached. Past
  // that, they are silent.
  virtual int fetch(int part, int packets) = 0;
  // Puts one of those in its place.
  virtual void unpack(int part, int packet, PacketBlock& block) const = 0;

  // Both, for a whole block.
  int read(int part, PacketBlock& block) {
    const int frames = fetch(part, block.packets());
    for (int packet = 0; packet < block.packets(); ++packet) {
      unpack(part, packet, block);
    }
    return frames;
  }
};

// A multitrack of a known length, as one part.
class MultitrackReel : public Reel {
 public:
  MultitrackReel(std::unique_ptr<Multitrack> audio, int tracks, Frames length)
      : audio_(std::move(audio)), tracks_(tracks), length_(length) {}

  std::vector<Tracks> parts() const override { return {{0, tracks_}}; }

  int fetch(int /*part*/, int packets) override {
    planes_ = Planes::in(buffer_, tracks_, packets * dsp::kPacketSamples);
    audio_->read(position_, 0, planes_);
    const Frames reached = std::clamp<Frames>(length_ - position_, 0, planes_.frames);
    position_ += planes_.frames;
    return static_cast<int>(reached);
  }

  void unpack(int /*part*/, int packet, PacketBlock& block) const override {
    const Planes planes = planes_.part(Frames{packet} * dsp::kPacketSamples, dsp::kPacketSamples);
    for (int track = 0; track < tracks_; ++track) {
      std::ranges::copy(planes[track], block[packet][track].begin());
    }
  }

 private:
  std::unique_ptr<Multitrack> audio_;
  int tracks_;
  Frames length_;
  Frames position_ = 0;
  std::vector<float> buffer_;
  Planes planes_{};
};

}  // namespace sigmix::tape
