// The request table's rows for the automation's takes and their lanes.
#include "protocol/control.h"
#include "protocol/requests/table.h"

namespace sigmix::protocol {

// clang-format off
void add_automation_requests(RequestTable& table) {
  using namespace type;
  using enum UserRole;
  using enum Pace;
  constexpr int kMostColumns = 4096;
  const Field take = Field{"take", whole(0, kMostTakes), "Its number (default: the current one)"}.optional().as("N");
  const Field chosen = Field{"take", whole(0, kMostTakes), "Its number"}.optional().as("N").needed_by_ctl();
  const Type entry = object({
    {"number", number()}, {"before", number(), "The take that it was made from, or 0"},
    {"name", text()}, {"kept", on_off()}, {"moves", number(), "How many"}}).named("TakeEntry");
  const Type list = object({
    {"takes", list_of(entry)}, {"current", number()},
    {"length", number(), "Of the tape in seconds, or 0 if it has no end"}}).named("TakeList");
  const Type lane = object({
    {"name", text(), "Of its control"}, {"moves", number(), "How many"}, {"last", number(), "When the last one is, in seconds"}}).named("LaneEntry");
  const Type move = tuple({{"seconds", number()}, {"value", number()}}).named("Move");

  table.groups.push_back({"take", "Manage the automation"});
  table.add({
    {"takes", "take list", kViewer, kQuick, "List the automation's takes, and mark the current one", {}, list},
    {"select_take", "take select", kEngineer, kQuick, "Make a take current; 0 is none", {chosen}},
    {"keep_take", "take keep", kEngineer, kQuick, "Mark a take as kept", {take}},
    {"name_take", "take name", kEngineer, kQuick, "Name a take", {chosen, Field{"name", label(), "Its new name"}.as("NAME")}},
    {"drop_take", "take drop", kEngineer, kQuick, "Delete a take", {take}},
    {"tidy_takes", "take tidy", kEngineer, kQuick, "Delete all takes but the current one and those that are kept"},
    {"export_take", "take export", kViewer, kSlow, "Give a take as a moves file", {take}, object({{"text", text()}})},
    {"import_take", "take import", kEngineer, kSlow, "Make a moves file the current take, and give its number",
     file_fields("A moves file") + Fields{Field{"name", label(), "Its name"}.optional().as("NAME")}, object({{"take", number()}})},
    {"lanes", "", kViewer, kSlow, "List a take's lanes", {take}, object({{"lanes", list_of(lane)}})},
    {"lane", "", kViewer, kSlow, "Give enough of a lane to draw it",
     {{"columns", whole(1, kMostColumns)}, {"from", number(), "In seconds"}, {"to", number(), "In seconds"}, {"name", text(), "Of its control"}, take},
     object({{"moves", list_of(move), "The one in force at `from`, and then at most the lowest, highest and last of each column"}})},
  });
  table.events.push_back({"takes", "Anything in the reply to `takes` changes", list.parts});
}
// clang-format on

}  // namespace sigmix::protocol
