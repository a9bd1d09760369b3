#include "protocol/parameter.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace sigmix::protocol {

const Word* Parameter::word_for(int value) const {
  const auto word = std::find_if(words.begin(), words.end(),
                                 [&](const Word& each) { return each.value == value; });
  return word == words.end() ? nullptr : &*word;
}

const Series* Parameter::series_for(int value) const {
  const auto found = std::find_if(series.begin(), series.end(), [&](const Series& each) {
    return value > each.base && value <= each.base + each.count;
  });
  return found == series.end() ? nullptr : &*found;
}

double Parameter::in_units(Value value) const {
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  if (value == kOff) {
    return -kInfinity;
  }
  if (style == Style::kRatio && value == kLimit) {
    return kInfinity;
  }
  return static_cast<double>(value) / steps_per_unit;
}

Value Parameter::nearest_to(const Parameter& other, Value value) const {
  const double units = other.in_units(value);
  if (allows(value) && in_units(value) == units) {
    return value;
  }
  std::vector<Value> candidates;
  if (has_range()) {
    candidates.push_back(static_cast<Value>(
        std::clamp<double>(std::round(units * steps_per_unit), lowest, highest)));
  }
  for (const Word& word : words) {
    candidates.push_back(word.value);
  }
  for (const Series& each : series) {
    candidates.push_back(
        static_cast<Value>(std::clamp<int>(value, each.base + 1, each.base + each.count)));
  }
  return std::ranges::min(candidates, {},
                          [&](Value each) { return std::abs(in_units(each) - units); });
}

const Parameter* Parameter::in_first_bank() const {
  return code && code->bank == 0 ? this : window.get();
}

int Parameter::meter_mask() const {
  const bool is_chosen = meter != Meter::kNone && meter != Meter::kTime;
  return is_chosen ? 1 << (static_cast<int>(meter) - static_cast<int>(Meter::kPeak)) : 0;
}

}  // namespace sigmix::protocol
