// Values as people write them: "-6", "1.2 kHz", "off", "true". For any thread, under any locale.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "protocol/parameter.h"
#include "text/words.h"

namespace sigmix::protocol {

// Rounds to the wire's step. `name` is for the message of the TextError.
Value parse_value(const Parameter& parameter, std::string_view text, std::string_view name);

// The same, of a number in the parameter's unit. Nothing, if it is out of range.
std::optional<Value> value_of(const Parameter& parameter, double number);

// The shortest text that parse_value() reads back: a word, or a number with no unit.
std::string format_value(const Parameter& parameter, Value value);

// "33 to 370 Hz", "-90 to 10 dB or off", "shelf or bell"
std::string describe_range(const Parameter& parameter);

}  // namespace sigmix::protocol
