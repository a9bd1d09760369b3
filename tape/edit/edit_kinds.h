// The kinds of edit that can be asked for by name, after the BBC's. For the editor's thread.
#pragma once

#include <map>
#include <string>

#include "tape/edit/editor.h"

namespace sigmix::tape {

// Gives the editor's list as it would be after the edit, or throws.
using EditKind = EditList (*)(const Editor& editor, const EditFields& fields);
const std::map<std::string, EditKind>& edit_kinds();

// Lays a take that has just been recorded, from its frame `home` of the tape, on its own tracks and
// within `punch`.
EditList with_recording(const Editor& editor, const Source& take, Frames home, Span punch);

}  // namespace sigmix::tape
