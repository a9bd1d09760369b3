pkg_check_modules(ltc REQUIRED IMPORTED_TARGET ltc)
pkg_check_modules(pugixml REQUIRED IMPORTED_TARGET pugixml)
pkg_check_modules(sndfile REQUIRED IMPORTED_TARGET sndfile)
pkg_check_modules(soxr REQUIRED IMPORTED_TARGET soxr)

sigmix_library(tape
  edit/directory.cpp
  edit/edit_fields.cpp
  edit/edit_kinds.cpp
  edit/editor.cpp
  edit/joins.cpp
  edit/list_history.cpp
  edit/list_tracks.cpp
  edit/overview_cache.cpp
  edit/sources.cpp
  edit/splicing.cpp
  edit/spool.cpp
  files/ffmpeg.cpp
  files/file_reel.cpp
  files/packet_block.cpp
  files/rate_converter.cpp
  files/sound_notes.cpp
  files/sound_reader.cpp
  files/sound_writer.cpp
  files/track_sheet.cpp
  files/unfinished_wav.cpp
  formats/cmx_reader.cpp
  formats/cmx_writer.cpp
  formats/jump_edits.cpp
  formats/list_files.cpp
  record/overdub.cpp
  record/recorder.cpp
  time/timecode.cpp
  time/times.cpp
  transport/deck.cpp
  transport/ltc_reader.cpp
  transport/motion.cpp
  transport/play_head.cpp
  transport/read_ahead.cpp)
target_link_libraries(sigmix_tape
  PUBLIC sigmix::dsp sigmix::rt sigmix::text
  PRIVATE fmt::fmt PkgConfig::ltc PkgConfig::pugixml PkgConfig::sndfile PkgConfig::soxr)
