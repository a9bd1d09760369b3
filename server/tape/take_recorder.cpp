#include "server/tape/take_recorder.h"

#include <fmt/core.h>

#include "dsp/vector/dither.h"
#include "server/base/log.h"
#include "server/engine/recording.h"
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
    const desk::Value source = desk_.get({channel, desk::rows().source.choice});
    const int input =
        desk::source_kind(source) == desk::kInSource ? desk::source_number(source) : 0;
    if (desk_.get({channel, desk::rows().channel_setup.arm}) != 0) {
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
  return desk_.get({desk::Target::tape(), desk::rows().tape.lag});
}

void TakeRecorder::when_ready(std::function<void()> act, const Done& failed) {
  auto guarded = [act = std::move(act), failed] {
    try {
      act();
    } catch (const std::exception& error) {
      failed(Error::of(error));
    }
  };
  if (is_busy_) {
    waiting_.emplace_back(std::move(guarded));
  } else {
    guarded();
  }
}

void TakeRecorder::after_job(const Done& done) {
  if (is_busy_) {
    waiting_.emplace_front([done] { done({}); });
  } else {
    done({});
  }
}

// It is busy until what this returns is called.
Done TakeRecorder::then_go_on(const Done& done) {
  is_busy_ = true;
  return [this, done](const std::optional<Error>& error) {
    is_busy_ = false;
    done(error);
    while (!is_busy_ && !waiting_.empty()) {
      const std::function<void()> act = std::move(waiting_.front());
      waiting_.pop_front();
      act();
    }
  };
}

void TakeRecorder::begin(std::optional<Punch> punch, const Done& begun) {
  check_armed();
  const std::vector<tape::Overdub::Armed> tracks = armed();
  std::vector<tape::RecordedFile> files;
  files.reserve(tracks.size());
  for (const auto [track, input] : tracks) {
    files.push_back(
        {track_file_name(desk_, track + 1), {static_cast<int>(files.size()), 1}, dsp::kFloatBits});
  }
  const int rate_hz = engine_.machine().rate_hz;
  const auto open = [files, rate_hz, state = edits_.state()] {
    return std::make_unique<tape::Recorder>(next_take_in(state->sources), files, rate_hz,
                                            log_error);
  };
  const Done done = then_go_on(begun);
  const auto start = [=, this](std::unique_ptr<tape::Recorder>& recorder) {
    if (engine_.machine().rate_hz != rate_hz) {
      throw std::runtime_error("the rate changed as the recording began; try again");
    }
    recording_ = {recorder->folder(), rate_hz, punch};
    engine_.deck().overdub().begin(tracks, in_frames(punch), std::move(recorder));
    done({});
  };
  jobs_.run(Jobs::kRecorder, open, start, done);
}

void TakeRecorder::end(const Done& laid) {
  const Underway take = *std::exchange(recording_, {});
  auto recorded = std::make_shared<tape::Overdub::Recorded>(engine_.deck().overdub().end());
  edits_.change([take, recorded,
                 lag = lag_frames()](tape::Editor& editor) { lay(take, *recorded, lag, editor); },
                engine_.machine().rate_hz,
                [done = then_go_on(laid)](const EditState& /*before*/,
                                          const std::optional<Error>& error) { done(error); });
}

void TakeRecorder::lay(const Underway& take, const tape::Overdub::Recorded& recorded,
                       tape::Frames lag, tape::Editor& editor) {
  const auto& [folder, rate_hz, punch] = take;
  const auto& [recorder, first_frame, frames] = recorded;
  const tape::Frames home = first_frame - lag;
  if (recorder) {
    recorder->finish(std::max<tape::Frames>(home, 0));
  }
  if (recorder && frames == 0) {
    std::filesystem::remove_all(folder);
    throw std::runtime_error("nothing was recorded, since the tape had not yet begun to roll");
  }
  editor.rescan(folder);
  log_info(fmt::format("recorded {}", folder.string()));
  if (!recorder || recorder->has_failed()) {
    throw std::runtime_error(
        fmt::format("the recording broke off; what there is of it is in {}", folder.string()));
  }
  const auto on_list = [&](double seconds) {
    return tape::frames_in(seconds, editor.list().rate_hz);
  };
  const Punch within = punch.value_or(Punch{0, tape::kLongestTapeSeconds});
  try {
    editor.change(with_recording(editor, *editor.sources().find(folder.filename()),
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
