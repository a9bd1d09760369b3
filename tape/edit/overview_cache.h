// Makes the spooling files and draws waveforms, on threads of its own, so that nobody waits for the
// disk. For any thread but an audio thread.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "rt/polling_thread.h"
#include "tape/edit/joins.h"
#include "tape/edit/spool.h"

namespace sigmix::tape {

class OverviewCache {
 public:
  // With no folder, nothing is kept.
  OverviewCache(std::filesystem::path folder, std::function<void(const std::string&)> report);

  // The pieces, which are at `pieces_rate_hz`, from spools for `rate_hz`. Those are begun at once.
  std::unique_ptr<Multitrack> spooled(const std::vector<Piece>& pieces, int pieces_rate_hz,
                                      int rate_hz);

  struct View {
    std::string subject;  // changes with what is drawn
    Span span;
    int columns;
    Tracks tracks;

    bool operator==(const View&) const = default;
  };
  struct Waveform {
    std::vector<std::vector<PeakPair>> tracks;
    bool is_whole = true;  // unless a spool is still being made
    std::string trouble = {};
  };
  // Nothing until it has been drawn: ask again.
  std::optional<Waveform> draw(const View& view, const std::function<std::vector<Piece>()>& pieces,
                               int rate_hz);

 private:
  using Spools = std::map<SourcePtr, std::shared_ptr<Spool>>;
  struct Drawing {
    View view;
    std::vector<Piece> pieces;
    Spools spools;
    int rate_hz;
    std::optional<Waveform> result = {};
  };

  Spools spools_for(const std::vector<Piece>& pieces, int rate_hz);
  void make_spools();
  void draw_waiting();

  const std::filesystem::path folder_;
  const std::function<void(const std::string&)> report_;

  std::mutex mutex_;
  std::map<std::string, std::shared_ptr<Spool>> spools_;
  std::deque<std::shared_ptr<Spool>> unmade_;
  std::deque<std::shared_ptr<Drawing>> drawings_;
  rt::PollingThread maker_;
  rt::PollingThread drawer_;
};

}  // namespace sigmix::tape
