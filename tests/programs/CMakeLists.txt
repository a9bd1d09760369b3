add_library(test_programs STATIC browser.cpp programs.cpp)
target_link_libraries(test_programs PUBLIC test_files sigmix::desk PRIVATE fmt::fmt)
add_dependencies(test_programs sigmix)

# The real program, but one that aborts if an audio thread allocates, locks or does I/O. A sanitizer
# owns the functions that the trap would replace.
set(trapped sigmix)
if(TARGET realtime_trap)
  set(trapped sigmix_trapped)
  add_executable(sigmix_trapped ${PROJECT_SOURCE_DIR}/cli/main.cpp)
  target_link_libraries(sigmix_trapped PRIVATE sigmix::cli realtime_trap)
  add_dependencies(test_programs sigmix_trapped)
endif()
target_compile_definitions(test_programs PRIVATE
  SIGMIX_PROGRAM="$<TARGET_FILE:sigmix>" SIGMIX_TRAPPED_PROGRAM="$<TARGET_FILE:${trapped}>")

pkg_check_modules(jack REQUIRED IMPORTED_TARGET jack)
add_library(test_sound_servers STATIC sound_servers.cpp)
target_link_libraries(test_sound_servers
  PUBLIC test_programs reference_console sigmix::server_devices PkgConfig::jack GTest::gmock)
