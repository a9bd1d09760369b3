sigmix_tests(desk_tests
  SOURCES desk_test.cpp files_test.cpp
  LINK sigmix::desk test_files)
sigmix_tests(show_tests THREADS SOURCES show_test.cpp LINK sigmix::desk test_files)
