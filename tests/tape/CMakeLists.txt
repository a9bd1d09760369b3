sigmix_tests(tape_tests
  SOURCES demo_test.cpp files_test.cpp
  LINK sigmix::tape sigmix::desk test_files)

sigmix_tests(tape_thread_tests THREADS
  SOURCES disk_threads_test.cpp
  LINK sigmix::tape test_files)
