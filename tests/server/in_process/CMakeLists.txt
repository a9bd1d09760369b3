# The running console, with a clock of the test's own, and no socket or device.
sigmix_tests(console_tests THREADS
  SOURCES crossroads_test.cpp model_test.cpp model_walk.cpp requests_test.cpp running_console.cpp
    subscribers_test.cpp turns_test.cpp
  LINK test_programs sigmix::cli)
