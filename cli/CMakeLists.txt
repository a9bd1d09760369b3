find_package(CLI11 REQUIRED)

sigmix_library(cli
  analyse.cpp
  command_line.cpp
  common/console_setup.cpp
  common/pending_files.cpp
  common/plot.cpp
  common/sound_result.cpp
  common/tables.cpp
  common/tap_files.cpp
  common/terminal.cpp
  ctl/arguments.cpp
  ctl/ctl.cpp
  ctl/requests.cpp
  devices.cpp
  edit.cpp
  generate.cpp
  load/load.cpp
  load/scanned_console.cpp
  loop.cpp
  render/arguments.cpp
  render/mixdown.cpp
  render/render.cpp
  response.cpp
  schedule.cpp
  serve/arguments.cpp
  serve/running_show.cpp
  serve/serve.cpp)
target_compile_definitions(sigmix_cli PRIVATE SIGMIX_VERSION="${PROJECT_VERSION}")
target_link_libraries(sigmix_cli
  PUBLIC sigmix::server_devices sigmix::server_web
  PRIVATE CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)
sigmix_embed(sigmix_cli config/demo.toml)

add_executable(sigmix main.cpp)
target_link_libraries(sigmix PRIVATE sigmix::cli)
set_target_properties(sigmix PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
