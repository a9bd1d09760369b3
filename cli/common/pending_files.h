// Results that appear whole or not at all. For the main thread.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace sigmix::cli {

// Each file is written under a hidden name. Unless they are kept, they go, and so does any folder
// that was made for them.
class PendingFiles {
 public:
  using Path = std::filesystem::path;

  PendingFiles(Path folder, std::vector<Path> inputs);
  ~PendingFiles();
  PendingFiles(const PendingFiles&) = delete;
  PendingFiles& operator=(const PendingFiles&) = delete;

  // Returns where to write it. Throws if it would replace an input, or anything but a file.
  Path add(const std::string& name);

  // Gives every file its name, replacing any earlier result.
  void keep();

 private:
  Path hidden_path(const std::string& name) const;
  void make_folder();

  Path folder_;
  std::vector<Path> inputs_;
  std::vector<std::string> names_;
  std::vector<Path> folders_made_;  // innermost first
};

// From then on a signal does not end the program, which must check, so that its pending files go.
void note_interruptions();
void check_not_interrupted();

// One such file, of text.
void write_whole(const std::filesystem::path& path, const std::string& text,
                 std::vector<std::filesystem::path> inputs = {});

}  // namespace sigmix::cli
