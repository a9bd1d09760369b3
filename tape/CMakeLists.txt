pkg_check_modules(sndfile REQUIRED IMPORTED_TARGET sndfile)
pkg_check_modules(soxr REQUIRED IMPORTED_TARGET soxr)

sigmix_room(tape
  demo_song.cpp
  demo_voices.cpp
  file_reel.cpp
  packet_block.cpp
  player.cpp
  rate_converter.cpp
  recorder.cpp
  sound_file.cpp
  track_sheet.cpp)
target_link_libraries(sigmix_tape
  PUBLIC sigmix::dsp Threads::Threads
  PRIVATE fmt::fmt PkgConfig::sndfile PkgConfig::soxr)
