sigmix_tests(tools_tests
  SOURCES controls_test.cpp generated_files_test.cpp requests_test.cpp
  LINK sigmix::tools)
