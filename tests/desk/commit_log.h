// Keeps every commit of a desk, as text that a test can compare.
#pragma once

#include <fmt/core.h>

#include <string>
#include <vector>

#include "desk/state/desk.h"

namespace sigmix::desk {

struct CommitLog : CommitReader {
  struct Entry {
    std::uint64_t number;
    Author author;
    Origin origin;
    std::vector<std::string> changes = {};   // "ch.1.fader 0 to -300"
    std::vector<std::string> as_asked = {};  // "ch.1.fader"
  };

  using CommitReader::CommitReader;

  void read(const Commit& commit) override {
    Entry& entry = entries.emplace_back(Entry{commit.number, commit.author, commit.origin});
    for (const Change& change : commit.changes) {
      const std::string name = format_name(desk().control_at(change.slot));
      entry.changes.push_back(fmt::format("{} {} to {}", name, change.before, change.after));
      if (change.kind == Change::kAsAsked) {
        entry.as_asked.push_back(name);
      }
    }
  }

  std::vector<Entry> entries;
};

}  // namespace sigmix::desk
