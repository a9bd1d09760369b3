// A play head reads a little at a time, in two places, and a compressed file is slow to find them.
// This keeps whole pages in hand. One thread at a time, never an audio thread.
#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "tape/files/multitrack.h"

namespace sigmix::tape {

class PagedTracks : public Multitrack {
 public:
  explicit PagedTracks(std::unique_ptr<Multitrack> audio) : audio_(std::move(audio)) {}

  void read(Frames first_frame, int first_track, Planes out) override {
    const auto holds_it = [&](const Page& page) {
      return page.first && first_frame >= *page.first &&
             first_frame + out.frames <= *page.first + kPageFrames;
    };
    auto page = std::ranges::find_if(pages_, holds_it);
    if (page == pages_.end()) {
      page = pages_.end() - 1;
      page->first = first_frame - kPageFrames / 4;
      audio_->read(*page->first, first_track, Planes::in(page->samples, out.tracks, kPageFrames));
    }
    out.copy(Planes::in(page->samples, out.tracks, kPageFrames)
                 .part(first_frame - *page->first, out.frames));
    std::rotate(pages_.begin(), page, page + 1);
  }

 private:
  static constexpr int kPageFrames = 1 << 17;
  struct Page {
    std::optional<Frames> first;
    std::vector<float> samples;
  };

  std::unique_ptr<Multitrack> audio_;
  std::array<Page, 3> pages_;  // the latest to be used first
};

}  // namespace sigmix::tape
