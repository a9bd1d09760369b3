// The request table: every JSON request and event. The server's checks, the words of `ctl`, the
// TypeScript types and the manual's tables all derive from it. Constant, for any thread.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "protocol/requests/types.h"
#include "protocol/user_role.h"

namespace sigmix::protocol {

// A slow request may wait for a job thread, and so is answered later.
enum class Pace { kQuick, kSlow };

struct RequestRow {
  std::string name;
  std::string command;  // the words of `ctl` that make it, if any: "scene store"
  UserRole role;
  Pace pace;
  std::string help;
  Fields fields = {};
  Type reply = {};
};

struct EventRow {
  std::string name;
  std::string when;
  Fields fields = {};
};

// What each first word of a two-word command is for.
struct CommandGroup {
  std::string_view word;
  std::string_view help;
};

struct RequestTable {
  std::vector<RequestRow> requests;
  std::vector<EventRow> events;
  std::vector<CommandGroup> groups;

  // Null if there is none.
  const RequestRow* find(std::string_view name) const;

  void add(std::initializer_list<RequestRow> rows) { requests.insert(requests.end(), rows); }
};

const RequestTable& request_table();

// The parts of it, each in a source of its own.
void add_console_requests(RequestTable& table);
void add_scene_requests(RequestTable& table);
void add_automation_requests(RequestTable& table);
void add_tape_requests(RequestTable& table);

}  // namespace sigmix::protocol
