// What a show holds. Plain data, for any thread.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "desk/controls/tap_library.h"
#include "desk/state/lane.h"
#include "protocol/control.h"

namespace sigmix::desk {

struct StoredScene {
  std::string name;
  std::string text;  // a scene file
};

// The whole of the automation, as one pass left it.
struct Take {
  int before = 0;  // the take that it was made from, if any
  std::string name = {};
  bool is_kept = false;
  std::vector<Lane> lanes = {};
  std::vector<std::int64_t> unknown_lanes = {};  // by id, of controls that this release lacks
};

// The whole of a show, or what has changed in one, where an empty scene or take is a deletion.
// Controls go by name, as in "ch.3.fader".
struct ShowContents {
  std::map<std::string, protocol::Value> controls = {};
  std::map<std::string, std::string> labels = {};  // "ch.3.name"
  std::optional<protocol::ConsoleSize> size = {};
  std::optional<std::string> opening =
      {};  // the scene and settings that the server was started with
  std::optional<std::vector<std::string>> tracks = {};  // the files that it last played
  std::map<int, std::optional<StoredScene>> scenes = {};
  std::map<int, std::optional<Take>> takes = {};
  std::optional<int> current_take = {};          // 0 for none
  std::map<std::string, std::string> tape = {};  // the editor's list, points and directory
  std::map<int, TapSet> tap_sets = {};
  // Names that this release does not know. What the show has under them stays in it, unread.
  std::set<std::string> unknown_names = {};

  bool empty() const {
    return controls.empty() && labels.empty() && !size && !opening && !tracks && scenes.empty() &&
           takes.empty() && !current_take && tape.empty() && tap_sets.empty();
  }

  // Takes whatever it has no value of its own for.
  void fall_back_on(ShowContents older) {
    const auto keep_newer = [](auto& newer, auto& old) { newer = newer ? newer : old; };
    controls.merge(older.controls);
    labels.merge(older.labels);
    scenes.merge(older.scenes);
    takes.merge(older.takes);
    tape.merge(older.tape);
    tap_sets.merge(older.tap_sets);
    keep_newer(size, older.size);
    keep_newer(opening, older.opening);
    keep_newer(tracks, older.tracks);
    keep_newer(current_take, older.current_take);
  }
};

// Where changes go, to be saved.
using Keep = std::function<void(ShowContents changes)>;

}  // namespace sigmix::desk
