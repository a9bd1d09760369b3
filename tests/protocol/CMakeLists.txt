sigmix_tests(protocol_tests
  SOURCES codec_test.cpp table_test.cpp text_test.cpp window_test.cpp
  LINK sigmix::desk test_files)
