// Walks at random over all features together, and checks what must hold whatever has been done.
// SIGMIX_MODEL_SEEDS=FIRST-LAST takes other walks than the usual few.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <cstdlib>

#include "cli/render/render.h"
#include "desk/automation/take_moves.h"
#include "desk/state/routing.h"
#include "protocol/values.h"
#include "tape/formats/list_files.h"
#include "tests/server/in_process/model_walk.h"

namespace sigmix::tests {
namespace {

constexpr int kSteps = 60;
constexpr int kTracks = 4;

// By name, so that a failure says what differs.
using Facts = std::map<std::string, std::string>;

std::string differences(const Facts& found, const Facts& expected) {
  Facts all = found;
  all.insert(expected.begin(), expected.end());
  std::string text;
  for (const auto& [name, any] : all) {
    const auto in = [&key = name](const Facts& facts) {
      return facts.contains(key) ? facts.at(key) : "nothing";
    };
    text += in(found) == in(expected)
                ? ""
                : fmt::format("{} is {}, and not {}\n", name, in(found), in(expected));
  }
  return text;
}

Facts facts_of(const desk::Desk& desk, bool is_mix_only = false) {
  Facts facts;
  for (const desk::Control control : desk.controls()) {
    const protocol::Parameter& row = control.parameter();
    if (desk.get(control) != row.initial && (!is_mix_only || row.role == protocol::Role::kMix)) {
      facts[format_name(control)] = format_value(row, desk.get(control));
    }
  }
  for (const desk::Target target : desk.targets()) {
    facts[format_name(target) + ".name"] = desk.label(target);
  }
  return facts;
}

void add_takes(const desk::Takes& takes, const desk::TapLibrary& library, Facts& facts) {
  facts["the current take"] = std::to_string(takes.current());
  for (const auto& [number, take] : takes.all()) {
    std::set<std::string> lanes;
    for (const desk::Lane& lane : take.lanes) {
      lanes.insert(desk::write_moves(desk::moves_of({&lane, 1}), library));
    }
    facts[fmt::format("take {}", number)] =
        fmt::format("{} {} {}\n{}", take.name, take.before, take.is_kept, fmt::join(lanes, ""));
  }
}

// All that a show keeps, but for the tape.
Facts facts_of(server::Console& console) {
  Facts facts = facts_of(console.desk());
  for (const auto& [number, scene] : console.scenes().book().scenes()) {
    facts[fmt::format("scene {}", number)] = scene.name + *scene.text;
  }
  add_takes(console.live().automation().takes(), console.desk().library(), facts);
  facts["sets of taps"] = std::to_string(console.desk().library().size());
  return facts;
}

Facts facts_of(const desk::ShowContents& show) {
  desk::Desk desk(show.size.value());
  restore(show, desk);
  Facts facts = facts_of(desk);
  for (const auto& [number, scene] : show.scenes) {
    facts[fmt::format("scene {}", number)] = scene->name + scene->text;
  }
  add_takes(desk::Takes(show, {}), desk.library(), facts);
  facts["sets of taps"] = std::to_string(desk.library().size());
  return facts;
}

void render_quietly(const cli::RenderOptions& options) {
  std::string error;
  testing::internal::CaptureStdout();
  testing::internal::CaptureStderr();
  try {
    cli::render(options);
  } catch (const std::exception& thrown) {
    error = thrown.what();
  }
  testing::internal::GetCapturedStderr();
  testing::internal::GetCapturedStdout();
  EXPECT_EQ(error, "");
}

// Undo does not cover what the automation plays, as it may when a link changes a strip's mode.
struct AutomationWatch : desk::CommitReader {
  explicit AutomationWatch(const desk::Desk& desk) : CommitReader(desk) {}
  void read(const desk::Commit& commit) override {
    has_played = has_played || commit.origin == desk::Origin::kAutomation;
  }

  bool has_played = false;
};

class Model : public testing::TestWithParam<unsigned> {
 protected:
  Model() {
    Sound sound;
    for (int track = 0; track < kTracks; ++track) {
      sound.channels = {
          std::vector<float>(static_cast<int>(ModelWalk::kTapeSeconds * RunningConsole::kRateHz))};
      std::generate(sound.channels[0].begin() +
                        static_cast<int>(ModelWalk::kSilentSeconds * RunningConsole::kRateHz),
                    sound.channels[0].end(),
                    [&] { return static_cast<float>(walk.below(2001) - 1000) / 20000; });
      options.console.tracks.push_back(
          write_sound(folder / fmt::format("tracks/{}.wav", track + 1), sound));
    }
    // The defaults of these would take too long to come to rest.
    options.console.sets = {"ch.*.gate.release=15", "ch.*.gate.hold=15", "ch.*.comp.release=15"};
    stage.emplace(options);
  }

  server::Console& console() { return stage->running.console(); }

  Facts everything() {
    Facts facts = facts_of(console());
    facts["the list"] = write_toml_list(console().edits().list());
    facts["the history"] = fmt::format("{} {}", console().live().history().undoable(),
                                       console().live().history().redoable());
    return facts;
  }

  void act() {
    console().live().keep_time(console().now());  // so that a fade takes its first step
    const Facts before = everything();
    const Facts mix_before = facts_of(console().desk(), true);
    const int undoable = console().live().history().undoable();
    const rt::Instant began = console().now();
    AutomationWatch automation(console().desk());
    const ModelWalk::Action action = walk.act(*stage);
    log += action.description + "\n";
    if (action.was_refused) {
      ++checks["refusal"];
      EXPECT_EQ(differences(everything(), before), "") << "a refusal changed something";
    }
    // Undoing a recall leads to where an earlier fade was going, and redoing one ends its own.
    const bool is_one_still_step = console().live().history().undoable() == undoable + 1 &&
                                   console().now() == began && began > fades_end &&
                                   !automation.has_played &&
                                   !action.description.starts_with(R"({"do":"redo")");
    if (is_one_still_step && (action.fade_seconds == 0 || walk.chance(30))) {
      expect_undo_to_restore(mix_before, action.fade_seconds == 0);
    } else if (action.fade_seconds > 0) {
      fades_end = began + std::chrono::milliseconds(static_cast<int>(1100 * action.fade_seconds));
    }
    expect_subscribers_to_agree();
  }

  void expect_undo_to_restore(const Facts& before, bool then_redo) {
    ++checks["undo"];
    const Facts after = facts_of(console().desk(), true);
    stage->asker.ask({{"do", "undo"}});
    EXPECT_EQ(differences(facts_of(console().desk(), true), before), "") << "after an undo";
    if (then_redo) {
      stage->asker.ask({{"do", "redo"}});
      EXPECT_EQ(differences(facts_of(console().desk(), true), after), "") << "after a redo";
    }
  }

  void expect_subscribers_to_agree() {
    const desk::Desk& desk = console().desk();
    for (WireClient* const client : {&stage->hand, &stage->watcher}) {
      client->ping();
      for (const desk::Control control : desk.controls()) {
        ASSERT_EQ(client->copy.at(desk.slot_of(control)), desk.get(control))
            << "a subscriber's " << format_name(control);
      }
    }
  }

  void expect_the_show_to_reopen_equal() {
    console().do_chores();
    const Facts live = facts_of(console());
    const std::string list = write_toml_list(console().edits().list());
    std::string found;
    EXPECT_TRUE(eventually([&] {
      const desk::ShowContents show = desk::ShowFile::peek(*options.show);
      const auto stored = show.tape.find(server::kStoredList);
      const bool has_list = stored != show.tape.end() && !stored->second.empty();
      found = differences(facts_of(show), live);
      return found.empty() &&
             (has_list ? stored->second == list : console().edits().state()->undoable == 0);
    })) << "in the show, "
        << found;
  }

  // A render reads the current take, and writes none.
  void stop_writing() {
    stage->asker.move("automation.compare", "false");
    for (const desk::Target target : console().desk().targets()) {
      if (mode_of(console().desk(), target) > desk::Mode::kRead) {
        stage->asker.move(format_name(target) + ".auto", "read");
      }
    }
  }

  // The render comes first, since playing a link may overwrite what has no lane of its own.
  std::array<std::vector<float>, 2> render_and_play(double seconds) {
    for (;;) {
      stage->asker.ask({{"do", "locate"}, {"seconds", 0}});
      stage->running.play(ModelWalk::kRestSeconds);
      expect_the_show_to_reopen_equal();
      cli::RenderOptions render;
      render.console.workers = 1;
      render.show = options.show;
      render.out = folder / "mix";
      render_quietly(render);
      const std::uint64_t underruns = console().figure(protocol::Figure::kTapeUnderruns);
      auto master = stage->roll(seconds);
      if (console().figure(protocol::Figure::kTapeUnderruns) == underruns) {
        return master;
      }
    }
  }

  void expect_live_to_equal_a_render() {
    constexpr double kSeconds = 0.55;
    constexpr float kLoudestDither = 3e-4f;  // of 16 bits, shaped, in both
    stop_writing();
    const auto live = render_and_play(kSeconds);
    if (find_howl(console().desk())) {
      return;  // a recall or an undo has closed a loop, which never comes to rest
    }
    const Sound rendered = read_sound(folder / "mix/master.wav");
    const auto latency = static_cast<std::size_t>(console().figure(protocol::Figure::kLatency));
    float peak = 0;
    for (int side = 0; side < 2; ++side) {
      for (std::size_t frame = 0; frame + latency < live[side].size(); ++frame) {
        ASSERT_NEAR(live[side][frame + latency], rendered.channels[side].at(frame), kLoudestDither)
            << "live, at sample " << frame;
        peak = std::max(peak, std::abs(live[side][frame + latency]));
      }
    }
    checks["sound"] += peak > 10 * kLoudestDither ? 1 : 0;
  }

  void restart() {
    ++checks["restart"];
    log += "a restart\n";
    stage->asker.ask({{"do", "locate"}, {"seconds", 0}});
    stage->running.play(0.1);
    Facts before = everything();
    stage.emplace(options);
    before["the history"] = "0 0";
    // A channel with no name takes its track's.
    for (int track = 1; track <= kTracks; ++track) {
      std::string& name = before.at(fmt::format("ch.{}.name", track));
      name = name.empty() ? std::to_string(track) : name;
    }
    EXPECT_EQ(differences(everything(), before), "") << "after a restart";
  }

  ScratchFolder folder;
  cli::ServeOptions options = options_in(folder, ModelWalk::kChannels);
  ModelWalk walk{GetParam()};
  std::optional<Stage> stage;
  rt::Instant fades_end;
  std::string log;
  std::map<std::string, int> checks;
};

TEST_P(Model, HoldsAfterEveryStep) {
  for (int step = 1; step <= kSteps && !HasFailure(); ++step) {
    // A step is a few actions, so close together that each may find the last still under way.
    for (int count = 1 + walk.below(5); count > 0 && !HasFailure(); --count) {
      act();
      stage->running.play(0.03 * walk.below(3));
    }
    log += "a render\n";
    expect_live_to_equal_a_render();
    if (step % 15 == 0) {
      restart();
      fades_end = {};
    }
  }
  ASSERT_FALSE(HasFailure()) << "after:\n" << log;
  for (const char* const kind : {"refusal", "undo", "sound", "restart"}) {
    EXPECT_GE(checks[kind], 3) << "the walk hardly tried a " << kind;
  }
}

auto seeds() {
  unsigned first = 1;
  unsigned last = 4;
  if (const char* const range = std::getenv("SIGMIX_MODEL_SEEDS")) {
    char dash = 0;
    std::istringstream(range) >> first >> dash >> last;
  }
  return testing::Range(first, last + 1);
}

INSTANTIATE_TEST_SUITE_P(Seeds, Model, seeds(), testing::PrintToStringParamName());

}  // namespace
}  // namespace sigmix::tests
