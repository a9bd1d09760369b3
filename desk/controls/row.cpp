#include "desk/controls/row.h"

#include <cctype>
#include <cmath>
#include <utility>

namespace sigmix::desk {

Row& Row::as(Role its_role) {
  role = its_role;
  recall = protocol::Recall::kNever;
  return not_pasted();
}

Row& Row::titled(std::string its_title) {
  title = std::move(its_title);
  return *this;
}

Row& Row::styled(Style its_style) {
  style = its_style;
  return *this;
}

Row& Row::numbered(int its_index, protocol::Needs its_needs) {
  index = its_index;
  needs = its_needs;
  return *this;
}

Row& Row::recalled(protocol::Recall how) {
  recall = how;
  return *this;
}

Row& Row::not_linked() {
  follows_link = false;
  return *this;
}

Row& Row::not_pasted() {
  is_pasted = false;
  return *this;
}

Row knob(Code code, std::string name, Scale scale, double lowest, double highest, double initial,
         std::string meaning, std::vector<protocol::Word> words) {
  const auto steps = [&](double units) {
    return static_cast<Value>(std::lround(units * scale.steps_per_unit));
  };
  Row row;
  row.title = name.substr(name.rfind('.') + 1);
  row.title.front() = static_cast<char>(std::toupper(row.title.front()));
  row.name = std::move(name);
  row.meaning = std::move(meaning);
  row.code = code;
  row.unit = scale.unit;
  row.steps_per_unit = scale.steps_per_unit;
  row.law = scale.law;
  row.style = scale.style;
  row.lowest = steps(lowest);
  row.highest = steps(highest);
  row.initial = steps(initial);
  row.words = std::move(words);
  row.fade = scale.law == protocol::Law::kSteps ? protocol::Fade::kMidway : protocol::Fade::kTravel;
  row.recall = protocol::Recall::kAlways;
  row.follows_link = row.is_pasted = true;
  return row;
}

Row level(Code code, std::string name, Value initial, std::string meaning) {
  constexpr Scale kFaderDecibels{protocol::Unit::kDb, 100, protocol::Law::kFader};
  Row row = knob(code, std::move(name), kFaderDecibels, -90, 10, 0, std::move(meaning),
                 {{protocol::kOff, "off"}});
  row.initial = initial;
  return row;
}

Row toggle(Code code, std::string name, bool initial, std::string meaning) {
  return choice(code, std::move(name), kCount, {{0, "false"}, {1, "true"}}, initial ? 1 : 0,
                std::move(meaning));
}

Row on_switch(Code code, std::string name, bool initial, std::string meaning) {
  Row row = toggle(code, std::move(name), initial, std::move(meaning));
  row.fade = protocol::Fade::kOnFirst;
  return row;
}

Row choice(Code code, std::string name, Scale scale, std::vector<protocol::Word> words,
           Value initial, std::string meaning) {
  scale.law = protocol::Law::kSteps;
  Row row = knob(code, std::move(name), scale, 0, 0, 0, std::move(meaning), std::move(words));
  row.lowest = 1;
  row.initial = initial;
  return row;
}

Row one_of(Code code, std::string name, std::initializer_list<std::string_view> texts,
           std::string meaning) {
  std::vector<protocol::Word> words;
  for (const std::string_view text : texts) {
    words.push_back({static_cast<Value>(words.size()), std::string(text)});
  }
  return choice(code, std::move(name), kCount, std::move(words), 0, std::move(meaning));
}

Row trigger(Code code, std::string name, int highest, std::string meaning) {
  return knob(code, std::move(name), kCount, 0, highest, 0, std::move(meaning)).as(Role::kTrigger);
}

}  // namespace sigmix::desk
