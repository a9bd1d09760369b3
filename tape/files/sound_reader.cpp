#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <fstream>
#include <sstream>
#include <stdexcept>
#include <utility>

#include "dsp/vector/pcm.h"
#include "tape/files/ffmpeg.h"
#include "tape/files/sound_library.h"
#include "tape/files/unfinished_wav.h"
#include "text/text_file.h"
#include "text/words.h"

namespace sigmix::tape {
namespace {

// A stream with no length in its header is given an enormous one.
constexpr std::int64_t kImpossibleFrames = std::int64_t{1} << 48;

// Or 0, where samples are not all of one size.
int sample_bytes(int format) {
  switch (format & SF_FORMAT_SUBMASK) {
    case SF_FORMAT_PCM_U8:
    case SF_FORMAT_ULAW:
    case SF_FORMAT_ALAW:
      return 1;
    case SF_FORMAT_PCM_16:
      return 2;
    case SF_FORMAT_PCM_24:
      return 3;
    case SF_FORMAT_PCM_32:
    case SF_FORMAT_FLOAT:
      return 4;
    case SF_FORMAT_DOUBLE:
      return 8;
    default:
      return 0;
  }
}

bool is_apple_lossless(const std::filesystem::path& caf_file) {
  constexpr std::streamoff kCodecPlace = 28;
  std::string codec(4, ' ');
  std::ifstream(caf_file).seekg(kCodecPlace).read(codec.data(), std::ssize(codec));
  return codec == "alac";
}

// Of a file that the library has refused. It knows nothing of some kinds, nor of FLAC with an
// unusual word length, nor of some programs' Apple Lossless.
bool may_need_ffmpeg(const std::filesystem::path& path, const std::string& cause) {
  const std::string extension = tidied(path.extension().string());
  return std::ranges::count(kFfmpegExtensions, extension) > 0 ||
         (extension == ".flac" && cause.find("unimplemented") != std::string::npos) ||
         (extension == ".caf" && is_apple_lossless(path));
}

// The library only guesses at the length of an MP3 that has no index, and stops at the end of the
// first of several streams. So it is sent to what it takes for the end, to see what is left.
bool would_stop_short(const std::filesystem::path& path, std::int64_t file_bytes) {
  constexpr int kMostTrailingBytes = 4096;  // of padding and tags
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  SF_INFO info{};
  std::string cause;
  const SoundFile file = open_descriptor(descriptor, SFM_READ, info, cause);
  if (!file || info.frames == 0 || info.frames >= kImpossibleFrames) {
    return false;
  }
  std::vector<float> frame(info.channels);
  sf_seek(file.get(), info.frames - 1, SEEK_SET);
  sf_readf_float(file.get(), frame.data(), 1);
  return file_bytes - lseek(descriptor, 0, SEEK_CUR) > kMostTrailingBytes;
}

// The library makes do with the audio that there is, and tells only its log, as in
// "FORM : 529246 (should be 264619)".
bool promises_more(SNDFILE* file) {
  std::array<char, 4096> log{};
  sf_command(file, SFC_GET_LOG_INFO, log.data(), log.size());
  std::istringstream lines(log.data());
  for (std::string line; std::getline(lines, line);) {
    constexpr int kSlackBytes = 8;
    long long promised = 0;
    long long found = 0;
    if (std::sscanf(line.c_str(), "%*[^:]: %lld (should be %lld)", &promised, &found) == 2 &&
        (line.starts_with("FORM") || tidied(line).starts_with("riff") ||
         line.starts_with("  Data Size"))) {
      return promised > found + kSlackBytes;
    }
  }
  return false;
}

std::vector<std::string> chunks_named(SNDFILE* file, std::string_view id) {
  constexpr unsigned kMostBytes = 16 << 20;
  SF_CHUNK_INFO info{};
  info.id_size = static_cast<unsigned>(id.copy(info.id, id.size()));
  std::vector<std::string> chunks;
  for (SF_CHUNK_ITERATOR* each = sf_get_chunk_iterator(file, &info); each != nullptr;
       each = sf_next_chunk_iterator(each)) {
    if (sf_get_chunk_size(each, &info) == SF_ERR_NO_ERROR && info.datalen > 0 &&
        info.datalen <= kMostBytes) {
      info.data = chunks.emplace_back(info.datalen, '\0').data();
      sf_get_chunk_data(each, &info);
    }
  }
  return chunks;
}

std::string text_of(std::span<const char> field) {
  return as_utf8({field.begin(), std::ranges::find(field, '\0')});
}

}  // namespace

void CloseSoundFile::operator()(SNDFILE* file) const { sf_close(file); }

SoundReader::SoundReader(const std::filesystem::path& path) : path_(path) {
  struct stat status {};
  const bool exists = stat(path.c_str(), &status) == 0;
  std::string cause = exists ? "it is not a file" : describe_errno();
  if (S_ISREG(status.st_mode) && status.st_size == 0) {
    frames_ = 0;
    return;
  }
  SF_INFO info{};
  int descriptor = -1;
  if (S_ISREG(status.st_mode)) {
    descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
    file_ = open_descriptor(descriptor, SFM_READ, info, cause);
  }
  const bool is_stream = (info.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_MPEG ||
                         (info.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_OGG;
  const bool needs_ffmpeg = file_ ? is_stream && would_stop_short(path, status.st_size)
                                  : descriptor >= 0 && may_need_ffmpeg(path, cause);
  if (needs_ffmpeg) {
    file_ = open_descriptor(open_decoded(path), SFM_READ, info = {}, cause);
  }
  if (!file_) {
    throw std::runtime_error(fmt::format("cannot read {} as audio: {}", path.string(), cause));
  }
  const int container = info.format & SF_FORMAT_TYPEMASK;
  const bool is_riff =
      (container == SF_FORMAT_WAV || container == SF_FORMAT_WAVEX || container == SF_FORMAT_RF64) &&
      sf_command(file_.get(), SFC_RAW_DATA_NEEDS_ENDSWAP, nullptr, 0) == SF_FALSE;
  is_plain_pcm24_ = is_riff && (info.format & SF_FORMAT_SUBMASK) == SF_FORMAT_PCM_24;
  channels_ = info.channels;
  rate_hz_ = info.samplerate;
  if (info.frames < kImpossibleFrames) {
    frames_ = info.frames;
  }
  if (!needs_ffmpeg && is_riff && frames_) {
    check_length(descriptor, info.format, status.st_size);
  }
  const bool is_plain_wav = container == SF_FORMAT_WAV || container == SF_FORMAT_WAVEX;
  if (warning_.empty() && !is_plain_wav &&
      (container == SF_FORMAT_OGG ? !frames_ : promises_more(file_.get()))) {
    warning_ =
        fmt::format("{} breaks off before its end; all that it holds is read", path.string());
  }
}

void SoundReader::check_length(int descriptor, int format, std::int64_t file_bytes) {
  const int frame_bytes = channels_ * sample_bytes(format);
  if (frame_bytes == 0) {
    return;
  }
  // The library has left the file at its first sample.
  const WavAudio audio{lseek(descriptor, 0, SEEK_CUR), *frames_ * frame_bytes, frame_bytes};
  if (has_uncounted_audio(descriptor, audio, file_bytes)) {
    SF_INFO info{0,         rate_hz_,
                 channels_, SF_FORMAT_RAW | SF_ENDIAN_LITTLE | (format & SF_FORMAT_SUBMASK),
                 0,         0};
    std::string cause;
    headed_file_ = std::exchange(
        file_, open_descriptor(open(path_.c_str(), O_RDONLY | O_CLOEXEC), SFM_READ, info, cause));
    if (!file_) {
      throw std::runtime_error(fmt::format("cannot read {} as audio: {}", path_.string(), cause));
    }
    sf_count_t first_byte = audio.first_byte;
    sf_command(file_.get(), SFC_SET_RAW_START_OFFSET, &first_byte, sizeof first_byte);
    frames_ = (file_bytes - audio.first_byte) / frame_bytes;
    is_plain_pcm24_ = false;
    seek(0);
  } else if ((format & SF_FORMAT_TYPEMASK) == SF_FORMAT_RF64 || !is_cut_short(descriptor, audio)) {
    return;
  }
  warning_ = fmt::format(
      "{} was not finished, and its header has the wrong length; all {:.3f} s that it holds are "
      "read",
      path_.string(), static_cast<double>(*frames_) / rate_hz_);
}

int SoundReader::read(std::span<float> interleaved) {
  if (!file_) {
    return 0;
  }
  if (is_plain_pcm24_) {
    return read_pcm24(interleaved);
  }
  return checked(
      sf_readf_float(file_.get(), interleaved.data(), std::ssize(interleaved) / channels_));
}

int SoundReader::read_packed(std::span<std::uint8_t> words) {
  const sf_count_t frame_bytes = dsp::kPcm24Bytes * channels_;
  return checked(sf_read_raw(file_.get(), words.data(), std::ssize(words)) / frame_bytes);
}

int SoundReader::checked(std::int64_t frames_read) const {
  if (sf_error(file_.get()) != SF_ERR_NO_ERROR) {
    throw std::runtime_error(fmt::format("cannot read all of {}: {}", path_.string(),
                                         plainly(sf_strerror(file_.get()))));
  }
  return static_cast<int>(frames_read);
}

void SoundReader::seek(std::int64_t frame) {
  if (file_ && sf_seek(file_.get(), std::min(frame, frames_.value_or(frame)), SEEK_SET) < 0) {
    throw std::runtime_error(
        fmt::format("cannot locate in {}: {}", path_.string(), plainly(sf_strerror(file_.get()))));
  }
}

SoundNotes SoundReader::notes() const {
  SoundNotes notes;
  SNDFILE* const file = headed_file_ ? headed_file_.get() : file_.get();
  if (file == nullptr) {
    return notes;
  }
  if (SF_BROADCAST_INFO info{};
      sf_command(file, SFC_GET_BROADCAST_INFO, &info, sizeof info) == SF_TRUE) {
    const std::uint64_t frames =
        std::uint64_t{info.time_reference_high} << 32 | info.time_reference_low;
    notes.description = trimmed(text_of(info.description));
    notes.date = trimmed(text_of(info.origination_date) + " " + text_of(info.origination_time));
    notes.stamp_seconds = static_cast<double>(frames) / rate_hz_;
    notes.stamp_is_tape_time = text_of(info.originator_reference) == kTapeTimeStamp;
  }
  for (const std::string& points : chunks_named(file, "cue ")) {
    notes.cues = parse_cues(points, chunks_named(file, "LIST"));
  }
  for (const std::string& xml : chunks_named(file, "iXML")) {
    notes.track_names = parse_track_names(xml, channels_);
  }
  return notes;
}

// The library would convert a sample at a time, and call the system for every 8 KiB.
int SoundReader::read_pcm24(std::span<float> interleaved) {
  std::array<std::uint8_t, 48 << 10> bytes;
  const sf_count_t frame_bytes = dsp::kPcm24Bytes * channels_;
  const sf_count_t wanted = std::ssize(interleaved) / channels_;
  int done = 0;
  for (bool has_more = true; has_more && done < wanted;) {
    const sf_count_t asked = std::min(wanted - done, std::ssize(bytes) / frame_bytes);
    const int frames = read_packed(std::span(bytes).first(asked * frame_bytes));
    dsp::unpack_pcm24(bytes.data(), interleaved.subspan(done * channels_, frames * channels_));
    done += frames;
    has_more = frames == asked;
  }
  return done;
}

}  // namespace sigmix::tape
