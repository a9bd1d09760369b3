sigmix_tests(server_tests THREADS
  SOURCES analysis/analysis_test.cpp console/automation_test.cpp net/access_test.cpp
    net/burden_test.cpp net/socket_test.cpp surfaces/osc_test.cpp tape/tape_test.cpp web/web_test.cpp
  LINK test_programs reference_console sigmix::tape)

# Not under ThreadSanitizer, which cannot see how the threads of a sound library meet.
pkg_check_modules(ltc REQUIRED IMPORTED_TARGET ltc)
sigmix_tests(device_tests ALONE Cascade.*
  SOURCES devices/card_test.cpp devices/cascade_test.cpp devices/jack_test.cpp surfaces/midi_test.cpp
  LINK test_sound_servers PkgConfig::ltc)

add_subdirectory(in_process)
