#include "tape/edit/overview_cache.h"

#include <fmt/core.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <utility>

#include "tape/edit/list_tracks.h"
#include "tape/transport/play_head.h"

namespace sigmix::tape {
namespace {

using Waveform = OverviewCache::Waveform;

// Each has its files open.
constexpr int kSpoolsAtOnce = 4;

class SpoolTracks : public Multitrack {
 public:
  explicit SpoolTracks(std::shared_ptr<Spool> spool) : spool_(std::move(spool)) {}
  void read(Frames first_frame, int first_track, Planes out) override {
    spool_->read(first_frame, first_track, out);
  }

 private:
  std::shared_ptr<Spool> spool_;
};

// Playing and recording come first, at the processor and, by default, at the disk.
void stand_back() {
  constexpr int kNiceness = 10;
  setpriority(PRIO_PROCESS, gettid(), kNiceness);
}

// Each has at least one frame.
Span column_of(const OverviewCache::View& view, Frames column) {
  const auto edge = [&](Frames index) {
    return view.span.from + view.span.length() * index / view.columns;
  };
  return {edge(column), std::max(edge(column + 1), edge(column) + 1)};
}

void draw_from_sound(const OverviewCache::View& view, Multitrack& audio, Waveform& waveform) {
  constexpr int kColumnsAtOnce = 16;
  std::vector<float> buffer;
  for (int first = 0; first < view.columns; first += kColumnsAtOnce) {
    const int end = std::min(first + kColumnsAtOnce, view.columns);
    const Span span{column_of(view, first).from, column_of(view, end - 1).to};
    const Planes planes = Planes::in(buffer, view.tracks.count, static_cast<int>(span.length()));
    audio.read(span.from, view.tracks.first, planes);
    for (int column = first; column < end; ++column) {
      const Span part = column_of(view, column);
      for (int track = 0; track < planes.tracks; ++track) {
        waveform.tracks[track][column] =
            PeakPair::of(planes[track].subspan(part.from - span.from, part.length()));
      }
    }
  }
}

void draw_from_spool(const OverviewCache::View& view, const Piece& piece, const Spool& spool,
                     Waveform& waveform) {
  const Tracks tracks = piece.tracks.among(view.tracks);
  waveform.is_whole = waveform.is_whole && spool.is_whole();
  const Frames first =
      std::max<Frames>(piece.span.from - view.span.from, 0) * view.columns / view.span.length();
  for (Frames column = first; column < view.columns && column_of(view, column).from < piece.span.to;
       ++column) {
    const Span part{std::max(column_of(view, column).from, piece.span.from),
                    std::min(column_of(view, column).to, piece.span.to)};
    const double gain = piece.gain_at((part.from + part.to) / 2);
    const auto scaled = [&](int word) {
      return static_cast<std::int16_t>(std::clamp(word * gain, -32767.0, 32767.0));
    };
    for (int track = tracks.first; track < tracks.end() && part.length() > 0; ++track) {
      const auto [low, high] =
          spool.peaks(piece.channel + track - piece.tracks.first,
                      {part.from + piece.source_lead, part.to + piece.source_lead});
      if (low <= high) {
        waveform.tracks[track - view.tracks.first][column].add({scaled(low), scaled(high)});
      }
    }
  }
}

}  // namespace

OverviewCache::OverviewCache(std::filesystem::path folder,
                             std::function<void(const std::string&)> report)
    : folder_(std::move(folder)),
      report_(std::move(report)),
      maker_(
          "sigmix-spool", [this] { make_spools(); }, rt::PollingThread::kUntilWoken),
      drawer_(
          "sigmix-waveform", [this] { draw_waiting(); }, rt::PollingThread::kUntilWoken) {}

OverviewCache::Spools OverviewCache::spools_for(const std::vector<Piece>& pieces, int rate_hz) {
  Spools spools;
  for (const Piece& piece : pieces) {
    if (spools.contains(piece.source)) {
      continue;
    }
    const std::lock_guard lock(mutex_);
    std::shared_ptr<Spool>& spool =
        spools_[fmt::format("{} {} {}", piece.source->name, piece.source->fingerprint, rate_hz)];
    if (!spool) {
      spool = std::make_shared<Spool>(piece.source, rate_hz, folder_);
      unmade_.push_back(spool);
      maker_.wake();
    }
    spools[piece.source] = spool;
  }
  return spools;
}

std::unique_ptr<Multitrack> OverviewCache::spooled(const std::vector<Piece>& pieces,
                                                   int pieces_rate_hz, int rate_hz) {
  return std::make_unique<ListTracks>(
      pieces, static_cast<double>(rate_hz) / pieces_rate_hz / kSpoolRatio,
      [spools = spools_for(pieces, rate_hz)](const SourcePtr& source) {
        return std::make_unique<SpoolTracks>(spools.at(source));
      });
}

// A block of each in turn, so that a short take need not wait for a long one.
void OverviewCache::make_spools() {
  stand_back();
  std::unique_lock lock(mutex_);
  if (unmade_.empty()) {
    return;
  }
  const std::shared_ptr<Spool> spool = unmade_.front();
  unmade_.pop_front();
  lock.unlock();
  bool has_more = false;
  try {
    has_more = spool->make_more();
  } catch (const std::exception& error) {
    report_(fmt::format("{}; high speeds will be silent there", error.what()));
  }
  lock.lock();
  if (has_more) {
    unmade_.insert(
        unmade_.begin() + std::min<std::ptrdiff_t>(std::ssize(unmade_), kSpoolsAtOnce - 1), spool);
  }
  maker_.wake();
}

std::optional<Waveform> OverviewCache::draw(const View& view,
                                            const std::function<std::vector<Piece>()>& pieces,
                                            int rate_hz) {
  constexpr std::size_t kMostDrawings = 32;
  std::unique_lock lock(mutex_);
  const auto known =
      std::ranges::find_if(drawings_, [&](const auto& each) { return each->view == view; });
  if (known != drawings_.end()) {
    std::optional<Waveform> result = std::exchange((*known)->result, {});
    if (result) {
      drawings_.erase(known);
    }
    return result;
  }
  lock.unlock();
  auto drawing = std::make_shared<Drawing>(Drawing{view, pieces(), {}, rate_hz});
  std::erase_if(drawing->pieces,
                [&](const Piece& piece) { return !piece.span.overlaps(view.span); });
  drawing->spools = spools_for(drawing->pieces, rate_hz);
  lock.lock();
  drawings_.push_front(std::move(drawing));
  drawings_.resize(std::min(drawings_.size(), kMostDrawings));
  drawer_.wake();
  return std::nullopt;
}

// The newest first, for whoever is scrolling has left the others behind.
void OverviewCache::draw_waiting() {
  stand_back();
  std::unique_lock lock(mutex_);
  const auto next = std::ranges::find_if(drawings_, [](const auto& each) { return !each->result; });
  if (next == drawings_.end()) {
    return;
  }
  const std::shared_ptr<Drawing> drawing = *next;
  lock.unlock();
  const View& view = drawing->view;
  Waveform waveform{std::vector(view.tracks.count, std::vector<PeakPair>(view.columns))};
  try {
    if (view.span.length() < Frames{view.columns} * Spool::kPeakFrames) {
      ListTracks audio(drawing->pieces, drawing->rate_hz, drawing->rate_hz);
      draw_from_sound(view, audio, waveform);
    } else {
      for (const Piece& piece : drawing->pieces) {
        draw_from_spool(view, piece, *drawing->spools.at(piece.source), waveform);
      }
    }
  } catch (const std::exception& error) {
    waveform.trouble = error.what();
  }
  lock.lock();
  drawing->result = std::move(waveform);
  drawer_.wake();
}

}  // namespace sigmix::tape
