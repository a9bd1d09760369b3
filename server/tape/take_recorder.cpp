#include "server/tape/take_recorder.h"

#include <fmt/core.h>

#include "dsp/vector/dither.h"
#include "server/engine/recording.h"
#include "server/log.h"
#include "tape/edit/edit_kinds.h"
#include "tape/edit/splicing.h"

namespace sigmix::server {
namespace {

std::filesystem::path next_take_in(const tape::Sources& sources) {
  for (int number = 1;; ++number) {
    const std::string name = fmt::format("take-{}", number);
    if (std::error_code unknown;
        !sources.has(name) && !std::filesystem::exists(sources.folder() / name, unknown)) {
      return sources.folder() / name;
    }
  }
}

}  // namespace

std::vector<tape::Overdub::Armed> TakeRecorder::armed() const {
  std::vector<tape::Overdub::Armed> tracks;
  for (int track = 0; track < desk_.size().channels; ++track) {
    const desk::Target channel = desk::Target::channel(track + 1);
    const desk::Value source = desk_.get({channel, protocol::kSource});
    const int input =
        protocol::source_kind(source) == protocol::kInSource ? protocol::source_number(source) : 0;
    if (desk_.get({channel, protocol::kArm}) != 0) {
      tracks.push_back({track, input > 0 ? input - 1 : track});
    }
  }
  return tracks;
}

void TakeRecorder::check_armed() const {
  if (armed().empty()) {
    throw std::runtime_error("no channel is armed; set ch.N.arm first");
  }
}

tape::Overdub::Punch TakeRecorder::in_frames(std::optional<Punch> punch) const {
  const int rate_hz = engine_.machine().rate_hz;
  // A take is laid early by the lag, and nothing can lie before the top.
  tape::Overdub::Punch frames{.earliest = lag_frames()};
  if (punch) {
    frames.in = tape::frames_in(punch->in, rate_hz);
    frames.out = tape::frames_in(punch->out, rate_hz);
    frames.crossfade = tape::usual_crossfade(rate_hz);
  }
  return frames;
}

tape::Frames TakeRecorder::lag_frames() const {
  return desk_.get({desk::Target::tape(), protocol::kRecordingLag});
}

void TakeRecorder::begin(std::optional<Punch> punch) {
  check_armed();
  std::vector<tape::RecordedFile> files;
  for (const auto [track, input] : armed()) {
    files.push_back(
        {track_file_name(desk_, track + 1), {static_cast<int>(files.size()), 1}, dsp::kFloatBits});
  }
  const int rate_hz = engine_.machine().rate_hz;
  auto recorder =
      std::make_unique<tape::Recorder>(next_take_in(editor_.sources()), files, rate_hz, log_error);
  recording_ = {recorder->folder(), rate_hz, punch};
  engine_.deck().overdub().begin(armed(), in_frames(punch), std::move(recorder));
}

void TakeRecorder::end() {
  const auto [folder, rate_hz, punch] = *std::exchange(recording_, {});
  const auto [recorder, first_frame, frames] = engine_.deck().overdub().end();
  const tape::Frames home = first_frame - lag_frames();
  if (recorder) {
    recorder->finish(std::max<tape::Frames>(home, 0));
  }
  if (recorder && frames == 0) {
    std::filesystem::remove_all(folder);
    throw std::runtime_error("nothing was recorded, since the tape had not yet begun to roll");
  }
  editor_.rescan(folder);
  log_info(fmt::format("recorded {}", folder.string()));
  if (!recorder || recorder->has_failed()) {
    throw std::runtime_error(
        fmt::format("the recording broke off; what there is of it is in {}", folder.string()));
  }
  const auto on_list = [this](double seconds) {
    return tape::frames_in(seconds, editor_.list().rate_hz);
  };
  const Punch within = punch.value_or(Punch{0, tape::kLongestTapeSeconds});
  try {
    editor_.change(with_recording(editor_, *editor_.sources().find(folder.filename()),
                                  on_list(static_cast<double>(home) / rate_hz),
                                  {on_list(within.in), on_list(within.out)}));
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(
        fmt::format("{} was recorded, but is not on the tape: {}", folder.string(), error.what()));
  }
}

void TakeRecorder::rehearse(std::optional<Punch> punch) {
  if (is_recording()) {
    return;
  }
  if (punch) {
    engine_.deck().overdub().begin(armed(), in_frames(punch), nullptr);
  } else {
    engine_.deck().overdub().end();
  }
}

}  // namespace sigmix::server
