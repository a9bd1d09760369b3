find_package(SQLite3 REQUIRED)

sigmix_library(desk
  automation/automation.cpp
  automation/automation_takes.cpp
  automation/moves.cpp
  automation/moves_player.cpp
  automation/take_moves.cpp
  automation/takes.cpp
  config/config.cpp
  controls/catalogue.cpp
  controls/descriptor.cpp
  controls/desk_values.cpp
  controls/meters.cpp
  controls/mix.cpp
  controls/patching.cpp
  controls/row.cpp
  controls/tap_library.cpp
  controls/taps.cpp
  live/history.cpp
  live/live_desk.cpp
  live/touches.cpp
  scenes/fades.cpp
  scenes/parsed_scene.cpp
  scenes/scene.cpp
  scenes/scene_book.cpp
  show/show.cpp
  show/show_file.cpp
  show/show_takes.cpp
  show/sqlite.cpp
  state/desk.cpp
  state/lane.cpp
  state/routing.cpp
  state/translator.cpp)

# Every source in processors/ is a descriptor, and adds itself by add_NAME_processor().
file(GLOB processors CONFIGURE_DEPENDS processors/*.cpp)
foreach(source IN LISTS processors)
  cmake_path(GET source STEM name)
  string(APPEND declarations "void add_${name}_processor(Catalogue& catalogue);\n")
  string(APPEND calls "  add_${name}_processor(catalogue);\n")
endforeach()
configure_file(processors/list.cpp.in processor_list.cpp @ONLY)
target_sources(sigmix_desk PRIVATE ${processors} ${CMAKE_CURRENT_BINARY_DIR}/processor_list.cpp)

target_link_libraries(sigmix_desk
  PUBLIC sigmix::protocol sigmix::nodes sigmix::rt
  PRIVATE fmt::fmt SQLite::SQLite3)
sigmix_embed(sigmix_desk config/32.toml config/44.toml config/60.toml)
