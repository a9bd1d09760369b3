#include "tape/files/sound_notes.h"

#include <cstring>
#include <map>
#include <pugixml.hpp>

#include "text/text_file.h"
#include "text/words.h"

namespace sigmix::tape {
namespace {

constexpr std::size_t kRiffWord = 4;

// Little-endian, and 0 past the end.
std::uint32_t riff_word(std::string_view bytes, std::size_t index) {
  std::uint32_t word = 0;
  if (bytes.size() >= (index + 1) * kRiffWord) {
    std::memcpy(&word, &bytes[index * kRiffWord], kRiffWord);
  }
  return word;
}

void read_cue_details(std::string_view list, std::map<std::uint32_t, Mark>& cues) {
  for (list.remove_prefix(kRiffWord); list.size() >= 3 * kRiffWord;) {
    const std::size_t size = riff_word(list, 1);
    const std::string_view body = list.substr(2 * kRiffWord, size);
    const auto cue = cues.find(riff_word(body, 0));
    if (cue != cues.end() && body.size() >= kRiffWord && list.starts_with("labl")) {
      const std::string_view text = body.substr(kRiffWord);
      cue->second.text = as_one_line(as_utf8(std::string(text.substr(0, text.find('\0')))));
    } else if (cue != cues.end() && list.starts_with("ltxt")) {
      cue->second.length = riff_word(body, 1);
    }
    list.remove_prefix(std::min(2 * kRiffWord + size + size % 2, list.size()));
  }
}

}  // namespace

std::vector<Mark> parse_cues(std::string_view points, const std::vector<std::string>& lists) {
  constexpr std::size_t kPointWords = 6;  // its id first, and its frame last
  std::map<std::uint32_t, Mark> cues;
  for (std::size_t word = 1; (word + kPointWords) * kRiffWord <= points.size();
       word += kPointWords) {
    cues[riff_word(points, word)].at = riff_word(points, word + kPointWords - 1);
  }
  for (const std::string& list : lists) {
    if (list.starts_with("adtl")) {
      read_cue_details(list, cues);
    }
  }
  std::vector<Mark> marks;
  marks.reserve(cues.size());
  for (auto& [id, mark] : cues) {
    marks.push_back(std::move(mark));
  }
  return marks;
}

std::vector<std::string> parse_track_names(std::string_view xml, int channels) {
  constexpr std::size_t kMostNameBytes = 200;
  pugi::xml_document document;
  document.load_buffer(xml.data(), std::min(xml.find('\0'), xml.size()));
  std::vector<std::string> names;
  int place = 0;
  for (const pugi::xml_node track :
       document.child("BWFXML").child("TRACK_LIST").children("TRACK")) {
    const int channel = track.child("INTERLEAVE_INDEX").text().as_int(++place);
    const std::string name = as_utf8(track.child_value("NAME"));
    if (channel >= 1 && channel <= channels && name.size() <= kMostNameBytes) {
      names.resize(channels);
      names[channel - 1] = one_line(name);
    }
  }
  return names;
}

}  // namespace sigmix::tape
