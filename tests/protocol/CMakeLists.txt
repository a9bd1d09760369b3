sigmix_tests(protocol_tests
  SOURCES codec_test.cpp text_test.cpp
  LINK sigmix::protocol)
