// Audio files: finding them, laying them on tracks, reading and writing them.
#include "tests/support/files.h"

#include <gmock/gmock.h>
#include <sys/stat.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <memory>
#include <numbers>
#include <stdexcept>
#include <string>
#include <vector>

#include "tape/files/file_reel.h"
#include "tape/files/sound_file.h"
#include "tape/files/track_sheet.h"
#include "tests/reference/signals.h"
#include "tests/tape/reels.h"

namespace sigmix::tape {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;
using tests::Samples;
using tests::write_sound;

auto refuses(const std::string& words) { return ThrowsMessage<std::exception>(HasSubstr(words)); }

TrackSheet sheet_of(const std::vector<std::string>& paths) { return TrackSheet::of(paths); }

std::vector<Samples> play_once(const std::vector<std::string>& paths, int rate_hz = 44100) {
  FileReel reel(sheet_of(paths), rate_hz);
  return tests::read_tracks(reel);
}

// Interleaved.
Samples as_ffmpeg_reads(const std::string& path) {
  const std::string command = "ffmpeg -nostdin -v error -i '" + path + "' -f f32le -";
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> pipe(popen(command.c_str(), "r"), pclose);
  Samples samples;
  for (float sample = 0; std::fread(&sample, sizeof sample, 1, pipe.get()) == 1;) {
    samples.push_back(sample);
  }
  return samples;
}

Samples interleave(const std::vector<Samples>& tracks) {
  Samples samples;
  for (std::size_t frame = 0; frame < tracks.front().size(); ++frame) {
    for (const Samples& track : tracks) {
      samples.push_back(track[frame]);
    }
  }
  return samples;
}

class Files : public testing::Test {
 protected:
  std::string silent_file(const std::string& name, int channels = 1, int rate_hz = 44100) {
    return write_sound(folder / name, {std::vector<Samples>(channels, Samples(10)), rate_hz});
  }
  std::vector<std::string> names_on_sheet() const {
    std::vector<std::string> names;
    for (const TrackFile& file : sheet_of({folder.path()}).files) {
      names.push_back(file.path.filename().string());
    }
    return names;
  }

  tests::ScratchFolder folder;
};

TEST_F(Files, AFolderIsTakenInNaturalOrder) {
  const std::vector<std::string> names = {
      "1.wav",    "02 b.wav", "2 c.wav",   "10.wav",     "99999999999999999999.wav",
      "bass.wav", "Gtr.wav",  "Gtr 2.wav", "gtr 10.wav", "Vox.WAV"};
  for (const std::string& name : names) {
    silent_file(name);
  }
  EXPECT_EQ(names_on_sheet(), names);
}

TEST_F(Files, AFolderScanSkipsHiddenFilesSubfoldersAndWhatIsNotAudio) {
  silent_file("kick.wav");
  silent_file("old.wav/snare.wav");
  tests::write_text(folder / "._kick.wav", "a resource fork");
  tests::write_text(folder / "kick.wav.asd", "an analysis");
  tests::write_text(folder / "mix.toml", "");
  EXPECT_THAT(names_on_sheet(), ElementsAre("kick.wav"));
}

TEST_F(Files, AudioThatCannotBeReadIsRefusedByNameAndNeverSkipped) {
  const auto scan = [&] { names_on_sheet(); };
  EXPECT_THAT(scan, refuses(folder.path() + " has no audio files"));
  silent_file("a.wav");
  tests::write_text(folder / "z.m4a", "not audio at all");
  EXPECT_THAT(scan, refuses("z.m4a as audio: ffmpeg says"));
  tests::write_text(folder / "y.wav", "not audio at all");
  EXPECT_THAT(scan, refuses("y.wav as audio"));
  mkfifo((folder / "x.wav").c_str(), S_IRWXU);
  EXPECT_THAT(scan, refuses("x.wav as audio: it is not a file"));
  fs::create_symlink(folder / "gone", folder / "w.wav");
  EXPECT_THAT(scan, refuses("w.wav as audio: No such file"));
}

TEST_F(Files, EachChannelTakesATrackInTheOrderGivenAndStereoStartsOnAnOddOne) {
  const std::vector<Samples> tracks = play_once(
      {write_sound(folder / "z.wav", {{{1}}}), write_sound(folder / "y.wav", {{{2}, {3}}}),
       write_sound(folder / "x.wav", {{{4}}}), write_sound(folder / "w.wav", {{{5}, {6}, {7}}})});
  EXPECT_THAT(interleave(tracks), ElementsAre(1, 0, 2, 3, 4, 5, 6, 7));
}

TEST_F(Files, ShortAndEmptyFilesAreSilentUntilTheLongestEnds) {
  Samples short_one(333, 0.25f);
  const Samples long_one(10'001, 0.5f);
  write_sound(folder / "1.wav", {{short_one}});
  write_sound(folder / "2.wav", {{long_one}});
  write_sound(folder / "3.wav", {{Samples()}});
  short_one.resize(long_one.size());
  EXPECT_EQ(sheet_of({folder.path()}).frames(44100), 10'001);
  EXPECT_EQ(play_once({folder.path()}), (std::vector{short_one, long_one, Samples(10'001)}));
}

TEST_F(Files, TheSheetsRateIsThatOfMostTracksOrTheHighestOfEquals) {
  const std::string stereo = silent_file("a.wav", 2, 44100);
  const std::string mono = silent_file("b.wav", 1, 48000);
  EXPECT_EQ(sheet_of({stereo, mono}).rate_hz(), 44100);
  EXPECT_EQ(sheet_of({stereo, mono, mono}).rate_hz(), 48000);
  EXPECT_EQ(sheet_of({}).rate_hz(), std::nullopt);
}

TEST_F(Files, AFileAtAnotherRateKeepsItsTimeAndLength) {
  // A pulse of 1 kHz that has died away at both ends, so it is band-limited.
  const auto pulse = [](int rate_hz) {
    Samples samples(rate_hz / 2);
    for (std::size_t frame = 0; frame < samples.size(); ++frame) {
      const double time = static_cast<double>(frame) / rate_hz - 0.25;
      const double envelope = std::exp(-300 * time * time);
      samples[frame] = static_cast<float>(envelope * std::sin(2000 * std::numbers::pi * time));
    }
    return samples;
  };
  const Samples expected = pulse(48000);
  for (const int rate_hz : {8000, 44100, 192000}) {
    const std::string path = write_sound(folder / (std::to_string(rate_hz) + ".wav"),
                                         {{Samples(rate_hz / 2), pulse(rate_hz)}, rate_hz});
    const std::vector<Samples> tracks = play_once({path}, 48000);
    EXPECT_EQ(sheet_of({path}).frames(48000), expected.size());
    EXPECT_EQ(tracks[0], Samples(expected.size()));
    EXPECT_LT(tests::largest_difference(tracks[1], expected), 1e-6) << rate_hz;
  }
}

TEST_F(Files, AWavWhoseRecorderDiedIsReadWholeWithAWarning) {
  const Samples sound = reference::noise(1, -6, 3001);
  for (const int bits : {16, 24, 32}) {
    const std::string whole = tests::read_text(write_sound(folder / "whole.wav", {{sound}}, bits));
    const std::vector<Samples> wanted = play_once({folder / "whole.wav"});
    EXPECT_EQ(sheet_of({folder / "whole.wav"}).files[0].warning, "");
    const auto data = static_cast<std::uint32_t>(whole.find("data"));
    for (const auto& [riff_bytes, data_bytes] :
         {std::pair{0U, 0U}, {data, 0U}, {data + 1200, 1200U}, {~0U, ~0U}}) {
      std::string died = whole.substr(0, data + 8 + 3001 * bits / 8);
      std::memcpy(&died[4], &riff_bytes, 4);
      std::memcpy(&died[data + 4], &data_bytes, 4);
      const std::string path = tests::write_text(folder / "died.wav", died);
      EXPECT_THAT(sheet_of({path}).files[0].warning, HasSubstr("was not finished"))
          << bits << " " << data_bytes;
      EXPECT_EQ(play_once({path}), wanted) << bits << " " << data_bytes;
    }
    for (const std::string& tail :
         {std::string("ID3\4 and so on"), std::string("junk\4\0\0\0abcd", 12)}) {
      EXPECT_EQ(play_once({tests::write_text(folder / "tagged.wav", whole + tail)}), wanted);
    }
    fs::remove(folder / "whole.wav");
  }
}

TEST_F(Files, WholeStepsOfAWordLengthAreStoredExactly) {
  for (const int bits : {16, 20, 24}) {
    const float step = std::ldexp(1.0f, 1 - bits);
    const std::vector<Samples> channels = {{-1, -step, 0, step, 1 - step},
                                           {0.5f, 3 * step, step - 1, -0.5f - step, 0}};
    const std::string path =
        write_sound(folder / (std::to_string(bits) + ".wav"), {channels}, bits);
    EXPECT_EQ(tests::read_sound(path).channels, channels) << bits;
    EXPECT_EQ(as_ffmpeg_reads(path), interleave(channels)) << bits;
  }
}

TEST_F(Files, WordsSaturateAndFloatsAreLeftAlone) {
  const Samples wild = {-3, 1, 7.5f, 1e-20f};
  EXPECT_EQ(as_ffmpeg_reads(write_sound(folder / "float.wav", {{wild}})), wild);
  EXPECT_EQ(tests::read_sound(folder / "float.wav").channels[0], wild);
  EXPECT_THAT(tests::read_sound(write_sound(folder / "16.wav", {{wild}}, 16)).channels[0],
              ElementsAre(-1, 32767.0f / 32768, 32767.0f / 32768, 0));
}

TEST_F(Files, AFileOfUnknownLengthCanBePlayedWhileItIsWrittenAndEndsAsPlainWav) {
  const Samples samples = {0.5f, -0.25f, 0.125f};
  const std::string path = folder / "live.wav";
  SoundWriter writer(path, {1, 48000, 24}, std::nullopt);
  writer.write(samples);
  writer.update_header();
  EXPECT_EQ(tests::read_sound(path).channels[0], samples);
  writer.write(samples);
  writer.close();
  EXPECT_THAT(as_ffmpeg_reads(path), ElementsAre(0.5f, -0.25f, 0.125f, 0.5f, -0.25f, 0.125f));
  EXPECT_EQ(tests::read_text(path).substr(0, 4), "RIFF");
}

TEST_F(Files, AWriterNeverReplacesAFile) {
  const std::string path = tests::write_text(folder / "master.wav", "precious");
  EXPECT_THAT([&] { silent_file("master.wav"); }, refuses(path + ": File exists"));
  EXPECT_EQ(tests::read_text(path), "precious");
}

class RealFiles : public Files {
 protected:
  void SetUp() override {
    if (data.empty()) {
      GTEST_SKIP() << "no real data beside the checkout";
    }
  }

  std::string data = tests::real_data_folder(SIGMIX_SOURCE_DIR);
};

TEST_F(RealFiles, AreReadAsFfmpegReadsThemOrRefusedByName) {
  const std::vector<std::string> beyond_libsndfile = {
      "test-8000Hz-le-3ch-5S-36bit.wav", "test-8000Hz-le-3ch-5S-45bit.wav",
      "test-8000Hz-le-3ch-5S-53bit.wav", "test-8000Hz-le-3ch-5S-64bit.wav"};
  int compared = 0;
  for (const fs::path& path : fs::recursive_directory_iterator(data + "/formats")) {
    const std::string name = path.filename().string();
    if (fs::is_directory(path) || name.starts_with("LICENSE")) {
      continue;
    }
    SCOPED_TRACE(name);
    try {
      const std::vector<Samples> tracks = play_once({path}, SoundReader(path).rate_hz());
      // FFmpeg 5.1 refuses or misreads big-endian WAV, so it is given each one's twin.
      std::string twin = name;
      if (const auto mark = name.find("-be"); mark != std::string::npos) {
        twin.replace(mark, 3, "-le");
      }
      const Samples expected = as_ffmpeg_reads(path.parent_path() / twin);
      EXPECT_LT(tests::largest_difference(interleave(tracks), expected), 1e-7);
      ++compared;
    } catch (const std::runtime_error& error) {
      EXPECT_THAT(error.what(), HasSubstr(name));
      EXPECT_THAT(beyond_libsndfile, testing::Contains(name)) << error.what();
    }
  }
  EXPECT_GT(compared, 0);
}

TEST_F(RealFiles, AStreamWithNoLengthInItsHeaderGivesTheSheetNone) {
  const std::string path = data + "/formats/flac/45 - no total number of samples set.flac";
  EXPECT_EQ(sheet_of({path}).frames(48000), std::nullopt);
}

TEST_F(RealFiles, ACompressedFileThatBreaksOffIsRefusedByName) {
  const std::string whole = tests::read_text(data + "/formats/flac/60 - mono audio.flac");
  const std::string half = tests::write_text(folder / "half.flac", whole.substr(0, 24'000));
  EXPECT_THAT([&] { play_once({half}); }, refuses("cannot read all of " + half));
}

}  // namespace
}  // namespace sigmix::tape
