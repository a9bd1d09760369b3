pkg_check_modules(liblo REQUIRED IMPORTED_TARGET liblo)
pkg_check_modules(rtmidi REQUIRED IMPORTED_TARGET rtmidi)

sigmix_library(server_surfaces
  knob_box.cpp
  mackie.cpp
  mackie_panel.cpp
  midi_cable.cpp
  midi_port.cpp
  osc_address.cpp
  osc_feed.cpp
  osc_message.cpp
  osc_queue.cpp
  osc_server.cpp
  surface.cpp)
target_link_libraries(sigmix_server_surfaces
  PUBLIC sigmix::server_console sigmix::server_devices
  PRIVATE fmt::fmt PkgConfig::liblo PkgConfig::rtmidi)
