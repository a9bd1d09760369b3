#include "protocol/description.h"

#include <algorithm>

#include "protocol/figures.h"
#include "protocol/json.h"
#include "protocol/laws.h"
#include "protocol/message.h"

namespace sigmix::protocol {
namespace {

template <typename Enum>
std::string_view name_in(std::span<const std::string_view> names, Enum value) {
  return names[static_cast<int>(value)];
}

// A server of another release may give no name, or one that this does not know.
template <typename Enum>
void read_name(const Json& row, const char* key, std::span<const std::string_view> names,
               Enum& value) {
  if (const auto found = std::ranges::find(names, row.value(key, "")); found != names.end()) {
    value = static_cast<Enum>(found - names.begin());
  }
}

// `form` is the row or its window.
Json describe_row(const Parameter& row, const Parameter& form) {
  Json words = Json::array();
  for (const auto& [value, text] : form.words) {
    words.push_back({{"value", value}, {"text", text}});
  }
  Json series = Json::array();
  for (const auto& [base, count, text] : form.series) {
    series.push_back({{"base", base}, {"count", count}, {"text", text}});
  }
  return {{"code", form.code->function},
          {"name", form.name},
          {"role", name_in(kRoleNames, row.role)},
          {"unit", unit_symbol(form.unit)},
          {"steps_per_unit", form.steps_per_unit},
          {"lowest", form.lowest},
          {"highest", form.highest},
          {"initial", form.initial},
          {"law", name_of(form.law)},
          {"words", words},
          {"series", series},
          {"meaning", form.meaning},
          {"bank", form.code->bank},
          {"section", row.section},
          {"title", row.title},
          {"index", row.index},
          {"needs", name_in(kNeedsNames, row.needs)},
          {"style", name_in(kStyleNames, row.style)},
          {"follows_link", row.follows_link},
          {"fade", name_in(kFadeNames, row.fade)},
          {"recall", name_in(kRecallNames, row.recall)},
          {"paste", row.is_pasted},
          {"meter", name_in(kMeterNames, row.meter)},
          {"meter_mask", row.meter_mask()}};
}

Parameter read_row(const Json& json) {
  Parameter row;
  row.name = json.at("name");
  row.code = {json.at("code"), json.value("bank", 0)};
  row.index = json.value("index", 0);
  row.steps_per_unit = json.at("steps_per_unit");
  row.lowest = json.at("lowest");
  row.highest = json.at("highest");
  row.initial = json.at("initial");
  read_name(json, "role", kRoleNames, row.role);
  read_name(json, "unit", kUnitSymbols, row.unit);
  read_name(json, "law", kLawNames, row.law);
  read_name(json, "style", kStyleNames, row.style);
  read_name(json, "needs", kNeedsNames, row.needs);
  for (const Json& word : json.at("words")) {
    row.words.push_back({word.at("value"), word.at("text")});
  }
  // Release 0.1 gives no style, and only its ratios have this word.
  if (!json.contains("style") && row.word_for(kLimit) != nullptr) {
    row.style = Style::kRatio;
  }
  for (const Json& series : json.at("series")) {
    row.series.push_back({series.at("base"), series.at("count"), series.at("text")});
  }
  return row;
}

}  // namespace

Json describe_console(const Table& table, ConsoleSize size, int rate_hz, bool all_banks) {
  Json reply = {{"version", kVersion},
                {"channels", size.channels},
                {"auxes", size.auxes},
                {"quad", size.is_quad},
                {"rate", rate_hz}};
  for (const Scope scope : kScopes) {
    for (const Parameter& row : table.rows(scope)) {
      if (const Parameter* const form = all_banks && row.code ? &row : row.in_first_bank()) {
        reply["parameters"][name_of(scope)].push_back(describe_row(row, *form));
      }
    }
  }
  for (const auto& [position, value] : kFaderMarks) {
    reply["fader_marks"].push_back({static_cast<int>(position), static_cast<int>(value)});
  }
  for (const FigureRow& row : kFigures) {
    reply["figures"].push_back({{"code", static_cast<int>(row.figure)},
                                {"name", row.name},
                                {"meaning", row.meaning},
                                {"steps_per_unit", row.steps_per_unit},
                                {"kind", name_in(kFigureKindNames, row.kind)}});
  }
  for (const Scope scope : kScopes) {
    for (const auto& [name, title] : table.sections(scope)) {
      reply["sections"][name_of(scope)].push_back({{"name", name}, {"title", title}});
    }
  }
  for (const TargetKind& kind : kTargetKinds) {
    reply["targets"].push_back({{"name", kind.name},
                                {"scope", name_of(kind.scope)},
                                {"first_byte", kind.first_byte},
                                {"count", size.count(kind.kind)},
                                {"numbered", kind.is_numbered()}});
  }
  return reply;
}

void read_description(std::string_view reply, Table& table) try {
  const Json parameters = Json::parse(reply).at("parameters");
  for (const Scope scope : kScopes) {
    for (const Json& row : parameters.at(name_of(scope))) {
      table.add(scope, read_row(row));
    }
  }
  table.finish();
} catch (const Json::exception& error) {
  throw std::runtime_error(std::string("the server did not describe its controls: ") +
                           error.what());
}

}  // namespace sigmix::protocol
