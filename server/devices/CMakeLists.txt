pkg_check_modules(alsa REQUIRED IMPORTED_TARGET alsa)
pkg_check_modules(jack REQUIRED IMPORTED_TARGET jack)
pkg_check_modules(rtaudio REQUIRED IMPORTED_TARGET rtaudio<6)

sigmix_library(server_devices
  card.cpp
  clock.cpp
  device.cpp
  device_keeper.cpp
  jack.cpp
  jack_cascade.cpp
  jack_client.cpp
  jack_wires.cpp
  wiring.cpp)
target_link_libraries(sigmix_server_devices
  PUBLIC sigmix::server_engine PkgConfig::jack
  PRIVATE fmt::fmt PkgConfig::alsa PkgConfig::rtaudio)
