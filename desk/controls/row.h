// The kinds of row that descriptors are written in. For the thread that builds the table.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "protocol/parameter.h"

namespace sigmix::desk {

using protocol::Code;
using protocol::Parameter;
using protocol::Role;
using protocol::Style;
using protocol::Value;

// A unit, its step on the wire, and the law that goes with it.
struct Scale {
  protocol::Unit unit;
  int steps_per_unit;
  protocol::Law law;
  Style style = Style::kPlain;
};
constexpr Scale kDecibels{protocol::Unit::kDb, 100, protocol::Law::kLinear};
constexpr Scale kHertz{protocol::Unit::kHz, 1, protocol::Law::kLogarithmic};
constexpr Scale kFineHertz{protocol::Unit::kHz, 10, protocol::Law::kLogarithmic};
constexpr Scale kMilliseconds{protocol::Unit::kMs, 10, protocol::Law::kLogarithmic};
constexpr Scale kFineSeconds{protocol::Unit::kSeconds, 100, protocol::Law::kLinear};
constexpr Scale kLongTime{protocol::Unit::kSeconds, 1000, protocol::Law::kLogarithmic};
constexpr Scale kSamples{protocol::Unit::kSamples, 1, protocol::Law::kLinear};
constexpr Scale kRatio{protocol::Unit::kNone, 100, protocol::Law::kLogarithmic, Style::kRatio};
constexpr Scale kCount{protocol::Unit::kNone, 1, protocol::Law::kSteps};
constexpr Scale kBits{protocol::Unit::kNone, 1, protocol::Law::kSteps, Style::kBits};

// The word length that stands for no rounding.
constexpr Value kFloat = 32;

// Unless it is told otherwise, a row shapes the sound, and links, scenes and pastes all take it.
struct Row : Parameter {
  Row& as(Role its_role);
  Row& titled(std::string its_title);
  Row& styled(Style its_style);
  Row& numbered(int its_index, protocol::Needs its_needs = protocol::Needs::kNothing);
  Row& recalled(protocol::Recall how);
  Row& not_linked();
  Row& not_pasted();
};

// Ranges and defaults are in the scale's unit.
Row knob(Code code, std::string name, Scale scale, double lowest, double highest, double initial,
         std::string meaning, std::vector<protocol::Word> words = {});
// With a fader's law, and `off`.
Row level(Code code, std::string name, Value initial, std::string meaning);
Row toggle(Code code, std::string name, bool initial, std::string meaning);
// A toggle that lets a strip, a send or a processor be heard.
Row on_switch(Code code, std::string name, bool initial, std::string meaning);
// It has only the words, whose values are in the steps of the scale.
Row choice(Code code, std::string name, Scale scale, std::vector<protocol::Word> words,
           Value initial, std::string meaning);
// The words stand for 0, 1, 2 and so on, and the first is the default.
Row one_of(Code code, std::string name, std::initializer_list<std::string_view> texts,
           std::string meaning);
Row trigger(Code code, std::string name, int highest, std::string meaning);

}  // namespace sigmix::desk
