// A walk at random over every feature of a console. A new feature adds an action to it.
#pragma once

#include <random>
#include <string>
#include <vector>

#include "tests/server/in_process/running_console.h"

namespace sigmix::tests {

// A console, with its clients.
struct Stage {
  explicit Stage(const cli::ServeOptions& options);

  // Runs the tape on, and stops it. Returns the master's left and right meanwhile. The clock waits
  // whenever the tape waits for the disk, so a slow machine changes nothing.
  std::array<std::vector<float>, 2> roll(double seconds);
  void stop();

  RunningConsole running;
  WireClient hand{running};     // it subscribes, and reads late
  WireClient watcher{running};  // it only subscribes
  WireClient asker{running};
  OscClients osc{running};
};

class ModelWalk {
 public:
  static constexpr int kChannels = 7;
  // Each track has silence, in which the dynamics come to rest, and then noise.
  static constexpr double kSilentSeconds = 0.25;
  static constexpr double kTapeSeconds = 1;
  // The longest that any fade or tail lasts.
  static constexpr double kRestSeconds = 0.7;

  explicit ModelWalk(unsigned seed) : random_(seed) {}

  struct Action {
    std::string description;
    bool was_refused = false;
    double fade_seconds = 0;
  };
  Action act(Stage& stage);

  int below(int count) { return static_cast<int>(random_() % count); }
  bool chance(int percent) { return below(100) < percent; }

 private:
  template <typename Item>
  Item one_of(std::initializer_list<Item> items) {
    return items.begin()[below(static_cast<int>(items.size()))];
  }
  std::string any_channel();
  std::string any_control(const desk::Desk& desk);
  std::string any_value(const std::string& name);
  std::string any_time();
  std::string any_lines(const desk::Desk& desk, bool are_moves);
  static Action ask(Stage& stage, const Json& request);
  static Action set(Stage& stage, const std::string& name, const std::string& value);

  Action move_by_hand(Stage& stage);
  Action set_many(Stage& stage);
  Action set_by_osc(Stage& stage);
  Action link_or_name(Stage& stage);
  Action use_scenes(Stage& stage);
  Action undo_or_redo(Stage& stage);
  Action use_takes(Stage& stage);
  Action write_a_pass(Stage& stage);
  Action edit_the_tape(Stage& stage);
  Action record(Stage& stage);

  std::mt19937 random_;
};

}  // namespace sigmix::tests
