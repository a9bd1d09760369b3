// One row of the control table. It says all that others need to know of a control, so that nothing
// has to be worked out from a name or a code. Constant once it is in a table, for any thread.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace sigmix::protocol {

// A control's value as it travels: a whole number of its steps.
using Value = std::int16_t;

constexpr Value kOff = -32768;   // of a level
constexpr Value kLimit = 32767;  // of a compressor's ratio

// Function codes have seven bits, and so have banks.
constexpr int kBankFunctions = 128;
constexpr int kLastBank = 127;

// Where four-byte messages reach a control. Bank 0 is all that a connection sees unless it asks for
// more.
struct Code {
  int function = 0;
  int bank = 0;

  bool operator==(const Code&) const = default;
};

enum class Unit { kNone, kDb, kHz, kMs, kSamples, kSeconds, kLufs, kLu };

// How a knob's position gives a value.
enum class Law {
  kLinear,       // a range that straddles zero has it exactly at the middle
  kLogarithmic,  // equal ratios for equal turns
  kFader,        // straight in dB between the marks on a fader's scale
  kSteps,        // each value has an equal share of the travel
};

// How people write its number, apart from the unit.
enum class Style {
  kPlain,
  kRatio,  // "3:1"
  kLeftRight,
  kFrontBack,
  kBits,   // "16 bits"
  kSpeed,  // "1/64"
  kTaps,   // the number of a set of filter taps, for which text has a file or a list
};

enum class Role {
  kMix,      // it shapes the sound
  kSetup,    // kept in the show, but no part of a mix
  kAction,   // it starts or stops something, and is not kept
  kTrigger,  // it does something each time that it is set, and has no state
  kMeter,    // it can only be read
};

// What it does while a scene fades in.
enum class Fade {
  kTravel,   // evenly along its law
  kMidway,   // it changes half-way
  kOnFirst,  // it is switched on at the start, or off at the end
};

// Whether recalling a scene sets it.
enum class Recall {
  kAlways,
  kIfSet,  // unless the scene has it at its default
  kNever,
};

// What a console must have, for the control to exist.
enum class Needs {
  kNothing,
  kAux,     // the aux of the row's index
  kSide,    // as many sides to the bus as the row's index
  kMaster,  // that the bus is the master
};

// What a meter measures. From kPeak to kLoudness, they are the bits of a connection's choice.
enum class Meter { kNone, kPeak, kClip, kBbc, kDin, kVu, kGate, kComp, kInput, kLoudness, kTime };

// A value that text spells as a word.
struct Word {
  Value value;
  std::string text;
};

// Values that text spells as a word and a number: `base` + 3 is "text.3". No knob reaches them.
struct Series {
  Value base;
  int count;
  std::string text;
};

struct Parameter {
  // Its identity among the controls of a target, in files and shows too.
  std::string name;
  std::string title;  // a caption, within its section
  std::string meaning;
  std::string section;
  // Of one among many that are alike, such as "aux.N.level", and which of them, from 1.
  std::string family;
  int index = 0;
  Needs needs = Needs::kNothing;

  Unit unit = Unit::kNone;
  int steps_per_unit = 1;
  // The range of plain numbers, which is empty when only the words are allowed.
  Value lowest = 0;
  Value highest = 0;
  Value initial = 0;
  Law law = Law::kSteps;
  Style style = Style::kPlain;
  std::vector<Word> words;
  std::vector<Series> series;

  Role role = Role::kMix;
  Meter meter = Meter::kNone;
  bool follows_link = false;
  Fade fade = Fade::kMidway;
  Recall recall = Recall::kNever;
  bool is_pasted = false;  // with the rest of a strip

  std::optional<Code> code;
  // Firmware has a released code's range in ROM. So a control that outgrows it takes a new code,
  // and keeps its old row here, through which the old code goes on working.
  std::shared_ptr<const Parameter> window;

  // Its place among the rows of its scope, from 1. It may differ from one release to the next.
  int id = 0;

  bool is_kept() const { return role == Role::kMix || role == Role::kSetup; }
  bool has_state() const { return is_kept() || role == Role::kAction; }
  bool has_range() const { return lowest <= highest; }
  bool in_range(int value) const { return value >= lowest && value <= highest; }
  bool allows(int value) const {
    return in_range(value) || word_for(value) != nullptr || series_for(value) != nullptr;
  }
  const Word* word_for(int value) const;
  const Series* series_for(int value) const;

  // In dB, Hz, ms and so on. `off` is minus infinity, and `limit` is infinity.
  double in_units(Value value) const;
  // Of the values that it allows, to one of another row for the same quantity.
  Value nearest_to(const Parameter& other, Value value) const;

  // The row itself or its window, whichever is in bank 0. Null if neither is.
  const Parameter* in_first_bank() const;
  // Its bit in a connection's choice of meters, or 0 if it is sent whatever the choice.
  int meter_mask() const;
};

// Which rows a target has. Auxes, master and monitor share theirs.
enum class Scope {
  kChannel,
  kBus,
  kGroup,
  kTape,
  kAnalyser,
  kScene,
  kAutomation,
  kGenerator,
  kEffect
};
constexpr std::array<Scope, 9> kScopes = {Scope::kChannel,    Scope::kBus,       Scope::kGroup,
                                          Scope::kTape,       Scope::kAnalyser,  Scope::kScene,
                                          Scope::kAutomation, Scope::kGenerator, Scope::kEffect};

// What `describe` and the manual call the values of each enum, in their order.
constexpr std::array<std::string_view, kScopes.size()> kScopeNames = {
    "channel", "bus", "group", "tape", "analyser", "scene", "automation", "generator", "effect"};
constexpr std::array<std::string_view, 8> kUnitSymbols = {"",        "dB", "Hz",   "ms",
                                                          "samples", "s",  "LUFS", "LU"};
constexpr std::array<std::string_view, 4> kLawNames = {"linear", "log", "fader", "steps"};
constexpr std::array<std::string_view, 7> kStyleNames = {
    "plain", "ratio", "left_right", "front_back", "bits", "speed", "taps"};
constexpr std::array<std::string_view, 5> kRoleNames = {"mix", "setup", "action", "trigger",
                                                        "meter"};
constexpr std::array<std::string_view, 3> kFadeNames = {"travel", "midway", "on_first"};
constexpr std::array<std::string_view, 3> kRecallNames = {"always", "if_set", "never"};
constexpr std::array<std::string_view, 4> kNeedsNames = {"nothing", "aux", "side", "master"};
constexpr std::array<std::string_view, 11> kMeterNames = {
    "", "peak", "clip", "bbc", "din", "vu", "gate", "comp", "input", "loudness", "time"};

inline std::string_view name_of(Scope scope) { return kScopeNames[static_cast<int>(scope)]; }
inline std::string_view name_of(Law law) { return kLawNames[static_cast<int>(law)]; }
inline std::string_view unit_symbol(Unit unit) { return kUnitSymbols[static_cast<int>(unit)]; }

}  // namespace sigmix::protocol
