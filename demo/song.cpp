#include "demo/song.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>

namespace sigmix::demo {
namespace {

// In the order of config/demo.toml. Pairs start on odd channels.
enum Track {
  kKick,
  kSnare,
  kHats,
  kShaker,
  kToms,
  kCymbal,
  kBass,
  kPluck,
  kPianoLeft,
  kPianoRight,
  kPadLeft,
  kPadRight,
  kLead,
  kBells,
};

constexpr double kBeatsAMinute = 96;
constexpr double kStepSeconds = 60 / kBeatsAMinute / 4;
constexpr int kBarSteps = 16;
constexpr int kBars = 16;
constexpr double kSwing = 0.12;  // of a step, by which every other one is late

struct Chord {
  int bass;
  std::array<int, 4> keys;
};

// Eight bars, played twice: Am9, Fmaj9, Cmaj9, G6, Dm9, Fmaj7, Em7, G9sus.
constexpr std::array<Chord, 8> kChords = {{
    {33, {55, 59, 60, 64}},
    {29, {55, 57, 60, 64}},
    {36, {55, 59, 62, 64}},
    {31, {55, 59, 62, 64}},
    {38, {53, 57, 60, 64}},
    {29, {53, 57, 60, 64}},
    {40, {55, 59, 62, 64}},
    {31, {53, 57, 60, 62}},
}};

struct TuneNote {
  int bar;
  int step;
  int key;
  int steps;
};

constexpr std::array<TuneNote, 29> kTune = {{
    {0, 0, 76, 6},  {0, 6, 74, 2},  {0, 8, 72, 4},  {0, 12, 71, 2}, {0, 14, 72, 2}, {1, 0, 69, 10},
    {1, 12, 72, 2}, {1, 14, 74, 2}, {2, 0, 76, 6},  {2, 6, 79, 2},  {2, 8, 76, 4},  {2, 12, 74, 4},
    {3, 0, 71, 4},  {3, 4, 74, 9},  {4, 0, 77, 6},  {4, 6, 76, 2},  {4, 8, 74, 4},  {4, 12, 72, 4},
    {5, 0, 76, 6},  {5, 6, 72, 2},  {5, 8, 69, 6},  {6, 0, 71, 3},  {6, 3, 74, 3},  {6, 6, 79, 6},
    {6, 12, 76, 4}, {7, 0, 74, 8},  {7, 10, 69, 2}, {7, 12, 72, 2}, {7, 14, 74, 2},
}};

// Calls `hit(step, level)` for each digit of a bar's pattern, where 9 is the loudest.
template <typename Hit>
void for_each_hit(std::string_view pattern, Hit hit) {
  for (int step = 0; step < std::ssize(pattern); ++step) {
    if (pattern[step] != '.') {
      hit(step, (pattern[step] - '0') / 9.0);
    }
  }
}

}  // namespace

Song::Song(int rate_hz) : rate_hz_(rate_hz) {
  for (int bar = 0; bar < kBars; ++bar) {
    add_drums(bar);
    add_chords(bar);
  }
  add_tune();
}

tape::Frames Song::frames_at(int rate_hz) {
  return std::llround(kBars * kBarSteps * kStepSeconds * rate_hz);
}

void Song::add(int track, double step, const Note& note, double level) {
  constexpr double kFullLevel = 0.56;
  const auto [known, is_new] = notes_.try_emplace(note);
  if (is_new) {
    known->second = synthesise(note, rate_hz_);
  }
  const double swung = step + (static_cast<int>(step) % 2 == 1 ? kSwing : 0);
  events_.push_back({track, std::llround(swung * kStepSeconds * rate_hz_), &known->second,
                     static_cast<float>(kFullLevel * level)});
}

void Song::add_drums(int bar) {
  const auto play = [&](Track track, Voice voice, int key, std::string_view pattern) {
    for_each_hit(pattern, [&](int step, double level) {
      add(track, bar * kBarSteps + step, {voice, key, 0}, level);
    });
  };
  const bool fills = bar % 8 == 7;
  const bool answers = bar % 2 == 1;
  play(kKick, Voice::kKick, 31, answers ? "9......6..9..5.." : "9......6..9.....");
  play(kSnare, Voice::kSnare, 54, fills ? "....9..3.4......" : "....9....2..9..2");
  play(kHats, Voice::kClosedHat, 0, answers ? "8.5.8.538.5.8..." : "8.5.8.5.8.538.5.");
  play(kHats, Voice::kOpenHat, 0, answers ? "..............6." : "");
  play(kShaker, Voice::kShaker, 0, "5383538353835383");
  play(kToms, Voice::kTom, 50, fills ? "..........86...." : "");
  play(kToms, Voice::kTom, 43, fills ? "............9.8." : "");
  play(kCymbal, Voice::kCymbal, 0, bar % 8 == 0 ? "9" : "");
}

void Song::add_chords(int bar) {
  const Chord& chord = kChords[bar % kChords.size()];
  const int start = bar * kBarSteps;
  const auto note = [](Voice voice, int key, double steps, double detune = 0) {
    return Note{voice, key, steps * kStepSeconds, detune};
  };

  add(kBass, start, note(Voice::kBass, chord.bass, 5), 1);
  add(kBass, start + 7, note(Voice::kBass, chord.bass, 2), 0.7);
  add(kBass, start + 10, note(Voice::kBass, chord.bass, 3), 0.9);
  add(kBass, start + 14, note(Voice::kBass, chord.bass + 7, 1.5), 0.7);

  for (int finger = 0; finger < std::ssize(chord.keys); ++finger) {
    const int key = chord.keys[finger];
    // The piano's chords are spread a little in time, and from left to right.
    const double right = 0.2 + 0.2 * finger;
    for_each_hit("9.....7...6.....", [&](int step, double level) {
      const Note held = note(Voice::kPiano, key, step == 6 ? 2.5 : 5);
      add(kPianoLeft, start + step + 0.05 * finger, held, 0.5 * level * (1 - right));
      add(kPianoRight, start + step + 0.05 * finger, held, 0.5 * level * right);
    });
    add(kPadLeft, start, note(Voice::kPad, key, kBarSteps, -0.06), 0.25);
    add(kPadRight, start, note(Voice::kPad, key, kBarSteps, 0.04), 0.25);
  }

  for_each_hit(bar < 8 ? "..7..6..7..6..5." : "8.57.58.57.58.56", [&](int step, double level) {
    add(kPluck, start + step, note(Voice::kPluck, chord.keys[step * 3 % 4] + 12, 0), level);
  });
}

void Song::add_tune() {
  for (const int first_bar : {0, 8}) {
    for (const auto [bar, step_in_bar, key, steps] : kTune) {
      const int step = (first_bar + bar) * kBarSteps + step_in_bar;
      const Note note{Voice::kLead, key, (steps - 0.4) * kStepSeconds};
      add(kLead, step, note, 0.8);
      if (first_bar > 0 && steps >= 4) {
        add(kBells, step, {Voice::kBell, key + 12, 0}, 0.7);
      }
    }
  }
}

void Song::read(tape::Frames first_frame, int first_track, tape::Planes out) {
  out.silence();
  const tape::Frames first = std::max<tape::Frames>(first_frame, 0);
  const tape::Frames end = std::min(first_frame + out.frames, frames());
  for (const auto& [track, start_frame, samples, level] : events_) {
    if (!tape::Tracks{first_track, out.tracks}.holds(track)) {
      continue;
    }
    const std::span<float> plane = out[track - first_track];
    for (const tape::Frames start : {start_frame - frames(), start_frame}) {
      const tape::Frames stop = std::min(start + std::ssize(*samples), end);
      for (tape::Frames frame = std::max(start, first); frame < stop; ++frame) {
        plane[frame - first_frame] += level * (*samples)[frame - start];
      }
    }
  }
}

}  // namespace sigmix::demo
