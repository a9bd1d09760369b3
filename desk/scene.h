// Setting the desk from text: one name and value, or a scene file of them. For the control thread.
#pragma once

#include <string>
#include <string_view>

#include "desk/desk.h"
#include "desk/text_file.h"
#include "protocol/names.h"

namespace sigmix::desk {

// A name and a value, checked against a desk.
struct Assignment {
  protocol::Selection selection;
  Value value = 0;
  std::string label;  // in place of the value, for `name`

  // Throws a protocol::TextError.
  static Assignment parse(std::string_view name, std::string_view value, const Desk& desk);

  bool is_label() const { return selection.parameter == nullptr; }
  void apply_to(Desk& desk) const;
};

// Links are made first, and the rest in the order of the file. A file with a mistake changes
// nothing.
void apply_scene(const TextFile& file, Desk& desk);

}  // namespace sigmix::desk
