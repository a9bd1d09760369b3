#include "desk/show/show_takes.h"

#include <fmt/core.h>

#include <bit>
#include <cmath>
#include <cstring>

#include "desk/show/stored_name.h"

namespace sigmix::desk {
namespace {

// Seconds as a little-endian double, then the value.
constexpr std::size_t kEventBytes = sizeof(double) + sizeof(protocol::Value);
static_assert(std::endian::native == std::endian::little);

std::string pack(const Events& events) {
  std::string bytes(events.size() * kEventBytes, 0);
  char* next = bytes.data();
  for (const auto& [seconds, value] : events) {
    std::memcpy(next, &seconds, sizeof seconds);
    std::memcpy(next + sizeof seconds, &value, sizeof value);
    next += kEventBytes;
  }
  return bytes;
}

// Nothing, for a control that this release does not know.
std::optional<Lane> read_lane(Database& database, std::int64_t id, ShowContents& contents) {
  const std::vector<Database::Row> rows =
      database.query("SELECT name, events FROM lanes WHERE id = ?", {id});
  const auto& name = std::get<std::string>(rows.at(0)[0]);
  const auto& bytes = std::get<std::string>(rows[0][1]);
  const std::optional<Control> control = stored_control(name);
  if (!control) {
    contents.unknown_names.insert(name);
    return std::nullopt;
  }
  Events events(bytes.size() / kEventBytes);
  bool is_sound = !control->is_label() && control->parameter().role == protocol::Role::kMix &&
                  id > 0 && !events.empty() && bytes.size() % kEventBytes == 0;
  for (std::size_t index = 0; index < events.size() && is_sound; ++index) {
    auto& [seconds, value] = events[index];
    std::memcpy(&seconds, &bytes[index * kEventBytes], sizeof seconds);
    std::memcpy(&value, &bytes[index * kEventBytes + sizeof seconds], sizeof value);
    is_sound = control->parameter().allows(value) && std::isfinite(seconds) &&
               (index == 0 ? seconds == 0 : seconds > events[index - 1].seconds);
  }
  if (!is_sound) {
    throw std::runtime_error(fmt::format("a lane of {} has impossible moves", name));
  }
  return Lane{*control, std::make_shared<Events>(std::move(events)), id};
}

}  // namespace

void read_takes(Database& database, ShowContents& contents) {
  const auto take_number = [](const Database::Cell& cell) {
    return static_cast<int>(std::clamp<std::int64_t>(std::get<std::int64_t>(cell), -1, INT16_MAX));
  };
  std::map<std::int64_t, std::optional<Lane>> lanes;
  for (const Database::Row& row : database.query("SELECT number, before, name, kept FROM takes")) {
    Take& take = contents.takes[take_number(row[0])].emplace(
        Take{take_number(row[1]), std::get<std::string>(row[2]), row[3] != Database::Cell(0)});
    for (const auto& use : database.query("SELECT lane FROM take_lanes WHERE take = ?", {row[0]})) {
      const auto id = std::get<std::int64_t>(use[0]);
      if (!lanes.contains(id)) {
        lanes[id] = read_lane(database, id, contents);
      }
      if (lanes[id]) {
        take.lanes.push_back(*lanes[id]);
      } else {
        take.unknown_lanes.push_back(id);
      }
    }
  }
  for (const Database::Row& row : database.query("SELECT take FROM automation")) {
    contents.current_take = take_number(row[0]);
  }
  const auto is_there = [&](int number) { return number == 0 || contents.takes.contains(number); };
  bool is_sound = is_there(contents.current_take.value_or(0));
  for (const auto& [number, take] : contents.takes) {
    is_sound = is_sound && number > 0 && is_there(take->before);
  }
  if (!is_sound) {
    throw std::runtime_error("it names a take that it does not have");
  }
}

void write_takes(Database& database, const ShowContents& changes) {
  for (const auto& [number, take] : changes.takes) {
    database.query("DELETE FROM take_lanes WHERE take = ?", {number});
    database.query("DELETE FROM takes WHERE number = ?", {number});
    if (!take) {
      continue;
    }
    database.query("INSERT INTO takes VALUES (?, ?, ?, ?)",
                   {number, take->before, take->name, take->is_kept ? 1 : 0});
    for (const auto& [control, events, id] : take->lanes) {
      if (database.query("SELECT id FROM lanes WHERE id = ?", {id}).empty()) {
        database.query("INSERT INTO lanes VALUES (?, ?, CAST(? AS BLOB))",
                       {id, protocol::format_name(control), pack(*events)});
      }
      database.query("INSERT INTO take_lanes VALUES (?, ?)", {number, id});
    }
    for (const std::int64_t id : take->unknown_lanes) {
      database.query("INSERT INTO take_lanes VALUES (?, ?)", {number, id});
    }
  }
  if (!changes.takes.empty()) {
    database.query("DELETE FROM lanes WHERE id NOT IN (SELECT lane FROM take_lanes)");
  }
  if (changes.current_take) {
    database.query("REPLACE INTO automation VALUES (1, ?)", {*changes.current_take});
  }
}

}  // namespace sigmix::desk
