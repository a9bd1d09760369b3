#include "cli/common/tap_files.h"

#include <fmt/core.h>

#include "cli/common/terminal.h"
#include "desk/controls/tap_library.h"
#include "dsp/effects/transversal.h"
#include "tape/files/sound_file.h"
#include "tape/files/track_sheet.h"
#include "text/words.h"

namespace sigmix::cli {

std::vector<float> read_tap_file(const std::string& path, int rate_hz) {
  if (!tape::is_audio_file(path)) {
    return desk::parse_taps(TextFile::read(path));
  }
  tape::SoundReader reader(path);
  if (reader.channels() != 1) {
    throw std::runtime_error(
        fmt::format("{} has {} channels, and a filter's taps are mono", path, reader.channels()));
  }
  std::vector<float> taps(dsp::kMostTaps + 1);
  taps.resize(reader.read(taps));
  try {
    desk::check_taps(taps);
  } catch (const TextError& error) {
    throw std::runtime_error(fmt::format("{}: {}", path, error.what()));
  }
  if (reader.rate_hz() != rate_hz) {
    print_note(fmt::format("{} is at {} Hz and the console at {}, so its curve will be shifted",
                           path, reader.rate_hz(), rate_hz));
  }
  return taps;
}

}  // namespace sigmix::cli
