#include "tape/files/unfinished_wav.h"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <string_view>

namespace sigmix::tape {
namespace {

struct ChunkHead {
  std::array<char, 4> name;
  std::uint32_t bytes;
};
constexpr std::int64_t kChunkHeadBytes = sizeof(ChunkHead);

ChunkHead chunk_at(int descriptor, std::int64_t place) {
  ChunkHead head{};
  return pread(descriptor, &head, sizeof head, place) == kChunkHeadBytes ? head : ChunkHead{};
}

// Some programs add a tag of MP3's, outside any chunk.
bool is_chunk_or_tag(ChunkHead head, std::int64_t bytes_left) {
  const std::string_view name(head.name.data(), head.name.size());
  const bool is_text =
      std::ranges::all_of(name, [](char letter) { return letter >= ' ' && letter <= '~'; });
  return name.starts_with("ID3") || name.starts_with("TAG") || name == "LIST" ||
         (is_text && head.bytes <= bytes_left);
}

}  // namespace

bool has_uncounted_audio(int descriptor, WavAudio audio, std::int64_t file_bytes) {
  const std::int64_t end = audio.first_byte + audio.bytes;
  if (file_bytes - end < std::max<std::int64_t>(kChunkHeadBytes, audio.frame_bytes)) {
    return false;
  }
  // The chunk may end in part of a frame, and may or may not be padded.
  const std::int64_t spare = std::min<std::int64_t>(
      chunk_at(descriptor, audio.first_byte - kChunkHeadBytes).bytes - audio.bytes,
      audio.frame_bytes);
  return std::ranges::none_of(
      std::array{end, end + 1, end + spare, end + spare + 1}, [&](std::int64_t place) {
        return place >= end && is_chunk_or_tag(chunk_at(descriptor, place), file_bytes - place);
      });
}

bool is_cut_short(int descriptor, WavAudio audio) {
  return chunk_at(descriptor, audio.first_byte - kChunkHeadBytes).bytes >=
         audio.bytes + audio.frame_bytes;
}

}  // namespace sigmix::tape
