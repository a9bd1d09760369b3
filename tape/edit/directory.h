// The directory of takes: what is known of each source, and what people have written about it. For
// the control thread.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tape/edit/edit_fields.h"
#include "tape/edit/sources.h"

namespace sigmix::tape {

struct DirectoryEntry {
  std::string source;
  std::string title;
  int take;
  std::string date;
  std::string comment;
  double seconds;
  int tracks;
  std::optional<double> stamp_seconds;
};

class Directory {
 public:
  // By "SOURCE/title" and so on. They are kept even while their source is missing.
  using Texts = std::map<std::string, std::string>;

  explicit Directory(Texts texts) : texts_(std::move(texts)) {}

  // Throws for a column that it lacks.
  std::vector<DirectoryEntry> list(const Sources& sources, const std::string& sorted_by) const;

  // Takes any of `title`, `take`, `date` and `comment`, and returns those.
  Texts describe(const Source& source, const EditFields& fields);

 private:
  DirectoryEntry entry_of(const Source& source) const;

  Texts texts_;
};

}  // namespace sigmix::tape
