sigmix_tests(demo_tests SOURCES song_test.cpp LINK sigmix::demo reference_console test_files)
