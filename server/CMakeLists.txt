find_package(Boost REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(spdlog REQUIRED)

sigmix_room(server
  audio/clock.cpp
  audio/live_engine.cpp
  commands/command_line.cpp
  commands/console.cpp
  commands/ctl.cpp
  commands/json.cpp
  commands/mixdown.cpp
  commands/pending_files.cpp
  commands/render.cpp
  commands/schedule.cpp
  commands/serve.cpp
  commands/terminal.cpp
  control/access.cpp
  control/control_loop.cpp
  control/host.cpp
  control/session.cpp
  log.cpp)
target_link_libraries(sigmix_server
  PUBLIC sigmix::desk sigmix::tape
  PRIVATE Boost::headers CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json spdlog::spdlog)
target_compile_definitions(sigmix_server PRIVATE SIGMIX_VERSION="${PROJECT_VERSION}")
sigmix_embed(sigmix_server config/demo.toml)

add_executable(sigmix main.cpp)
target_link_libraries(sigmix PRIVATE sigmix::server)
set_target_properties(sigmix PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
