// Keeps the pages of tape that the heads will soon want in memory, from a disk thread. Built on the
// control side.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "rt/polling_thread.h"
#include "rt/seq_lock.h"
#include "tape/files/multitrack.h"
#include "tape/transport/motion.h"

namespace sigmix::tape {

// Thrown by a spool that has not been made that far.
struct NotSpooledYet {};

// What is on the tape.
struct Programme {
  int tracks = 0;
  Frames length = 0;
  std::unique_ptr<Multitrack> audio = {};
  std::unique_ptr<Multitrack> spool = {};  // may be null
};

// Which programme, counting from the first that was loaded.
struct Edition {
  std::int64_t number = 0;
  std::int64_t tracks = 0;
  Frames length = 0;
};

class ReadAhead {
 public:
  static constexpr int kPageFrames = 4096;

  // If reading fails, the disk thread tells `report` once, and goes on trying.
  ReadAhead(Programme programme, int rate_hz, std::function<void(const std::string&)> report);

  // Control thread. The pages of the edition before stay until those of this one need their room.
  Edition load(Programme programme);
  Edition edition() const { return edition_; }

  // Audio thread.
  void expect(const PrefetchHint& hint) { hint_.write(hint); }

  // Audio thread, one at a time. No page is replaced while it lives.
  class View : public Multitrack {
   public:
    View(ReadAhead& pages, const Edition& edition, bool is_spool);
    ~View() override { ++pages_.views_; }

    // What is missing is silent.
    void read(Frames first_frame, int first_track, Planes out) override;
    // With no tracks to fill, it only looks.
    void look(Frames first_frame, int frames) { read(first_frame, 0, {nullptr, 0, 0, frames}); }
    bool is_whole() const { return is_whole_; }

   private:
    ReadAhead& pages_;
    Edition edition_;
    bool is_spool_;
    bool is_whole_ = true;
  };

 private:
  static constexpr int kSlots = 72;
  // Of a page: its edition, its number and whether it is of the spool. 0 is none.
  using Key = std::uint64_t;

  struct Slot {
    std::vector<float> samples;
    std::int64_t last_wanted = 0;
  };

  void work();
  bool read_next_page();
  std::vector<Key> plan(const PrefetchHint& hint) const;
  int find(Key key) const;
  void empty(int slot);

  const int rate_hz_;
  std::function<void(const std::string&)> report_;
  Edition edition_;

  std::mutex mutex_;
  std::optional<std::pair<Programme, Edition>> loaded_;  // on its way to the disk thread
  rt::SeqLock<PrefetchHint> hint_;
  std::array<std::atomic<Key>, kSlots> keys_{};
  std::array<Slot, kSlots> slots_;
  std::atomic<std::uint64_t> views_{0};  // odd while there is one

  // The disk thread's.
  Programme programme_;
  std::int64_t edition_read_ = 0;
  int most_wanted_ = 0;
  std::int64_t wants_ = 0;
  std::string last_failure_;
  std::optional<rt::PollingThread> disk_thread_;
};

}  // namespace sigmix::tape
