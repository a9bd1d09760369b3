find_package(Boost REQUIRED)
find_package(spdlog REQUIRED)
pkg_check_modules(alsa REQUIRED IMPORTED_TARGET alsa)
pkg_check_modules(jack REQUIRED IMPORTED_TARGET jack)
pkg_check_modules(liblo REQUIRED IMPORTED_TARGET liblo)
pkg_check_modules(rtaudio REQUIRED IMPORTED_TARGET rtaudio<6)
pkg_check_modules(rtmidi REQUIRED IMPORTED_TARGET rtmidi)

sigmix_library(server
  analysis/analyser.cpp
  analysis/analysis.cpp
  analysis/audience.cpp
  analysis/captures.cpp
  analysis/meter_bridge.cpp
  control/access.cpp
  control/conductor.cpp
  control/control_loop.cpp
  control/host.cpp
  control/peer.cpp
  control/requests.cpp
  control/scene_requests.cpp
  control/session.cpp
  control/take_requests.cpp
  control/tape_requests.cpp
  control/text_exchange.cpp
  devices/card.cpp
  devices/clock.cpp
  devices/device.cpp
  devices/device_keeper.cpp
  devices/jack.cpp
  devices/jack_cascade.cpp
  devices/jack_client.cpp
  devices/jack_wires.cpp
  devices/wiring.cpp
  engine/dispatcher.cpp
  engine/live_engine.cpp
  engine/meter_feed.cpp
  engine/move_log.cpp
  engine/recording.cpp
  log.cpp
  surfaces/knob_box.cpp
  surfaces/mackie.cpp
  surfaces/mackie_panel.cpp
  surfaces/midi_cable.cpp
  surfaces/midi_port.cpp
  surfaces/osc_address.cpp
  surfaces/osc_feed.cpp
  surfaces/osc_message.cpp
  surfaces/osc_server.cpp
  surfaces/surface.cpp
  tape/cutting_room.cpp
  tape/loading.cpp
  tape/take_recorder.cpp
  tape/tape_operator.cpp
  web/assets.cpp
  web/links.cpp
  web/site.cpp
  web/streams.cpp
  web/web_connection.cpp)
set_target_properties(sigmix_server PROPERTIES UNITY_BUILD_BATCH_SIZE 14)
# The parser and Boost.Beast are slow to optimise, and do little of the work. They must still have
# some, for the linker may give the whole program their copies of the standard library's functions.
set(light $<$<CONFIG:Release>:-O1>)
set_source_files_properties(web/web_connection.cpp PROPERTIES COMPILE_OPTIONS ${light})
target_link_libraries(sigmix_server
  PUBLIC sigmix::demo sigmix::desk sigmix::tape
  PRIVATE Boost::headers fmt::fmt nlohmann_json::nlohmann_json spdlog::spdlog
    PkgConfig::alsa PkgConfig::jack PkgConfig::liblo PkgConfig::rtaudio PkgConfig::rtmidi)
target_include_directories(sigmix_server PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded)

set(web ${PROJECT_SOURCE_DIR}/web)
set(console ${CMAKE_CURRENT_BINARY_DIR}/embedded/web)
set(build_console ${PROJECT_SOURCE_DIR}/cmake/build_console.cmake)
file(GLOB_RECURSE web_sources CONFIGURE_DEPENDS ${web}/src/*)
add_custom_command(
  OUTPUT ${console}/index.html.inc ${console}/console.js.inc ${console}/console.css.inc
    ${console}/icon.svg.inc
  COMMAND ${CMAKE_COMMAND} -DWEB=${web} -DOUT=${console} -P ${build_console}
  DEPENDS ${web_sources} ${web}/build.mjs ${web}/package-lock.json ${build_console}
  COMMENT "Building the browser console")
add_custom_target(console DEPENDS ${console}/console.js.inc)
add_dependencies(sigmix_server console)
