// Between the desk and text: one name and value, or a scene file of them. For any thread but an
// audio thread.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "desk/state/desk.h"
#include "protocol/names.h"
#include "text/text_file.h"

namespace sigmix::desk {

// A value that the desk accepts for all of a selection. Taps may be a file in the folder. Throws a
// TextError.
Value parse_setting(const protocol::Selection& selection, std::string_view name,
                    std::string_view value, const Desk& desk,
                    const std::optional<std::string>& folder);
// What that reads back on any desk.
std::string write_setting(Setting setting, const TapLibrary& library);

// A name such as ch.*.fader counts once for each of its controls. Throws a TextError past the
// limit.
void count_settings(const protocol::Selection& selection, std::size_t& count);

// A name and a value, checked against a desk.
struct Assignment {
  protocol::Selection selection;
  Value value = 0;
  std::string label;  // in place of the value, for `name`

  // Throws a TextError.
  static Assignment parse(std::string_view name, std::string_view value, const Desk& desk,
                          const std::optional<std::string>& folder = {});

  bool is_label() const { return selection.parameter == nullptr; }
  void apply_to(Desk& desk) const;
};

// What becomes of a name that this release does not know. A scene in a show may be from a later
// one.
enum class Unknown { kRefuse, kPassOver };

// Links are made first, and the rest in the order of the file. A file with a mistake changes
// nothing.
void apply_scene(const TextFile& file, Desk& desk);
// One that was stored from a desk opens even if it howls.
void restore_scene(const TextFile& file, Desk& desk, Unknown unknown = Unknown::kRefuse);

// What a scene's [console] table says of the console that it was made on.
struct SceneConsole {
  std::optional<int> channels;
  std::optional<int> auxes;
  bool low_latency = false;
  bool is_quad = false;

  static SceneConsole of(const TextFile& file, Unknown unknown = Unknown::kRefuse);
  std::string text() const;
};

// Names, colours and the mix. It leaves out what is at its default, both here and on `bare`, the
// desk that the scene may be read on top of.
std::string write_scene(const Desk& desk, const Desk& bare);

}  // namespace sigmix::desk
