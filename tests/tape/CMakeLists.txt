sigmix_tests(tape_tests
  SOURCES edit/editor_test.cpp files/files_test.cpp formats/list_files_test.cpp
    time/timecode_test.cpp transport/motion_test.cpp
  LINK sigmix::tape reference_console test_files)

pkg_check_modules(ltc REQUIRED IMPORTED_TARGET ltc)
sigmix_tests(tape_thread_tests THREADS
  SOURCES record/recorder_test.cpp transport/deck_test.cpp
  LINK sigmix::tape test_files PkgConfig::ltc)
