#include "tape/files/file_reel.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "dsp/vector/pcm.h"

namespace sigmix::tape {
namespace {

std::vector<TrackReader> readers_of(const TrackSheet& sheet, int rate_hz) {
  std::vector<TrackReader> readers;
  readers.reserve(sheet.files.size());
  for (const TrackFile& file : sheet.files) {
    readers.emplace_back(file, rate_hz);
  }
  return readers;
}

}  // namespace

std::span<const float> TrackReader::read(Frames first_frame, int frames) {
  thread_local std::vector<float> buffer;  // one for all the files, so that it stays in cache
  buffer.resize(frames * file_.tracks.count);
  const Frames start = file_.start(rate_hz_);
  const Frames early = std::clamp<Frames>(start - first_frame, 0, frames) * file_.tracks.count;
  std::fill_n(buffer.begin(), early, 0.0f);
  const std::span<float> rest = std::span(buffer).subspan(early);
  try {
    if (!reader_ || first_frame != position_) {
      go_to(std::max<Frames>(first_frame - start, 0));
    }
    const int found = rest.empty() ? 0
                      : converter_ ? converter_->read(*reader_, rest)
                                   : reader_->read(rest);
    position_ = first_frame + frames;
    return std::span(buffer).first(early + found * file_.tracks.count);
  } catch (...) {
    reader_.reset();
    throw;
  }
}

bool TrackReader::can_read_packed() {
  if (!reader_) {
    go_to(0);
  }
  return reader_->is_plain_pcm24() && !converter_ && file_.start(rate_hz_) == 0;
}

int TrackReader::read_packed(std::span<std::uint8_t> words) { return reader_->read_packed(words); }

void TrackReader::go_to(Frames frame) {
  // Opening afresh rewinds even what cannot seek.
  if (!reader_ || frame == 0) {
    reader_.emplace(file_.path);
  }
  if (reader_->channels() != file_.tracks.count) {
    throw std::runtime_error(
        fmt::format("{} no longer has {} channels", file_.path.string(), file_.tracks.count));
  }
  converter_.reset();
  if (reader_->rate_hz() != rate_hz_) {
    converter_.emplace(*reader_, rate_hz_);
  }
  if (frame > 0 && converter_) {
    converter_->start_at(frame, *reader_);
  } else if (frame > 0) {
    reader_->seek(frame);
  }
}

FileReel::FileReel(const TrackSheet& sheet, int rate_hz)
    : files_(readers_of(sheet, rate_hz)), fetched_(files_.size()) {}

std::vector<Tracks> FileReel::parts() const {
  std::vector<Tracks> parts(files_.size());
  std::ranges::transform(files_, parts.begin(), &TrackReader::tracks);
  return parts;
}

int FileReel::fetch(int part, int packets) {
  TrackReader& file = files_[part];
  auto& [words, samples] = fetched_[part];
  const int wanted = packets * dsp::kPacketSamples;
  const int channels = file.tracks().count;
  if (channels <= 2 && file.can_read_packed()) {
    const int frame_bytes = channels * dsp::kPcm24Bytes;
    words.resize(wanted * frame_bytes + dsp::kPcm24Overreach);
    const int frames = file.read_packed(std::span(words).first(wanted * frame_bytes));
    std::ranges::fill(std::span(words).subspan(frames * frame_bytes), 0);
    return frames;
  }
  const std::span<const float> found = file.read(file.position(), wanted);
  samples.assign(found.begin(), found.end());
  samples.resize(wanted * channels);
  return static_cast<int>(found.size()) / channels;
}

void FileReel::unpack(int part, int packet, PacketBlock& block) const {
  const auto& [words, samples] = fetched_[part];
  const Tracks tracks = files_[part].tracks();
  const int count = dsp::kPacketSamples * tracks.count;
  if (words.empty()) {
    block.write(tracks, packet * dsp::kPacketSamples,
                std::span(samples).subspan(packet * count, count));
    return;
  }
  for (const dsp::Packet& next :
       block[(packet + 1) % block.packets()].subspan(tracks.first, tracks.count)) {
    dsp::prefetch<dsp::Access::kWrite>(next);
  }
  dsp::unpack_pcm24_packets(&words[packet * count * dsp::kPcm24Bytes],
                            block[packet].subspan(tracks.first, tracks.count));
}

FileTracks::FileTracks(const TrackSheet& sheet, int rate_hz) : files_(readers_of(sheet, rate_hz)) {}

void FileTracks::read(Frames first_frame, int first_track, Planes out) {
  out.silence();
  const Frames before_top = std::clamp<Frames>(-first_frame, 0, out.frames);
  out = out.part(before_top, out.frames - before_top);
  for (TrackReader& file : files_) {
    const auto [first, channels] = file.tracks();
    const Tracks wanted = file.tracks().among({first_track, out.tracks});
    if (wanted.count <= 0 || out.frames == 0) {
      continue;
    }
    const std::span<const float> samples = file.read(first_frame + before_top, out.frames);
    const std::size_t frames = samples.size() / channels;
    for (int track = wanted.first; track < wanted.end(); ++track) {
      const std::span<float> plane = out[track - first_track];
      for (std::size_t frame = 0; frame < frames; ++frame) {
        plane[frame] = samples[frame * channels + track - first];
      }
    }
  }
}

}  // namespace sigmix::tape
