find_package(SQLite3 REQUIRED)

sigmix_library(desk
  assistant.cpp
  automation.cpp
  config.cpp
  desk.cpp
  history.cpp
  lane.cpp
  moves.cpp
  moves_player.cpp
  routing.cpp
  scene.cpp
  scene_book.cpp
  scene_fade.cpp
  show.cpp
  show_file.cpp
  show_takes.cpp
  sqlite.cpp
  strip.cpp
  take_moves.cpp
  takes.cpp
  tap_library.cpp
  taps.cpp
  translator.cpp)
target_link_libraries(sigmix_desk
  PUBLIC sigmix::protocol sigmix::nodes
  PRIVATE fmt::fmt SQLite::SQLite3)
sigmix_embed(sigmix_desk config/32.toml config/44.toml config/60.toml)
