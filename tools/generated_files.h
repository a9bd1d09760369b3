// The files that are written, in whole or in part, from the control and request tables. For any
// thread.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace sigmix::tools {

struct GeneratedFile {
  std::filesystem::path path;
  std::string present;
  std::string fresh;
};

// `root` is the top of the source tree. Throws if a file that has prose of its own cannot be read,
// or has no place for one of its tables.
std::vector<GeneratedFile> generated_files(const std::filesystem::path& root);

struct CommentMarks {
  std::string_view open = "<!--";
  std::string_view close = "-->";
};

// Replaces what lies between the comment `generated: NAME` and the next comment `end`.
void place(std::string& page, std::string_view name, const std::string& text,
           CommentMarks marks = {});

}  // namespace sigmix::tools
