#include "tape/transport/read_ahead.h"

#include <algorithm>
#include <cstdlib>
#include <exception>
#include <thread>
#include <utility>

#include "tape/transport/play_head.h"

namespace sigmix::tape {
namespace {

constexpr int kPage = ReadAhead::kPageFrames;
constexpr int kEditionShift = 32;

std::uint64_t page_key(std::int64_t edition, bool is_spool, std::int64_t page) {
  return edition << kEditionShift | page << 1 | (is_spool ? 1 : 0);
}

// A stretch that a pointer will travel, once the tape has gone `delay` frames.
struct ReadSpan {
  Frames start;
  int direction;
  Frames delay;
  Frames distance;
  int slowness = 1;  // for one that is less likely
};

std::vector<ReadSpan> spans_to_read(const PrefetchHint& hint, Frames far) {
  const int ahead = hint.wanted_speed < 0 ? -1 : 1;
  const bool may_turn = hint.is_on_wheel != 0 || hint.speed * ahead < 0;
  constexpr int kLessLikely = 4;
  std::vector<ReadSpan> spans = {{hint.frame, ahead, 0, far},
                                 {hint.frame, -ahead, 0, far, may_turn ? 1 : kLessLikely}};
  if (const Frames way = ahead * (hint.wrap - hint.frame); hint.wrap >= 0 && way >= 0) {
    spans.front().distance = std::min(way + hint.overrun, far);
    spans.push_back({hint.restart, ahead, way, far});
  }
  if (hint.leaving_for > 0) {
    spans.push_back({hint.leaving, ahead, 0, std::min(hint.leaving_for, far)});
  }
  return spans;
}

}  // namespace

ReadAhead::ReadAhead(Programme programme, int rate_hz,
                     std::function<void(const std::string&)> report)
    : rate_hz_(rate_hz), report_(std::move(report)) {
  load(std::move(programme));
  work();
  disk_thread_.emplace(
      "sigmix-player", [this] { work(); }, std::chrono::milliseconds(4));
}

Edition ReadAhead::load(Programme programme) {
  edition_ = {edition_.number + 1, programme.tracks, programme.length};
  const std::lock_guard lock(mutex_);
  loaded_.emplace(std::move(programme), edition_);
  return edition_;
}

void ReadAhead::work() {
  try {
    // A disk that only just keeps up must not keep the thread from stopping.
    for (int pages = 0; pages < kSlots && read_next_page(); ++pages) {
    }
  } catch (const std::exception& error) {
    if (std::exchange(last_failure_, error.what()) != error.what()) {
      report_(last_failure_);
    }
  }
}

bool ReadAhead::read_next_page() {
  if (const std::lock_guard lock(mutex_); loaded_) {
    programme_ = std::move(loaded_->first);
    edition_read_ = loaded_->second.number;
    loaded_.reset();
  }
  // Three seconds, but less of so many tracks that they would pass 128 MiB.
  constexpr int kFewestPages = 6;
  const int affordable =
      (128 << 20) / (std::max(programme_.tracks, 1) * kPage * int{sizeof(float)});
  most_wanted_ =
      std::clamp(std::min(3 * rate_hz_ / kPage, affordable), kFewestPages, kSlots * 2 / 3);
  const int slots = most_wanted_ * 3 / 2;
  for (int slot = slots; slot < kSlots && !slots_[slot].samples.empty(); ++slot) {
    empty(slot);
    slots_[slot] = {};
  }

  const std::vector<Key> wanted = plan(hint_.read());
  std::for_each(wanted.rbegin(), wanted.rend(), [this](Key key) {
    if (const int slot = find(key); slot >= 0) {
      slots_[slot].last_wanted = ++wants_;
    }
  });
  const auto stalest =
      std::ranges::min_element(std::span(slots_).first(slots), {}, &Slot::last_wanted);
  const auto slot = static_cast<int>(&*stalest - slots_.data());
  for (const Key key : wanted) {
    if (find(key) >= 0) {
      continue;
    }
    empty(slot);
    try {
      Multitrack& audio = (key & 1) != 0 ? *programme_.spool : *programme_.audio;
      const Frames page = static_cast<std::uint32_t>(key) >> 1;
      audio.read(page * kPage, 0, Planes::in(stalest->samples, programme_.tracks, kPage));
    } catch (const NotSpooledYet&) {
      continue;
    }
    keys_[slot] = key;
    return true;
  }
  last_failure_.clear();
  return false;
}

// The most urgent first.
std::vector<ReadAhead::Key> ReadAhead::plan(const PrefetchHint& hint) const {
  std::vector<std::pair<Frames, Key>> needs;
  const auto add_needs = [&](int ratio, int haste) {
    const Frames page_frames = ratio * kPage;
    const Frames reach = ratio * PlayHead::kMostReach;
    for (const ReadSpan& span : spans_to_read(hint, most_wanted_ * page_frames)) {
      const Frames start = std::max<Frames>(span.start - span.direction * reach, 0);
      for (Frames page = start / page_frames; page >= 0; page += span.direction) {
        const Frames edge = (span.direction > 0 ? page : page + 1) * page_frames;
        const Frames way = std::max<Frames>(span.direction * (edge - span.start) - reach, 0);
        if (way > span.distance) {
          break;
        }
        if (page * page_frames < programme_.length) {
          needs.emplace_back((span.delay + way * span.slowness) / haste,
                             page_key(edition_read_, ratio > 1, page));
        }
      }
    }
  };
  const Ticks speed = std::abs(hint.speed);
  const Ticks wanted_speed = std::abs(hint.wanted_speed);
  const bool is_on_wheel = hint.is_on_wheel != 0;
  const bool needs_spool = std::max(speed, wanted_speed) > kSpoolingSpeed;
  if (programme_.spool && (needs_spool || is_on_wheel)) {
    add_needs(kSpoolRatio, needs_spool ? kSpoolRatio : 2);
  }
  if (std::min(speed, wanted_speed) <= kSpoolingSpeed || is_on_wheel) {
    add_needs(1, 1);
  }
  std::ranges::sort(needs);
  std::vector<Key> keys;
  for (const auto& [urgency, key] : needs) {
    if (std::ssize(keys) < most_wanted_ && std::ranges::count(keys, key) == 0) {
      keys.push_back(key);
    }
  }
  return keys;
}

int ReadAhead::find(Key key) const {
  for (int slot = 0; slot < kSlots; ++slot) {
    if (keys_[slot] == key) {
      return slot;
    }
  }
  return -1;
}

// A view that was open may have found the page already. A later one cannot.
void ReadAhead::empty(int slot) {
  keys_[slot] = 0;
  for (const std::uint64_t views = views_; views % 2 == 1 && views_ == views;) {
    std::this_thread::yield();
  }
}

ReadAhead::View::View(ReadAhead& pages, const Edition& edition, bool is_spool)
    : pages_(pages), edition_(edition), is_spool_(is_spool) {
  ++pages_.views_;
}

void ReadAhead::View::read(Frames first_frame, int first_track, Planes out) {
  const int tracks = std::clamp(static_cast<int>(edition_.tracks) - first_track, 0, out.tracks);
  const Frames page_frames = is_spool_ ? kSpoolRatio * kPage : kPage;
  for (Frames done = 0; done < out.frames;) {
    const Frames frame = first_frame + done;
    const Frames count = std::min(out.frames - done, frame < 0 ? -frame : kPage - frame % kPage);
    const bool is_on_tape = frame >= 0 && frame / kPage * page_frames < edition_.length;
    const int slot =
        is_on_tape ? pages_.find(page_key(edition_.number, is_spool_, frame / kPage)) : -1;
    is_whole_ = is_whole_ && (slot >= 0 || !is_on_tape);
    const int found = slot >= 0 ? tracks : 0;
    if (found > 0) {
      const Planes page{pages_.slots_[slot].samples.data(), kPage, 0, kPage};
      out.of({0, found})
          .part(done, count)
          .copy(page.of({first_track, found}).part(frame % kPage, count));
    }
    if (found < out.tracks) {
      out.of({found, out.tracks - found}).part(done, count).silence();
    }
    done += count;
  }
}

}  // namespace sigmix::tape
