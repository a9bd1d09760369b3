sigmix_tests(command_tests THREADS
  SOURCES ctl_test.cpp load_test.cpp render_test.cpp serve_test.cpp signals_test.cpp
  LINK test_programs reference_console sigmix::tape)

sigmix_tests(whole_program_tests ALONE Crash.AfterEach*
  SOURCES crash_test.cpp peoples_files_test.cpp real_input_test.cpp released_test.cpp
  LINK test_sound_servers)

# A sanitized library is no use to a plain program.
if(NOT CMAKE_BUILD_TYPE STREQUAL Sanitize)
  target_sources(whole_program_tests PRIVATE install_test.cpp)
  target_compile_definitions(whole_program_tests PRIVATE SIGMIX_BUILD_DIR="${PROJECT_BINARY_DIR}")
  add_dependencies(whole_program_tests installable)
endif()
