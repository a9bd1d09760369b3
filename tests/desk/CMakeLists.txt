sigmix_tests(desk_tests
  SOURCES desk_test.cpp files_test.cpp show_test.cpp
  LINK sigmix::desk test_files)
