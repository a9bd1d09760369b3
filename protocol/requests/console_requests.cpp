// The request table's rows for controls, names, filters, the schedule and captures.
#include "protocol/error.h"
#include "protocol/figures.h"
#include "protocol/requests/table.h"

namespace sigmix::protocol {
namespace {

using namespace type;

// clang-format off
Type parameter_type() {
  return object({
    {"name", text(), "Its identity among the controls of a target"},
    {"bank", number()},
    {"code", number(), "Its function, in that bank"},
    {"section", text()},
    {"title", text(), "A caption, within its section"},
    {"meaning", text()},
    {"index", number(), "From 1, which send, group, band, note or side it belongs to; or 0"},
    {"needs", one_of(kNeedsNames), "It exists only if the console has that aux, the bus has that side, or the bus is the master"},
    {"role", one_of(kRoleNames), "A `setup` is kept in the show, but is no part of a mix. An `action` is not kept. A `trigger` acts each time that it is set, and is never reported"},
    {"unit", one_of(kUnitSymbols)},
    {"steps_per_unit", number(), "The numbers below are in steps, as in four-byte messages"},
    {"lowest", number(), "Above `highest` where only the words are allowed"},
    {"highest", number()},
    {"initial", number()},
    {"law", one_of(kLawNames)},
    {"style", one_of(kStyleNames), "How people write its number"},
    {"words", list_of(object({{"value", number()}, {"text", text()}}))},
    {"series", list_of(object({{"base", number()}, {"count", number()}, {"text", text()}})), "`base` + 3 is written `text.3`"},
    {"follows_link", on_off(), "Whether a linked pair shares it"},
    {"fade", one_of(kFadeNames), "In a scene's fade it travels along its law, changes half-way, or is switched on at the start and off at the end"},
    {"recall", one_of(kRecallNames), "`if_set` is left alone by a scene that has it at its default"},
    {"paste", on_off(), "Whether copying a strip takes it"},
    {"meter", one_of(kMeterNames), "What it measures"},
    {"meter_mask", number(), "Its bit in a connection's choice of meters, or 0 if it is always sent"},
  }).named("Parameter");
}

Type description_type() {
  const Type figure = object({
    {"code", number()}, {"name", text()}, {"meaning", text()}, {"steps_per_unit", number()},
    {"kind", one_of(kFigureKindNames), "A `fault` is 0 while all is well"}}).named("Figure");
  const Type target = object({
    {"name", text(), "Such as `ch`"}, {"scope", text(), "Which list of `parameters` it has"},
    {"first_byte", number()}, {"count", number()}, {"numbered", on_off()}}).named("TargetKind");
  return object({
    {"version", number()}, {"channels", number()}, {"auxes", number()}, {"quad", on_off()}, {"rate", number()},
    {"parameters", map_of(list_of(parameter_type())), "By scope"},
    {"sections", map_of(list_of(object({{"name", text()}, {"title", text()}}).named("Section"))), "By scope"},
    {"targets", list_of(target)},
    {"fader_marks", list_of(tuple({{"position", number()}, {"value", number()}})), "The corners of the fader's law"},
    {"figures", list_of(figure)},
  }).named("Description");
}

Type error_code_type() {
  std::vector<std::string_view> names;
  names.reserve(kErrors.size());
  for (const ErrorRow& row : kErrors) {
    names.push_back(row.name);
  }
  return one_of(names).named("ErrorCode");
}

}  // namespace

void add_console_requests(RequestTable& table) {
  using enum UserRole;
  using enum Pace;
  const Type names = map_of(text()).named("Names");
  const Type tap_set = object({
    {"number", number()}, {"name", text(), "Of the file that it came from, if any"}, {"taps", number(), "How many"}}).named("TapSet");
  const Type filter = tuple({
    {"tuning", number()}, {"damping", number()}, {"direct", number()}, {"band", number()}, {"low", number()}}).named("Filter");
  const Type send = object({{"counter", number()}, {"from", text()}, {"to", text()}}).named("Send");
  const Type capture = object({
    {"name", text()}, {"slot", text(), "`a` or `b`"}, {"frames", number()}, {"time", number(), "In seconds since 1970"}}).named("CaptureEntry");
  const Fields captures = {{"captures", list_of(capture), "Newest first"}};

  table.add({
    {"describe", "", kViewer, kQuick, "Describe the console and its controls",
     {Field{"banks", on_off(), "List the controls of every bank, and not only of bank 0"}.optional()}, description_type()},
    {"names", "", kViewer, kQuick, "Give the name of every target that has one", {}, object({{"names", names}})},
    {"name", "", kEngineer, kQuick, "Name a target", {{"target", text(), "Such as `ch.3`"}, {"text", label()}}},
    {"set", "", kEngineer, kSlow, "Set controls: all of them, or none",
     {{"name", text(), "Such as `ch.1-8.fader`"},
      Field{"value", word(), "As in a text file, so a switch is the text `true` or `false`. It is needed unless `text` is given"}.optional(),
      Field{kFileTextKey, text(), "For `fir.taps`, a file of taps in place of `value`"}.optional(),
      Field{kFileKey, label(), "That file's name"}.optional()}},
    {"taps", "", kViewer, kQuick, "List the sets of filter taps, or give one",
     {Field{"number", number(), "The set to give"}.optional()},
     object({Field{"sets", list_of(tap_set)}.optional(), Field{"taps", list_of(number())}.optional()})},
    {"filters", "", kViewer, kSlow, "Give the filters of some strips",
     {{"channels", list_of(word()), "Up to 256 channel numbers, or names of strips"}},
     object({{"rate", number()}, {"filters", list_of(list_of(filter)), "For each strip, its low cut, high cut and four bands"}})},
    {"schedule", "", kViewer, kQuick, "Give one line's schedule, as `sigmix schedule --json` has it", {{"line", number(), "From 1"}},
     object({{"lines", number()}, {"nodes", list_of(text())}, {"sends", list_of(send)}}).named("Schedule")},
    {"captures", "", kViewer, kSlow, "List the analyser's captures", {}, object(captures)},
    {"delete_capture", "", kEngineer, kSlow, "Delete a capture", {{"name", text()}}},
  });
  table.events.insert(table.events.end(), {
    {"names", "Names change. One that has been cleared is empty", {{"names", names}}},
    {"captures", "A capture ends, or is deleted", captures},
    {"problem", "Something fails that no request is waiting for, such as writing a capture", {{"text", text()}}},
    {"refusal", "A four-byte message is refused, on a connection that has asked for causes",
     {{"name", text(), "Of the control, or empty"}, {"code", error_code_type()}, {"error", text()}}},
  });
}
// clang-format on

}  // namespace sigmix::protocol
