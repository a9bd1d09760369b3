// Every set of taps that a transversal filter has been given. A set never changes and never goes,
// so its number can stand for it on the desk, in an undo and in a take, and the audio needs no
// copy. One thread adds to it; any may read a set whose number it has been told.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "desk/controls/taps.h"
#include "protocol/parameter.h"

namespace sigmix::desk {

constexpr int kMostTapSets = 4096;

struct TapSet {
  std::string name;
  std::vector<float> taps;
};

// Whether it is a number or `off`, and not a file or a list.
bool names_tap_set(std::string_view text);

class TapLibrary {
 public:
  std::function<std::vector<float>(const std::string& path)> read_file =
      [](const std::string& path) { return parse_taps(TextFile::read(path)); };

  int size() const { return size_; }
  // From 1.
  const TapSet& at(int number) const { return *sets_[number - 1]; }

  // These return its number, which is an old one if the taps are. They throw a TextError.
  protocol::Value add(TapSet set);
  // A list in brackets, or a file in the folder.
  protocol::Value load(std::string_view text, const std::optional<std::string>& folder);

  // Takes in what has been added to a copy of it: all of that, or if there is no room, none.
  // Returns the number that each of the copy's sets has here, by its number there.
  std::vector<protocol::Value> adopt(const TapLibrary& copy);

 private:
  // 0 if it has none with those taps.
  protocol::Value find(const TapSet& set) const;
  void check_room(int more) const;

  std::vector<std::shared_ptr<const TapSet>> sets_{kMostTapSets};
  int size_ = 0;
};

}  // namespace sigmix::desk
