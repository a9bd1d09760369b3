// Audio that libsndfile cannot decode, through an installed `ffmpeg`. For any thread but an audio
// thread.
#pragma once

#include <array>
#include <filesystem>
#include <string_view>

namespace sigmix::tape {

constexpr std::array<std::string_view, 5> kFfmpegExtensions = {".aac", ".ape", ".m4a", ".wma",
                                                               ".wv"};

// Returns a new descriptor of a float WAV file. Each file is decoded once, into a nameless one in
// $TMPDIR or /var/tmp, which lasts as long as the process. Throws, with the cause.
int open_decoded(const std::filesystem::path& path);

}  // namespace sigmix::tape
