// The paper's real-time host: it takes every client's changes to the desk, and from there to the
// audio, the show and the other clients. For the control thread.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "desk/assistant.h"
#include "desk/desk.h"
#include "desk/show.h"
#include "protocol/figures.h"
#include "protocol/message.h"
#include "server/analysis/audience.h"
#include "server/control/conductor.h"
#include "server/control/letters.h"
#include "server/engine/live_engine.h"
#include "server/tape/tape_operator.h"

namespace sigmix::server {

// What one subscriber has yet to be told.
struct News {
  desk::Author reader;
  desk::SlotSet slots;
};

// One read may hold thousands of recalls, and they must not hold up the other clients for longer.
constexpr std::chrono::seconds kLongestTurn{1};

// Whether setting it may take the host milliseconds.
inline bool is_laborious(desk::Control control) {
  const desk::Target::Kind kind = control.target.kind;
  return kind == desk::Target::kScene || kind == desk::Target::kAutomation ||
         kind == desk::Target::kTape;
}

class Host {
 public:
  struct Memory {
    const desk::Desk& bare;  // the desk before any scene
    const desk::ShowContents& stored;
    desk::Show* show;  // may be null
  };

  Host(desk::Desk& desk, LiveEngine& engine, Analysis& analysis, CuttingRoom& room,
       const Memory& memory);

  const desk::Desk& desk() const { return desk_; }
  const nodes::Machine& machine() const { return engine_.machine(); }
  Audience& audience() { return audience_; }
  desk::Assistant& assistant() { return assistant_; }
  const Conductor& conductor() const { return conductor_; }
  TapeOperator& tape() { return tape_; }
  desk::Watcher watch() { return desk::Watcher(desk_); }
  const std::filesystem::path& captures_folder() { return audience_.analysis().captures_folder(); }

  // Of any control, meters included.
  desk::Value get(desk::Control control);
  // For a value that the parameter allows. Returns the cause, if it is not allowed now.
  std::optional<std::string> set(desk::Control control, desk::Value value, desk::Author author);
  void set_label(desk::Target target, std::string label) {
    desk_.set_label(target, std::move(label));
  }
  void reset_meters(int mask);
  // Throws, with the cause.
  void locate(double seconds);
  // Call after the tape has been worked.
  void follow_tape();
  // Has the show keep it, if there is one.
  void keep(desk::ShowContents changes);

  // Call before changes are made, and every 2 ms or so while the assistant is busy. Returns the
  // time.
  desk::Instant keep_time();
  // So that a pass or a recording that is under way becomes a take.
  void end_takes();

  // Passes the changes to the audio, if it has taken the last ones.
  void hand_over() { engine_.hand_over(); }
  Ticket ticket() const { return engine_.ticket(); }
  bool has_reached_audio(Ticket ticket) const { return engine_.has_reached_audio(ticket); }

  // Call ten times a second.
  void do_chores();
  // Call when the analysis has news.
  void take_analysis();

  desk::Author new_author() { return ++last_author_; }
  void subscribe(News& news);
  void unsubscribe(News& news) { std::erase(subscribers_, &news); }
  // Adds the changes since the last call to the news of every subscriber but their author.
  void publish();

  void subscribe(Letters& letters) { readers_.push_back(&letters); }
  void unsubscribe(Letters& letters) { std::erase(readers_, &letters); }
  void announce(std::string event);
  // Tells the log and the clients.
  void report_problem(const std::string& text);

  // Whether anything is still on its way to the audio or to the subscribers.
  bool is_busy() const {
    return !has_reached_audio(ticket()) || !unpublished_.empty() || has_scene_news_ ||
           has_take_news_;
  }

  // Sessions keep these up.
  struct Traffic {
    std::uint64_t clients = 0;
    std::uint64_t messages = 0;
    std::uint64_t refusals = 0;
    std::size_t text_bytes = 0;  // of unfinished requests and unsent replies

    bool has_room_for_text() const { return text_bytes <= std::size_t{512} << 20; }
    static constexpr const char* kNoRoom =
        R"({"error":"requests and replies may take 512 MiB in all"})";
  };
  Traffic& traffic() { return traffic_; }

  // Step times count from the mark, or with none from the start.
  using Mark = rt::Histogram::Counts;
  Mark mark() const { return engine_.step_times().counts(); }
  std::uint64_t figure(protocol::Figure figure, const Mark& since = {}) const;

 private:
  std::optional<std::string> objection_to(desk::Control control, desk::Value value) const;
  void obey(desk::Control control, desk::Value value, desk::Author author);
  void obey_scene(int code, int number);
  void obey_automation(int code, int number);
  void announce_scenes_and_takes();
  void announce_tape();

  desk::Desk& desk_;
  LiveEngine& engine_;
  desk::Show* show_;
  bool has_scene_news_ = false;
  bool has_take_news_ = false;
  desk::Assistant assistant_;
  TapeOperator tape_;
  Conductor conductor_;
  int announced_edition_ = 0;
  std::size_t announced_sources_ = 0;
  desk::Instant time_kept_;
  std::tuple<int, int, int> announced_history_;
  double announced_length_ = 0;
  Audience audience_;
  desk::Watcher unpublished_;
  std::vector<News*> subscribers_;
  std::vector<Letters*> readers_;
  desk::Author last_author_ = desk::kDeskItself;
  Traffic traffic_;
};

}  // namespace sigmix::server
