// Edit lists and labels as text. For any thread but an audio thread. Readers throw, by line.
#pragma once

#include <string>
#include <vector>

#include "tape/edit/edit_list.h"
#include "tape/edit/sources.h"
#include "tape/time/timecode.h"
#include "text/text_file.h"

namespace sigmix::tape {

// What could not be honoured, a line each.
using Notes = std::vector<std::string>;

// Of a list that neither gives one nor has a source that does.
constexpr int kUsualListRateHz = 48000;

struct ListReading {
  const Sources& sources;
  FrameRate frame_rate = {};
  int rate_hz = 0;  // for a list that gives none; with 0, that of its first source
};

// Ours, or CMX3600, told apart by what is in it. Faults are left for lay_out() to find.
EditList read_list(const TextFile& file, const ListReading& reading, Notes& notes);
EditList read_toml_list(const TextFile& file, const ListReading& reading);
EditList read_cmx_list(const TextFile& file, const ListReading& reading, Notes& notes);

enum class ListFormat { kToml, kCmx, kJump };
// "toml", "cmx" or "jump". Throws a TextError for anything else.
ListFormat parse_list_format(std::string_view word);

std::string write_list(const EditList& list, ListFormat format, const ListReading& reading,
                       Notes& notes);
std::string write_toml_list(const EditList& list);
std::string write_cmx_list(const EditList& list, const ListReading& reading, Notes& notes);
std::string write_jump_edits(const EditList& list, const Sources& sources, Notes& notes);

// Audacity's: a point is a marker, and a region is a label.
void read_labels(const TextFile& file, EditList& list);
std::string write_labels(const EditList& list);

// In quotes, for TOML.
std::string samples_text(Frames frames);

}  // namespace sigmix::tape
